import { extremesOf, type Extremes } from '../../pde/extremes';
import { contoursOf, latticeOf, layerOf, sampled, type PictureGrid, type Layer } from '../../pde/lattice';
import type { FieldRun, FieldSummary } from './run';

/** Cells a side of the layers, by dimension, and of the iterates. */
const CELLS = { 2: 96, 3: 32 };
const ITERATE_CELLS = { 2: 48, 3: 12 };
const STREAMLINES = 12;
/** A lattice follows at most this many cuts along an axis. */
const MOST_CUTS = 32;

/** The iterates of a method, to play back. */
export interface Iterates {
  /** Of the layer towards which they go. */
  readonly name: string;
  readonly lattice: PictureGrid;
  /** `step` counts from 1 along the histories. */
  readonly frames: readonly { readonly step: number; readonly values: Float64Array }[];
  /** The solution on the same lattice. */
  readonly converged: Float64Array;
}

/** A solved problem as plain data, with all that is needed to draw it. */
export interface FieldView {
  readonly summary: FieldSummary;
  readonly lattice: PictureGrid;
  /** The solution and any further modes or unknowns, the most telling first. */
  readonly layers: readonly Layer[];
  /** By the layer's name. A mode has no scale, and a spike no greatest value, so they are left out. */
  readonly extremes: readonly (Extremes & { readonly name: string })[];
  readonly iterates?: Iterates;
  /** Where the domain was cut, and a flow's streamlines: x0, y0, x1, y1 of each straight stretch. */
  readonly interfaces?: Float64Array;
  readonly streamlines?: Float64Array;
  /** The x and the y of the interfaces that are normal to an axis. */
  readonly cuts: readonly (readonly number[])[];
}

function cutsAlong(axis: number, interfaces: ArrayLike<number>): number[] {
  const found = new Set<number>();
  for (let k = axis; k < interfaces.length; k += 4) if (interfaces[k] === interfaces[k + 2]) found.add(interfaces[k]);
  return [...found].sort((a, b) => a - b).slice(0, MOST_CUTS);
}

/** At equal steps of the stream function, so that the same flux runs between each pair. */
function streamlinesOf(lattice: PictureGrid, { value }: Layer): Float64Array {
  const sorted = value.filter(Number.isFinite).sort();
  const [least, most] = [sorted[0], sorted[sorted.length - 1]];
  const levels = Array.from({ length: STREAMLINES }, (_, k) => least + ((k + 0.5) * (most - least)) / STREAMLINES);
  return contoursOf(lattice, value, levels);
}

/** The exact solution of a pure Neumann problem may be typed with any level. */
function removeMean(error: Float64Array): void {
  const inside = error.filter(Number.isFinite);
  const mean = inside.reduce((sum, value) => sum + value, 0) / inside.length;
  error.forEach((value, node) => (error[node] = value - mean));
}

export function viewOf({ problem, solution, summary }: FieldRun, checkpoint?: () => void, cells?: number): FieldView {
  const { domain, eigen, exact, extension } = problem;
  const { others = {}, interfaces, iterateSteps } = solution;
  const cuts = [0, 1].map((axis) => cutsAlong(axis, interfaces ?? []));
  const lattice = latticeOf(domain, cells ?? CELLS[domain.dimension], cuts);
  const isFlowAlone = extension !== undefined && 'carriesHeat' in extension && !extension.carriesHeat;
  const name = eigen ? 'Mode 1' : isFlowAlone ? 'Velocity x' : 'u';
  // A mode has no scale of its own to compare.
  const own = layerOf(name, lattice, solution, eigen ? undefined : exact?.unchecked.bind(exact), checkpoint);
  if (problem.isPureNeumann && own.error) removeMean(own.error);
  const rest = Object.entries(others)
    .filter(([other]) => other !== name)
    .map(([other, surface]) => ({
      ...layerOf(other, lattice, surface, undefined, checkpoint),
      isSpiky: other === 'Pressure',
    }));
  const layers = isFlowAlone ? [...rest, own].sort((a, b) => +(b.isSpiky ?? 0) - +(a.isSpiky ?? 0)) : [own, ...rest];
  const extremes = (eigen ? [] : layers.filter(({ isSpiky }) => !isSpiky)).flatMap((layer) => {
    const found = extremesOf(layer === own ? solution : others[layer.name], domain, lattice, layer.value);
    return found ? { name: layer.name, ...found } : [];
  });
  const stream = rest.find((layer) => layer.name === 'Stream function');
  const streamlines = stream && streamlinesOf(lattice, stream);
  // The solution keeps its own interfaces when a job moves these out of its thread.
  const view = { summary, lattice, layers, extremes, cuts, streamlines, interfaces: interfaces?.slice() };
  if (!solution.iterates?.length) return view;

  const coarse = latticeOf(domain, ITERATE_CELLS[domain.dimension], cuts);
  const [converged, ...kept] = [solution, ...solution.iterates].map((surface) =>
    sampled(coarse, (x, y, z) => surface.value(x, y, z), checkpoint),
  );
  const frames = kept.map((values, k) => ({ step: iterateSteps?.[k] ?? k + 1, values }));
  return { ...view, iterates: { name, lattice: coarse, frames, converged } };
}
