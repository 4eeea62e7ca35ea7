import { unlessBadInput } from '../../errors';
import { patched } from '../records';
import type { RoughnessSource } from '../source';
import { ASSUMED_KEYS, noteSubject, PLANES_IN_DOUBT } from './assumptions';
import { copperBeyond, copperIndices, copperNamed, firstTrack, isLaminate, placeTrack } from './layers';
import type { ImpedanceTarget, Stackup, StackupLayer, Track } from './types';

/** The track or, where the layers no longer allow it, the most like it that they do. */
export function settledTrack(layers: readonly StackupLayer[], track: Track): Track {
  const plain = patched(track, { above: undefined, below: undefined });
  const alone = patched(plain, { partner: undefined });
  const { layer } = firstTrack(layers);
  const candidates: Track[] = [
    track,
    patched(track, { above: undefined }),
    patched(track, { below: undefined }),
    plain,
    alone,
    { ...alone, layout: 'single' },
    { ...alone, layer },
  ];
  const fits = (candidate: Track): boolean => unlessBadInput(false, () => Boolean(placeTrack(layers, candidate, '')));
  return candidates.find(fits) ?? firstTrack(layers);
}

function withLayers(stackup: Stackup, layers: readonly StackupLayer[]): Stackup {
  return patched(stackup, { layers, track: stackup.track && settledTrack(layers, stackup.track) });
}

/** Notes on what an import assumed begin with their subject, and go once the user has spoken on it. */
function withoutNotes(stackup: Stackup, subject: string): Stackup {
  return patched(stackup, { assumed: stackup.assumed?.filter((note) => !note.startsWith(`${subject}:`)) });
}

/** Changes a layer. The track and the targets follow a change of its name. */
export function withLayer(stackup: Stackup, index: number, patch: Partial<StackupLayer>): Stackup {
  const old = stackup.layers[index];
  const layer = patched(old, patch);
  const follow = <T extends Track | ImpedanceTarget>(user: T): T => {
    const keys = (['layer', 'partner', 'above', 'below'] as const).filter(
      (key) => old.kind === 'copper' && user[key] === old.name,
    );
    return { ...user, ...Object.fromEntries(keys.map((key) => [key, layer.name])) };
  };
  let changed = patched(stackup, {
    track: stackup.track && follow(stackup.track),
    targets: stackup.targets?.map(follow),
  });
  if ('plane' in patch) changed = withoutNotes(withoutNotes(changed, 'Planes'), PLANES_IN_DOUBT);
  const retitled = (note: string): string =>
    ASSUMED_KEYS.some((key) => note.startsWith(noteSubject(old.name, key)))
      ? layer.name + note.slice(old.name.length)
      : note;
  changed = patched(changed, { assumed: changed.assumed?.map(retitled) });
  if ((patch.etch ?? patch.etchback) !== undefined) changed = withoutNotes(changed, 'Etch');
  return withLayers(
    changed,
    stackup.layers.map((other) => (other === old ? layer : other)),
  );
}

export function withPlanes(stackup: Stackup, names: readonly string[], field: string): Stackup {
  const planes = names.map((name) => copperNamed(stackup.layers, name, field));
  return copperIndices(stackup.layers).reduce(
    (changed, index) => withLayer(changed, index, { plane: planes.includes(index) || undefined }),
    stackup,
  );
}

function freeName(layers: readonly StackupLayer[], stem: string): string {
  let count = 1;
  while (layers.some(({ name }) => name === `${stem}${count}`)) count++;
  return `${stem}${count}`;
}

/** Adds a layer under the one at `index`, modelled on the board's others. Copper brings the dielectric that it needs. */
export function withNewLayer(
  stackup: Stackup,
  index: number,
  kind: 'copper' | 'core' | 'prepreg',
): { stackup: Stackup; index: number } {
  const layers = [...stackup.layers];
  const laminate = (wanted: 'core' | 'prepreg'): StackupLayer => ({
    ...(layers.find((layer) => layer.kind === wanted) ??
      layers.find(isLaminate) ?? { thickness: '0.2 mm', er: 4.3, tanD: 0.02 }),
    kind: wanted,
    name: freeName(layers, `${wanted} `),
  });
  let at = Math.min(index + 1, layers.length - Number(layers.at(-1)?.kind === 'mask'));
  if (kind !== 'copper') layers.splice(at, 0, laminate(kind));
  else {
    if (layers[at - 1]?.kind === 'copper') layers.splice(at++, 0, laminate('prepreg'));
    if (layers[at]?.kind === 'copper') layers.splice(at, 0, laminate('prepreg'));
    layers.splice(at, 0, { kind, name: freeName(layers, 'L'), thickness: '35 um' });
  }
  return { stackup: withLayers(stackup, layers), index: at };
}

/** Puts solder mask on each face that has none. */
export function withMasks(stackup: Stackup): Stackup {
  const { layers } = stackup;
  const model = layers.find(({ kind }) => kind === 'mask') ?? {
    kind: 'mask',
    thickness: '20 um',
    er: 3.8,
    tanD: 0.025,
  };
  const lacking = (layer: StackupLayer | undefined, name: string): StackupLayer[] =>
    layer?.kind === 'mask' ? [] : [{ ...model, name }];
  return withLayers(withoutNotes(stackup, 'Solder mask'), [
    ...lacking(layers.at(0), 'Top mask'),
    ...layers,
    ...lacking(layers.at(-1), 'Bottom mask'),
  ]);
}

/** The stackup with these layers, if they still make a board. */
function ifBoard(stackup: Stackup, layers: readonly StackupLayer[]): Stackup | undefined {
  const isBuried = layers.slice(1, -1).some(({ kind }) => kind === 'mask');
  const isShorted = layers.some(({ kind }, index) => kind === 'copper' && layers[index - 1]?.kind === 'copper');
  const isWhole = layers.some(isLaminate) && copperIndices(layers).length > 0;
  return isWhole && !isBuried && !isShorted ? withLayers(stackup, layers) : undefined;
}

export function withoutLayer(stackup: Stackup, index: number): Stackup | undefined {
  return ifBoard(
    stackup,
    stackup.layers.filter((_, other) => other !== index),
  );
}

export function withLayerMoved(stackup: Stackup, index: number, by: 1 | -1): Stackup | undefined {
  const layers = [...stackup.layers];
  if (!layers[index + by]) return undefined;
  [layers[index], layers[index + by]] = [layers[index + by], layers[index]];
  return ifBoard(stackup, layers);
}

/** Gives the nearest copper on each side of a core or prepreg a roughness. */
export function withFoilBeside(stackup: Stackup, index: number, roughness: RoughnessSource): Stackup {
  const { layers } = stackup;
  if (!isLaminate(layers[index])) return stackup;
  const foils = [copperBeyond(layers, index, 'above').at(0), copperBeyond(layers, index, 'below').at(0)];
  return { ...stackup, layers: layers.map((layer, k) => (foils.includes(k) ? { ...layer, roughness } : layer)) };
}
