import { namedStarters } from '../../design/component/starters';
import type { ComponentSource } from '../../design/component/types';
import { isSameValue } from '../../design/records';
import { isRecord } from '../../design/rules';
import type { DesignFile } from '../../design/types';
import type { Heading } from '../kind';

/** The settings that make it another component, and not the same one to another specification. */
const CHOICES = ['kind', 'response', 'profile', 'form'];

function templateOf({ line }: ComponentSource): string {
  return String((isRecord(line) ? line.template : line) ?? '');
}

/** A starter is named for its choices, and some for their line too, as "Microstrip coupler" is. */
function keepsName(name: string, was: ComponentSource, is: ComponentSource): boolean {
  if (CHOICES.some((key) => was[key] !== is[key])) return false;
  const named = templateOf(was)
    .split('-')
    .filter((word) => name.toLowerCase().includes(word));
  return named.every((word) => templateOf(is).includes(word));
}

function plainName({ kind }: ComponentSource): string {
  return `${kind[0].toUpperCase()}${kind.slice(1)}${kind.endsWith('-pass') ? ' filter' : ''}`;
}

export function headingOf({ name, description, component }: DesignFile): Heading {
  const named = namedStarters.find((starter) => starter.name === name)?.file.component;
  const described = namedStarters.find((starter) => starter.description === description)?.file.component;
  const isMisnamed = name && named && component && !keepsName(name, named, component);
  // A description may speak of any value, such as the number of sections or the air between the rods.
  const isMisdescribed = described && !isSameValue(described, component);
  return { name: isMisnamed ? plainName(component) : name, description: isMisdescribed ? undefined : description };
}
