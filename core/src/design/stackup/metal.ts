import { COPPER_CONDUCTIVITY } from '../../constants';
import { InputError } from '../../errors';
import { resolveMetal } from '../metal';
import { finish, roughness, sigma } from '../metal-schema';
import { BULK_KEYS, METAL_KEYS } from '../metal-settings';
import { isSameValue, patched } from '../records';
import { source, type Rule } from '../rules';
import type { ParameterScope } from '../scope';
import type { MetalSource } from '../source';
import type { DesignFile, SectionSource } from '../types';
import type { Placement } from './layers';
import type { StackupLayer } from './types';

type Key = keyof MetalSource;

const PLAIN = { sigma: COPPER_CONDUCTIVITY, roughness: { model: 'smooth' }, finish: 'none' } as const;
const RULES: Record<Key, Rule> = { sigma, mur: source(), londonDepth: source(), roughness, finish };

/** Why a key of a layer's metal cannot be used. An older file may hold anything there, and must still solve. */
export function metalFault(layer: MetalSource, key: Key, field: string, scope: ParameterScope): InputError | undefined {
  if (layer[key] === undefined) return undefined;
  try {
    let fault: InputError | undefined;
    resolveMetal({ [key]: RULES[key](layer[key], `${field}.${key}`) }, field, scope, (unread) => (fault ??= unread));
    return fault;
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** The metal that a design's section has of its own, and not from a layer. Layers that state none have this. */
export function ownMetalOf(section: MetalSource | undefined, layers: readonly StackupLayer[] = []): MetalSource {
  const own = METAL_KEYS.filter((key) => !layers.some((layer) => isSameValue(layer[key], section?.[key])));
  return Object.fromEntries(own.map((key) => [key, section?.[key]]));
}

/** What a layer states, where that can be used, and otherwise what its section has. */
function metalOfLayer(layer: StackupLayer, own: MetalSource, scope: ParameterScope): MetalSource {
  const usable = (key: Key): MetalSource[Key] => (metalFault(layer, key, '', scope) ? undefined : layer[key]);
  return Object.fromEntries(METAL_KEYS.map((key) => [key, usable(key) ?? own[key]]));
}

/** The metal that a board's copper layer comes to. */
export function copperOf({ section, stackup }: DesignFile, index: number, scope: ParameterScope): MetalSource {
  return stackup ? metalOfLayer(stackup.layers[index], ownMetalOf(section, stackup.layers), scope) : {};
}

/** What a part of a section must state to have a layer's metal, where the section has the `shared` one. */
export function metalUnlike(
  shared: MetalSource,
  layer: StackupLayer,
  own: MetalSource,
  scope: ParameterScope,
): MetalSource {
  const metal = metalOfLayer(layer, own, scope);
  const differs = (key: Key): boolean => !isSameValue(metal[key], shared[key]);
  const isOtherBulk = BULK_KEYS.some(differs);
  const entries = METAL_KEYS.flatMap((key): [Key, unknown][] => {
    if (key === 'roughness' || key === 'finish') return differs(key) ? [[key, metal[key] ?? PLAIN[key]]] : [];
    // With a conductivity or a London depth of its own, a part takes none of the section's bulk.
    const value = metal[key] ?? (key === 'sigma' && !metal.londonDepth ? PLAIN.sigma : undefined);
    return isOtherBulk && value !== undefined ? [[key, value]] : [];
  });
  return Object.fromEntries(entries);
}

/**
 * The section with the metal of its layers. Its own metal is `plane`'s.
 *
 * @param section Has the same number of conductors on each signal layer, from the top.
 */
export function withLayerMetals(
  section: SectionSource,
  layers: readonly StackupLayer[],
  { signals, plane }: Pick<Placement, 'signals'> & { readonly plane?: number },
  own: MetalSource,
  scope: ParameterScope,
): SectionSource {
  const shared = metalOfLayer(layers[plane ?? signals[0]], own, scope);
  const conductors = section.conductors.map((conductor, position) => {
    const index = signals[Math.floor((position * signals.length) / section.conductors.length)];
    return { ...conductor, ...metalUnlike(shared, layers[index], own, scope) };
  });
  return patched(section, { ...shared, conductors });
}
