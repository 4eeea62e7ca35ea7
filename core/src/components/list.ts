import type { ComponentType } from './component-type';
import { BOARD_FIELDS, solveField, type Field, type Settings } from './fields';
import { array } from './kinds/array';
import { bandPass } from './kinds/band-pass';
import { branchLine } from './kinds/branch-line';
import { coupler } from './kinds/coupler';
import { ladder } from './kinds/ladder';
import { singleLine } from './kinds/line';
import { lowPass } from './kinds/low-pass';
import { notch } from './kinds/notch';
import { ratRace } from './kinds/rat-race';
import { stubMatch } from './kinds/stub-match';
import { taper } from './kinds/taper';
import { transformer } from './kinds/transformer';
import { twinT } from './kinds/twin-t';
import { wilkinson } from './kinds/wilkinson';

/** A kind of component is one file under `kinds`, and one entry here. */
const TYPES = [
  transformer,
  taper,
  singleLine,
  stubMatch,
  coupler,
  wilkinson,
  branchLine,
  ratRace,
  lowPass,
  bandPass,
  notch,
  ladder,
  twinT,
  array,
] as const;

export type Specification = Parameters<(typeof TYPES)[number]['design']>[0];
export type ComponentKind = Specification['kind'];

export const componentTypes: readonly ComponentType<Specification>[] = TYPES.map(withBoardFields);

function withBoardFields(type: ComponentType<Specification>): ComponentType<Specification> {
  if (!type.signals || type.kind === 'line') return type;
  const when = (settings: Settings): boolean => type.signals?.(settings) !== 0;
  // A taper has no steps for its circuit to miss, and the stairs that stand for its slopes reflect more than it does.
  const added = [solveField(type.kind === 'taper' ? 'circuit' : 'full-wave'), ...BOARD_FIELDS];
  return { ...type, fields: [...type.fields, ...added.map((field) => ({ ...field, when }))] };
}

type Kinded = { readonly kind: ComponentKind };

export function typeOf({ kind }: Kinded): ComponentType<Specification> {
  const found = componentTypes.find((type) => type.kind === kind);
  if (!found) throw new Error(`There is no kind of component named ${kind}.`);
  return found;
}

/** The fields that apply, given the choices made. */
export function fieldsOf(settings: Settings & Kinded): Field[] {
  return typeOf(settings).fields.filter(({ when }) => when?.(settings) ?? true);
}

/** How many signals the component's line has: none for a lumped network or an array. */
export function signalsNeeded(settings: Settings & Kinded): 0 | 1 | 2 {
  return typeOf(settings).signals?.(settings) ?? 0;
}

/** Whether the verdict is to rest on a solve of the layout. */
export const wantsFullWave = (spec: Specification): boolean => 'solve' in spec && spec.solve === 'full-wave';
