import type { Domain, Vector } from './domain/domain';
import type { PictureGrid } from './lattice';
import type { Surface } from './method';

export interface Extreme {
  readonly value: number;
  /** Absent where the value is taken in several places, as along a side that is held at it. */
  readonly at?: Vector;
}

export interface Extremes {
  readonly least: Extreme;
  readonly most: Extreme;
}

/** The search's step falls from a cell of the lattice to a millionth of one. */
const HALVINGS = 20;
const MOST_MOVES = 4;

/**
 * The least and greatest values of a function, found by a compass search from the extremes of its samples on a lattice.
 * A peak that is narrower than the lattice's cells, and away from those samples, can be missed.
 */
export function extremesOf(
  surface: Surface,
  domain: Domain,
  { axes, places }: PictureGrid,
  samples: Float64Array,
): Extremes | undefined {
  const cells = axes.map((axis) => (axis[axis.length - 1] - axis[0]) / (axis.length - 1));

  function climb(node: number, sign: 1 | -1): Required<Extreme> {
    let best: Required<Extreme> = {
      value: samples[node],
      at: [places[3 * node], places[3 * node + 1], places[3 * node + 2]],
    };
    const moveBy = (axis: number, step: number): boolean => {
      const at: [number, number, number] = [...best.at];
      at[axis] = Math.min(domain.max[axis], Math.max(domain.min[axis], at[axis] + step));
      const value = domain.isBox || domain.contains(...at) ? surface.value(...at) : NaN;
      const isBetter = Number.isFinite(value) && sign * (value - best.value) > 0;
      if (isBetter) best = { value, at };
      return isBetter;
    };
    for (let halving = 0; halving <= HALVINGS; halving++) {
      const improves = (cell: number, axis: number): boolean =>
        moveBy(axis, cell / 2 ** halving) || moveBy(axis, -cell / 2 ** halving);
      for (let moves = 0; moves < MOST_MOVES; moves++) if (!cells.map(improves).includes(true)) break;
    }
    return best;
  }

  const nodes = [...samples.keys()].filter((node) => !Number.isNaN(samples[node]));
  if (nodes.length === 0) return undefined;
  const lowest = nodes.reduce((a, b) => (samples[b] < samples[a] ? b : a));
  const highest = nodes.reduce((a, b) => (samples[b] > samples[a] ? b : a));
  const [least, most] = [climb(lowest, -1), climb(highest, 1)];
  const rounding = 1e-12 * Math.max(Math.abs(most.value), Math.abs(least.value));
  const cleaned = ({ value, at }: Extreme): Extreme => {
    const isShared = samples.filter((sample) => Math.abs(sample - value) <= rounding).length > 1;
    return { value: Math.abs(value) > rounding ? value : 0, at: isShared ? undefined : at };
  };
  return { least: cleaned(least), most: cleaned(most) };
}
