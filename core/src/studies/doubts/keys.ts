import { signalsNeeded, typeOf } from '../../components/list';
import type { ComponentSource } from '../../design/component/types';
import { ROUGHNESS_KEYS } from '../../design/metal-schema';
import type { StackupLayer } from '../../design/stackup/types';
import type { DesignFile, RoughnessSource } from '../../design/types';
import { quoted } from '../../expressions/wording';

const OF_COPPER = [
  'sigma',
  'mur',
  'londonDepth',
  'roughness',
  'finish',
  'plane',
  'etch',
  'etchback',
  'pressedInto',
] as const;
const OF_MASK = ['overCopper', 'betweenTracks'] as const;
const OF_DIELECTRIC = ['er', 'erInPlane', 'tanD', 'at'] as const;
const HEIGHTS = ['rms', 'radius', 'ratio', 'rz'] as const;
const OTHER_METAL = /alumin|gold|silver|nickel|steel|brass|\btin\b|enig/i;

/** Known keys that have no effect where they stand. */
export function idleKeys({
  section,
  stackup,
  component,
  controls = {},
  parameters = {},
  derived = {},
}: DesignFile): string[] {
  const layers = stackup?.layers ?? [];
  const idle = [
    ...layers.flatMap((layer, index) => idleInLayer(layer).map((key) => `stackup.layers[${index}].${key}`)),
    ...idleHeights(section?.roughness).map((key) => `section.${key}`),
    ...(section?.conductors ?? []).flatMap(({ roughness }, index) =>
      idleHeights(roughness).map((key) => `section.conductors[${index}].${key}`),
    ),
    ...(component ? idleInComponent(component).map((key) => `component.${key}`) : []),
    ...Object.keys(controls)
      .filter((name) => !Object.hasOwn(parameters, name) && !Object.hasOwn(derived, name))
      .map((name) => `controls.${name}`),
  ];
  const named = layers.filter(
    ({ kind, material = '', sigma }) => kind === 'copper' && sigma === undefined && OTHER_METAL.test(material),
  );
  return [
    ...(idle.length > 0 ? [`These keys have no effect where they stand: ${idle.slice(0, 5).join(', ')}.`] : []),
    ...named.map(
      ({ name }) => `The "material" of ${quoted(name)} is only a label. It is copper until it has a "sigma".`,
    ),
  ];
}

function idleInComponent(component: ComponentSource): string[] {
  const { fields, hasBranches } = typeOf(component);
  // The form keeps the values of other choices, and always writes its choice. A file may have forgotten to.
  const choices = fields.filter(({ type }) => type === 'choice');
  const isChosen = choices.length > 0 && choices.every(({ key }) => component[key] !== undefined);
  const unused = fields.filter(({ when }) => when && !when(component)).map(({ key }) => key);
  const keys = [
    ...(hasBranches ? [] : ['branches']),
    ...(isChosen ? [] : [...unused, ...(signalsNeeded(component) === 0 ? ['line', 'vary'] : [])]),
  ];
  return keys.filter((key) => component[key] !== undefined);
}

function idleInLayer(layer: StackupLayer): string[] {
  const misplaced = [
    ...(layer.kind === 'copper' ? OF_DIELECTRIC : OF_COPPER),
    ...(layer.kind === 'mask' ? [] : OF_MASK),
    // An etchback that is held by a parameter has taken the angle's place.
    ...(layer.kind === 'copper' && /^etchback\d+$/.test(String(layer.etchback)) ? (['etch'] as const) : []),
  ];
  return [
    ...misplaced.filter((key) => layer[key] !== undefined && layer[key] !== false),
    ...idleHeights(layer.roughness),
  ];
}

function idleHeights(roughness: RoughnessSource | undefined): string[] {
  if (!roughness || !Object.hasOwn(ROUGHNESS_KEYS, roughness.model)) return [];
  const used: readonly string[] = ROUGHNESS_KEYS[roughness.model];
  return HEIGHTS.filter((key) => roughness[key] !== undefined && !used.includes(key)).map((key) => `roughness.${key}`);
}

/**
 * What other code pages look like when they are read as Windows-1252: a run of its upper half, a whole word of
 * it, or one of its signs inside a word.
 */
const GARBLED =
  /\ufffd|[\x80-\x9f]|[¡-ÿŒœŠšŽžŸƒ†‡ˆ‰‹›˜]{4}|(?<!\p{L})(?=.?[À-ÖØ-öø-ÿ])[¡-ª¬-´¶-º¼-ÿ]{2,3}(?!\p{L})|\p{L}[³¹¿¾£¥¯]\p{Ll}/u;

export function garbledText({ name, description, section, stackup }: DesignFile): string[] {
  const parts = [...(section?.conductors ?? []), ...(section?.dielectrics ?? []), ...(stackup?.layers ?? [])];
  const ofLayers = stackup?.layers.flatMap(({ alias, material }) => [alias, material]) ?? [];
  const garbled = [name, description, ...parts.map((part) => part.name), ...ofLayers].find(
    (text) => text && GARBLED.test(text),
  );
  if (garbled === undefined) return [];
  return [
    `The text ${quoted(garbled)} looks garbled: its encoding could not be told. Save the original file as UTF-8.`,
  ];
}
