import { InputError, unlessBadInput } from '../../errors';
import { evaluate } from '../../expressions/evaluate';
import { parseExpression } from '../../expressions/parse';
import { namesIn } from '../../expressions/syntax';
import { METAL_KEYS } from '../metal-settings';
import { isSameValue, mapValues, patched } from '../records';
import { definitionsOf, ParameterScope } from '../scope';
import type { DesignFile, ParameterControl, SectionSource, Source } from '../types';
import { standingNotes } from './assumptions';
import { checkLayers, firstTrack, isLaminate, isOuter, nearestReference, placeTrack, type Placement } from './layers';
import { ownMetalOf, withLayerMetals } from './metal';
import { PROFILE_KEYS, withReadableProfile } from './profile';
import { OWN_NAME, trackSection } from './section';
import { hasGap, isCoplanar, type Stackup, type StackupLayer, type Track } from './types';

export function scopeOf(file: DesignFile): ParameterScope {
  return new ParameterScope(file.unit ?? 'mm', definitionsOf(file));
}

/** The source itself or, if it reads a name that is about to go, its present value. */
function outliving(source: Source, file: DesignFile, goes: (name: string) => boolean): Source {
  return unlessBadInput(source, () =>
    namesIn(parseExpression(source, '')).some(goes)
      ? evaluate(parseExpression(source, ''), scopeOf(file), '').value
      : source,
  );
}

/**
 * A design's stackup, complete in itself. In the file, a value on which the line depends is held once, by a parameter,
 * and the layer names that parameter; so changing either changes both.
 */
export function stackupOf(file: DesignFile): Stackup {
  if (!file.stackup) throw new InputError('stackup', 'is missing; this design has no stackup');
  const { parameters = {} } = file;
  const isOwn = (name: string): boolean => OWN_NAME.test(name);
  const layers = file.stackup.layers.map((layer) => {
    const copy = { ...layer };
    for (const key of ['thickness', 'er', 'tanD', 'etch', ...PROFILE_KEYS] as const) {
      const source = layer[key];
      if (typeof source !== 'string') continue;
      const isHeld = isOwn(source) && Object.hasOwn(parameters, source);
      copy[key] = outliving(isHeld ? parameters[source] : source, file, isOwn);
    }
    return copy;
  });
  const { assumed } = file.stackup;
  return { ...file.stackup, layers, ...(assumed && { assumed: standingNotes(assumed, layers, () => scopeOf(file)) }) };
}

/** The stackup, or an InputError that names the layer at fault. */
export function checkedStackupOf(file: DesignFile): Stackup {
  const stackup = stackupOf(file);
  checkLayers(stackup.layers, scopeOf(file));
  return stackup;
}

/** The laminate between a track and its nearest plane or, with no plane, all of it. In the file's unit. */
export function depthOf(
  layers: readonly StackupLayer[],
  { signals, above, below }: Placement,
  scope: ParameterScope,
): number {
  const between = (from: number, to: number): number =>
    layers
      .slice(from, to)
      .filter(isLaminate)
      .reduce((sum, { thickness }) => sum + scope.measure(thickness, 'length', 'stackup.layers'), 0);
  return Math.min(
    between(above ?? 0, above === undefined ? layers.length : signals[0]),
    between(below === undefined ? 0 : signals[signals.length - 1], below ?? layers.length),
  );
}

/** The plane that carries most of a track's return current. */
function nearerPlane(file: DesignFile, layers: readonly StackupLayer[], placement: Placement): number | undefined {
  const { signals, above, below } = placement;
  if (above === undefined || below === undefined) return above ?? below;
  const scope = scopeOf(file);
  const isBelow = (): boolean => {
    const gap = layers.slice(signals[signals.length - 1], below).filter(isLaminate);
    const depth = gap.reduce((sum, { thickness }) => sum + scope.measure(thickness, 'length', 'stackup.layers'), 0);
    return depth <= depthOf(layers, placement, scope);
  };
  return unlessBadInput(true, isBelow) ? below : above;
}

/** The track's own parameters, with a first guess at each. */
function trackParameters(
  file: DesignFile,
  { layers }: Stackup,
  track: Track,
  placement: Placement,
): [string, Source, ParameterControl][] {
  const usual = new ParameterScope(file.unit ?? 'mm').measure('0.2 mm', 'length', '');
  const depth = Math.abs(unlessBadInput(0, () => depthOf(layers, placement, scopeOf(file)))) || usual;
  const times = (factor: number): number => Number((factor * depth).toPrecision(2));
  const control = (label: string, most: number = 8): ParameterControl => ({
    label,
    kind: 'length',
    min: times(0.05),
    max: times(most),
    above: 0,
  });
  const { layout } = track;
  const entries: [string, Source, ParameterControl][] = [
    ['W', times(isOuter(layers, placement.signals[0]) ? 1.7 : 0.8), control('Track width')],
  ];
  if (hasGap(layout)) entries.push(['S', times(1), control(layout === 'coplanar' ? 'Gap to ground' : 'Gap')]);
  if (layout === 'coplanar-pair') entries.push(['Sg', times(1), control('Gap to ground')]);
  if (isCoplanar(layout)) entries.push(['G', '10*edge', control('Ground width', 50)]);
  return entries;
}

function foreign<T>(entries: Readonly<Record<string, T>> = {}): Record<string, T> {
  return Object.fromEntries(Object.entries(entries).filter(([name]) => !OWN_NAME.test(name)));
}

/** The design with this stackup, and with the section and parameters of the stackup's track. Widths and gaps are kept. */
export function withStackup(file: DesignFile, stackup: Stackup): DesignFile {
  const track = stackup.track ?? firstTrack(stackup.layers);
  const placement = placeTrack(stackup.layers, track, 'stackup.track');
  const readable = stackup.layers.map((layer) => withReadableProfile(layer, scopeOf(file)));
  const built = trackSection(readable, track, placement);
  const own = trackParameters(file, stackup, track, placement);
  const stays = new Set([...own.map(([name]) => name), ...built.layerParameters.keys(), ...Object.keys(built.derived)]);
  const kept = (source: Source): Source => outliving(source, file, (name) => OWN_NAME.test(name) && !stays.has(name));

  const parameters: Record<string, Source> = {};
  const controls: Record<string, ParameterControl> = {};
  for (const [name, guess, control] of own) {
    parameters[name] = kept(file.parameters?.[name] ?? guess);
    controls[name] = control;
  }
  const layers = [...stackup.layers];
  for (const [name, { index, key, source, control }] of [...built.layerParameters].sort(
    ([, a], [, b]) => a.index - b.index,
  )) {
    parameters[name] = source;
    controls[name] = control;
    layers[index] = { ...layers[index], [key]: name };
  }
  const others = (entries: DesignFile['parameters']): Record<string, Source> => mapValues(foreign(entries), kept);
  const section = withLayerMetals(
    patched<SectionSource>({ ...file.section, ...built.section }, { enclosure: undefined }),
    layers,
    { signals: placement.signals, plane: nearerPlane(file, stackup.layers, placement) },
    ownMetalOf(file.section, file.stackup?.layers),
    scopeOf(file),
  );
  return {
    ...file,
    parameters: { ...parameters, ...others(file.parameters) },
    stackup: { ...stackup, layers, track },
    derived: { ...built.derived, ...others(file.derived) },
    section,
    controls: { ...controls, ...foreign(file.controls) },
    checks: [...built.checks, ...(file.checks ?? []).filter(({ parameter }) => !OWN_NAME.test(parameter))],
    dimensions: built.dimensions,
  };
}

/** The design without its line: all on which an impedance table depends. */
export function boardOf(file: DesignFile): DesignFile {
  const others = (entries: DesignFile['parameters']): Record<string, Source> =>
    mapValues(foreign(entries), (source) => outliving(source, file, (name) => OWN_NAME.test(name)));
  const stackup = stackupOf(file);
  // The section's own metal is that of every layer which states none.
  const metal = patched({}, ownMetalOf(file.section, stackup.layers));
  const layers = stackup.layers.map((layer) => (layer.kind === 'copper' ? { ...metal, ...layer } : layer));
  return {
    format: 1,
    name: file.name,
    unit: file.unit,
    parameters: others(file.parameters),
    derived: others(file.derived),
    controls: foreign(file.controls),
    stackup: { ...stackup, layers, track: undefined },
  };
}

function isSameDrawing(a: Partial<SectionSource> = {}, b: Partial<SectionSource> = {}): boolean {
  return (['conductors', 'dielectrics', 'groundPlanes', 'enclosure'] as const).every((key) =>
    isSameValue(a[key], b[key]),
  );
}

/** Whether the section is still the one that the stackup makes, and so may be made again without loss. */
export function followsStackup(file: DesignFile): boolean {
  return unlessBadInput(false, () => {
    const made = withStackup(file, stackupOf(file));
    return isSameDrawing(made.section, file.section) && isSameValue(made.stackup?.layers, file.stackup?.layers);
  });
}

/** For a file typed by hand: makes a section that is absent, and takes up a value typed over a parameter's name. */
export function withStackupApplied(file: DesignFile): DesignFile {
  if (!file.stackup) return file;
  if (!file.section) {
    // Layers alone, with no track or width, are a board that has yet to be given its targets.
    const hasLine = file.stackup.track !== undefined || file.parameters?.W !== undefined;
    return withStackup(file, { ...checkedStackupOf(file), ...(!hasLine && { targets: file.stackup.targets ?? [] }) });
  }
  const made = unlessBadInput(file, () => withStackup(file, stackupOf(file)));
  const hasSameMetal = METAL_KEYS.every((key) => isSameValue(made.section?.[key], file.section?.[key]));
  if (hasSameMetal && followsStackup(file)) return file;
  const plain = made.section?.conductors.map((conductor) =>
    patched(conductor, Object.fromEntries(METAL_KEYS.map((key) => [key, undefined]))),
  );
  const drawings = [made.section, { ...made.section, conductors: plain }];
  return drawings.some((drawing) => isSameDrawing(drawing, file.section)) ? made : file;
}

/** Changes the stackup. The section follows, unless it has been redrawn. */
export function editStackup(file: DesignFile, change: (stackup: Stackup) => Stackup): DesignFile {
  const stackup = change(stackupOf(file));
  return followsStackup(file) ? withStackup(file, stackup) : { ...file, stackup };
}

/** A design in millimetres for a board, with the targets that most boards have. */
export function boardDesign(name: string, stackup: Stackup): DesignFile {
  const isOneSided = firstTrack(stackup.layers).layout === 'coplanar';
  const targets: Stackup['targets'] = [
    { layout: isOneSided ? 'coplanar' : 'single', z: 50, ...(isOneSided && { gap: 0.2 }) },
    { layout: isOneSided ? 'coplanar-pair' : 'pair', z: 100, gap: 0.2 },
  ];
  return withStackup({ format: 1, name, unit: 'mm' }, { targets, ...stackup });
}

/**
 * Whether the design is a board and its targets, and not one line in a board. Every stackup has a track, but a board's
 * is the plain one that it was given, with no planes named, no target and no study made of it.
 */
export function isBoard(file: DesignFile): boolean {
  const { track, targets } = file.stackup ?? {};
  if (targets === undefined) return false;
  const isPlain = !track || (['single', 'coplanar'].includes(track.layout) && !track.above && !track.below);
  return isPlain && !['target', 'sweep', 'yield', 'frequency', 'power'].some((study) => study in file);
}

/** A board's own track as a line, with the same section and sizes. Naming its plane is what makes it one. */
export function asLine(file: DesignFile): DesignFile {
  if (!isBoard(file)) return file;
  return editStackup(file, (stackup) => {
    const { layers, track = firstTrack(layers) } = stackup;
    const plane = nearestReference(layers, placeTrack(layers, track, 'stackup.track').signals[0], 'below');
    return { ...stackup, track: { ...track, below: plane === undefined ? 'none' : layers[plane].name } };
  });
}
