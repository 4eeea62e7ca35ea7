import type { Control } from '../control';
import { boardOf, checkedStackupOf, depthOf, scopeOf, stackupOf, withStackup } from '../design/stackup/design';
import { aliasesOf, copperBeyond, copperIndices, isOuter, placeTrack } from '../design/stackup/layers';
import { etchbackOf } from '../design/stackup/profile';
import { lossFrequencyOf, toleranceOf, type Tolerance } from '../design/stackup/table-settings';
import { hasGap, isCoplanar, isPair, LAYOUT_LABELS, NO_PLANE } from '../design/stackup/types';
import type { ImpedanceTarget, Stackup, Track } from '../design/stackup/types';
import type { LengthUnit } from '../design/resolved';
import type { DesignFile, Source } from '../design/types';
import { withTarget } from '../design/target';
import { capitalised } from '../expressions/wording';
import { InputError, UnmetError } from '../errors';
import { hertzText } from '../expressions/hertz-text';
import type { Bracket, Mode } from '../lines/results';
import { outputNamed, parseOutputValue } from '../quantities/outputs';
import { describeQuantity } from './parameters';
import { checkSolveSettings, solveDesign, withParameters, type ParameterValues } from './solve-design';
import { OutOfReachError, synthesize, type SynthesizedDesign } from './synthesis';
import { trackLosses, type TrackLoss } from './track-loss';

export const DEFAULT_FINEST = '50 um';
/** The widest track or gap that is tried, in distances to the nearest plane. */
const WIDEST = 50;
const DIGITS = 4;

/** A line that was solved. Lengths are in the table's unit, and all else is in SI units. */
export interface SolvedTrack extends Partial<TrackLoss> {
  /** At the track's foot, and at its top. */
  readonly width: number;
  readonly topWidth: number;
  /** Between a pair's tracks, or from a coplanar track to its grounds. */
  readonly gap?: number;
  /** From a coplanar pair to its grounds. */
  readonly groundGap?: number;
  /** Z0, or a pair's differential impedance. */
  readonly impedance: Bracket;
  readonly zCommon?: Bracket;
  /** Of the odd mode, for a pair. */
  readonly epsEff: Bracket;
  readonly delay: Bracket;
}

export interface ImpedanceRow {
  /** With both references named. */
  readonly track: Track;
  /** The user's own names for copper layers, by the names in `track`, on a board that has any. */
  readonly aliases?: Readonly<Record<string, string>>;
  /** In Ω. */
  readonly target: number;
  readonly within: Tolerance;
  /** Absent if the target cannot be met. Then `problem` says why, and `nearest` may hold the closest line. */
  readonly found?: SolvedTrack;
  readonly problem?: string;
  readonly nearest?: SolvedTrack;
}

export interface ImpedanceTable {
  readonly name: string;
  readonly unit: LengthUnit;
  /** The fab's stackup from which the layers were taken. */
  readonly basedOn?: string;
  readonly assumed: readonly string[];
  /** The frequency of the rows' loss, Hz. */
  readonly lossAt: number;
  /** By layer from the top, then by target. */
  readonly rows: readonly ImpedanceRow[];
}

export interface PlannedRow extends Pick<ImpedanceRow, 'track' | 'aliases' | 'target' | 'within'> {
  readonly source: ImpedanceTarget;
  readonly zCommon?: number;
}

export interface TableOptions extends Control {
  readonly tolerance?: number;
  /** Receives each row once its sizes are found, and again with its loss. */
  readonly onRow?: (row: ImpedanceRow, index: number) => void;
}

/** For each layer and target of a design's stackup, the width and gap that meet the target. */
export function impedanceTable(design: DesignFile, options: TableOptions = {}): ImpedanceTable {
  const file = boardOf(design);
  checkSolveSettings(options);
  const plan = planTable(file);
  const lossAt = lossFrequencyOf(stackupOf(file), scopeOf(file));
  let steps = 0;
  const reported = (row: ImpedanceRow, index: number): ImpedanceRow => {
    options.onRow?.(row, index);
    options.progress?.(++steps / (2 * plan.length));
    return row;
  };
  // Every width comes before any loss, which takes longer.
  const sized = plan.map((planned, index) => {
    const { track, aliases, target, within } = planned;
    return reported({ track, ...(aliases && { aliases }), target, within, ...solveRow(file, planned, options) }, index);
  });
  const lossOf = trackLosses(lossAt, options);
  const rows = sized.map((row, index) => {
    const found = row.found && { ...row.found, ...lossOf(rowDesign(file, row)) };
    return reported(found ? { ...row, found } : row, index);
  });
  const { basedOn, assumed = [] } = file.stackup ?? {};
  return {
    name: file.name ?? 'Untitled',
    unit: file.unit ?? 'mm',
    ...(typeof basedOn === 'string' && { basedOn }),
    assumed,
    lossAt,
    rows,
  };
}

/** Checks the stackup and its targets, and lists the table's rows without solving them. */
export function planTable(file: DesignFile): PlannedRow[] {
  const stackup = checkedStackupOf(file);
  const scope = scopeOf(file);
  const positive = (value: number, field: string): number => {
    if (value > 0) return value;
    throw new InputError(field, `must be more than 0; it is ${value}`);
  };
  const checkLength = (source: Source | undefined, field: string): unknown =>
    source === undefined || positive(scope.measure(source, 'length', field), field);
  const ohms = (source: Source, field: string): number =>
    positive(parseOutputValue(outputNamed('z0'), source, field), field);
  for (const key of ['grid', 'finest'] as const) checkLength(stackup[key], `stackup.${key}`);

  const aliases = aliasesOf(stackup.layers);
  const rows = (stackup.targets ?? []).flatMap((source, index) => {
    const field = `stackup.targets[${index}]`;
    const { layout } = source;
    const applies = {
      gap: hasGap(layout),
      width: hasGap(layout),
      zCommon: hasGap(layout) && isPair(layout),
      groundGap: layout === 'coplanar-pair',
    };
    const given = (Object.keys(applies) as (keyof typeof applies)[]).filter((key) => source[key] !== undefined);
    const idle = given.find((key) => !applies[key]);
    if (idle) throw new InputError(`${field}.${idle}`, `has no meaning for the layout "${layout}"`);
    if (given.filter((key) => key !== 'groundGap').length > 1)
      throw new InputError(field, 'give only one of gap, width and zCommon');
    for (const key of ['gap', 'width', 'groundGap'] as const) checkLength(source[key], `${field}.${key}`);
    const target = ohms(source.z, `${field}.z`);
    const zCommon = source.zCommon === undefined ? undefined : ohms(source.zCommon, `${field}.zCommon`);
    const within = toleranceOf(source, target, scope);
    return tracksOf(stackup, source, field).map((track) => ({ track, aliases, target, within, source, zCommon }));
  });
  const position = ({ track }: PlannedRow): number => stackup.layers.findIndex(({ name }) => name === track.layer);
  return rows.sort((a, b) => position(a) - position(b));
}

function tracksOf(
  { layers }: Stackup,
  { layout, layer, partner, above, below, bare }: ImpedanceTarget,
  field: string,
): Track[] {
  const hasPartner = (index: number): boolean =>
    copperBeyond(layers, index, 'below')
      .slice(0, 1)
      .some((next) => !layers[next].plane);
  const fitting = copperIndices(layers).filter(
    (index) => !layers[index].plane && (layout !== 'broadside' || hasPartner(index)),
  );
  const names = layer === undefined ? fitting.map((index) => layers[index].name) : [layer];
  if (names.length === 0) {
    const lack = layout === 'broadside' ? 'no two signal layers are neighbours' : 'every copper layer is a plane';
    throw new InputError(`${field}.layout`, `fits no layer: ${lack}`);
  }
  return names.map((name) => {
    const placed = placeTrack(layers, { layout, layer: name, partner, above, below }, field);
    const [own, other] = placed.signals.map((index) => layers[index].name);
    const nameOf = (index?: number): string => (index === undefined ? NO_PLANE : layers[index].name);
    const references = { above: nameOf(placed.above), below: nameOf(placed.below) };
    return {
      layout,
      layer: own,
      ...(other !== undefined && { partner: other }),
      ...references,
      ...(bare && placed.signals.some((index) => isOuter(layers, index)) && { bare }),
    };
  });
}

/** The design of a track, with the given parameters in place of any that the file has. */
function trackDesign(file: DesignFile, track: Track, sizes: Readonly<Record<string, Source | undefined>>): DesignFile {
  const stackup = stackupOf(file);
  const rest = Object.entries(file.parameters ?? {}).filter(([name]) => !/^([WSG]|Sg)$/.test(name));
  const design = withStackup({ ...file, parameters: Object.fromEntries(rest) }, { ...stackup, track });
  const used = Object.entries(sizes).filter(([name, size]) => size !== undefined && name in (design.parameters ?? {}));
  return { ...design, parameters: { ...design.parameters, ...(Object.fromEntries(used) as Record<string, Source>) } };
}

/** A row's track with the user's own names for its layers. It is for showing, and not for finding them. */
export function shownTrack({ track, aliases = {} }: Pick<ImpedanceRow, 'track' | 'aliases'>): Track {
  const renamed = (['layer', 'partner', 'above', 'below'] as const).flatMap((key) => {
    const name = track[key] ?? '';
    return Object.hasOwn(aliases, name) ? [[key, aliases[name]]] : [];
  });
  return { ...track, ...Object.fromEntries(renamed) };
}

export function describeTrack({ layer, partner }: Track): string {
  return partner === undefined ? layer : `${layer} + ${partner}`;
}

/** A row as a line of its own, which still holds the stackup. */
export function rowDesign(file: DesignFile, row: ImpedanceRow): DesignFile {
  const { track, target, within, found, nearest } = row;
  const solved = found ?? nearest;
  const design = trackDesign(file, track, { W: solved?.width, S: solved?.gap, Sg: solved?.groundGap });
  const kind = LAYOUT_LABELS[track.layout].toLowerCase();
  const name = `${describeTrack(shownTrack(row))} ${kind}, ${found ? '' : 'short of '}${target} Ω`;
  const output = isPair(track.layout) ? 'zDiff' : 'z0';
  const tolerance = within.percent === undefined ? within.ohms : `${within.percent}%`;
  const { lossAt } = stackupOf(file);
  const at = lossAt === undefined ? undefined : hertzText(lossFrequencyOf(stackupOf(file), scopeOf(file)), 9);
  const frequency = at && { frequency: { at, ...design.frequency } };
  return withTarget({ ...design, name, ...frequency }, { output, value: target, within: tolerance });
}

function solvedTrack({ layout, layer }: Track, { file, result }: SynthesizedDesign): SolvedTrack {
  const scope = scopeOf(file);
  const size = (name: string): number => scope.lookup(name, name).value;
  const impedance = result.zDiff ?? result.z0;
  if (!impedance) throw new UnmetError('the line has no single impedance');
  // A pair with no symmetry has no odd mode. The mode whose voltages differ most is the nearest to one.
  const spread = ({ voltages: [first, second = 0] }: Mode): number => Math.abs(first - second);
  const { epsEff, delay } = result.odd ?? result.modes.reduce((a, b) => (spread(b) > spread(a) ? b : a));
  const copper = stackupOf(file).layers.filter(({ kind, name }) => kind === 'copper' && name === layer);
  return {
    width: size('W'),
    topWidth: Number((size('W') - etchbackOf(copper[0], scope)).toPrecision(12)),
    ...(hasGap(layout) && { gap: size('S') }),
    ...(layout === 'coplanar-pair' && { groundGap: size('Sg') }),
    impedance,
    ...(result.zCommon && { zCommon: result.zCommon }),
    epsEff,
    delay,
  };
}

function solveRow(
  file: DesignFile,
  planned: PlannedRow,
  { tolerance, checkpoint }: TableOptions,
): Partial<ImpedanceRow> {
  const { track, target, source, zCommon } = planned;
  const { layers, grid, finest = DEFAULT_FINEST } = stackupOf(file);
  const { layout } = track;
  const placement = placeTrack(layers, track, 'stackup.targets');
  if (placement.above === undefined && placement.below === undefined && !isCoplanar(layout)) {
    return { problem: 'There is no reference plane above or below this layer.' };
  }
  const scope = scopeOf(file);
  const length = (size?: Source): number | undefined =>
    size === undefined ? size : scope.measure(size, 'length', 'stackup');
  const names = zCommon !== undefined ? ['W', 'S'] : source.width !== undefined ? ['S'] : ['W'];
  const design = trackDesign(file, track, {
    W: length(source.width),
    S: length(source.gap) ?? (names.includes('S') ? undefined : 'W'),
    Sg: length(source.groundGap) ?? 'S',
  });
  const min = length(finest) ?? 0;
  const max = WIDEST * Math.max(min, depthOf(layers, placement, scope));
  const targets = { [isPair(layout) ? 'zDiff' : 'z0']: target, ...(zCommon !== undefined && { zCommon }) };
  try {
    const vary = names.map((name) => ({ name, min, max }));
    const exact = synthesize(design, { targets, vary, grid: length(grid), tolerance, checkpoint });
    return { found: solvedTrack(track, grid === undefined ? rounded(exact, { tolerance, checkpoint }) : exact) };
  } catch (error) {
    if (error instanceof OutOfReachError) {
      const nearest = solvedTrack(track, error.nearest);
      return { problem: explain(error, nearest, design.unit ?? 'mm', min), nearest };
    }
    if (error instanceof UnmetError) return { problem: `${capitalised(error.message)}.` };
    if (error instanceof InputError) return { problem: `The line cannot be built: ${error.message}.` };
    throw error;
  }
}

/** Solved again at the digits that people will copy, so that the bracket belongs to the width beside it. */
function rounded(exact: SynthesizedDesign, settings: TableOptions): SynthesizedDesign {
  const entries = Object.entries(exact.parameters).map(([name, value]) => [name, Number(value.toPrecision(DIGITS))]);
  const parameters: ParameterValues = Object.fromEntries(entries);
  const file = withParameters(exact.file, parameters);
  const { analysis, values } = solveDesign(file, settings);
  return { file, parameters, values, result: analysis };
}

function explain(
  { nearest: { parameters } }: OutOfReachError,
  nearest: SolvedTrack,
  unit: string,
  finest: number,
): string {
  const ohms = ({ value }: Bracket): string => describeQuantity(value, 'Ω', 3);
  const sizes = Object.entries(parameters).map(([name, value]) => {
    const limit = value <= finest * (1 + 1e-6) ? ' (the minimum allowed)' : '';
    return `a ${name === 'W' ? 'width' : 'gap'} of ${describeQuantity(value, unit, 3)}${limit}`;
  });
  const common = sizes.length > 1 && nearest.zCommon ? ` with ${ohms(nearest.zCommon)} common` : '';
  return `Out of reach: the nearest is ${ohms(nearest.impedance)}${common}, at ${sizes.join(' and ')}.`;
}
