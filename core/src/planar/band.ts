import { LIGHT_SPEED } from '../constants';
import { abs, complex, sub } from '../numerics/complex';
import type { ComplexMatrix } from '../numerics/complex-matrix';
import { extend, type BasisCurrent } from './basis';
import { highestModes } from './mode-sums';
import type { GridPlan } from './plan';
import { MOST_MISFIT, type PortShunts } from './ports';
import type { Outcomes, PlanarTask, TaskRunner } from './tasks';

/** The band is settled when leaving out the last solve changes no S-parameter by more than this. */
const SETTLED = 4e-3;
const MOST_SOLVES = 24;
/** Frequencies in one task of the reduced model. */
const BATCH = 256;
/** Below this phase across the smallest cell, in radians, rounding swamps the inductance. */
const LEAST_PHASE = 1e-6;

export interface BandPoint {
  readonly scattering: ComplexMatrix;
  /** For a wave of 1 V into each port, the amount of each basis current, with re and im side by side. */
  readonly amounts: Float64Array;
}

/** One grid, solved over a band. */
export interface BandSolution {
  readonly plan: GridPlan;
  readonly basis: readonly BasisCurrent[];
  /** The frequencies of the full solves. */
  readonly solved: readonly number[];
  /** The most that the last solve changed, if that was not little. */
  readonly unsettled: number;
  /** The lowest frequency at which the ports could not be calibrated, if there is one. */
  readonly uncalibratedFrom?: number;
  /** At each frequency that was asked for. */
  readonly points: readonly BandPoint[];
}

export function largestChange(a: ComplexMatrix, b: ComplexMatrix): number {
  return Math.max(...a.flatMap((row, i) => row.map((entry, j) => abs(sub(entry, b[i][j])))));
}

/** Chebyshev's points in √f, or the frequencies themselves where they are no more. */
function nodesOver(frequencies: readonly number[]): number[] {
  const [low, high] = [Math.sqrt(frequencies[0]), Math.sqrt(frequencies[frequencies.length - 1])];
  const count = high < 1.1 * low ? 4 : high < 2 * low ? 6 : 8;
  if (frequencies.length <= count) return [...frequencies];
  return Array.from(
    { length: count },
    (_, k) => ((low + high - (high - low) * Math.cos((Math.PI * k) / (count - 1))) / 2) ** 2,
  );
}

/**
 * Solves in full at a few frequencies, and at the others within the span of those solutions. Solves are added where the
 * last one changed most, until it changes little.
 *
 * @param asked Rising, and not above the plan's top.
 * @param start Where to solve first.
 */
export async function solveBand(
  plan: GridPlan,
  asked: readonly number[],
  run: TaskRunner,
  start?: readonly number[],
): Promise<BandSolution> {
  const outcomeOf = <Task extends PlanarTask>(task: Task): Promise<Outcomes[Task['kind']]> =>
    run(task) as Promise<Outcomes[Task['kind']]>;
  const floor = Math.min(
    plan.top,
    (LEAST_PHASE * Math.max(...highestModes(plan.lines)) * LIGHT_SPEED) / (8 * Math.PI ** 2),
  );
  const frequencies = [...new Set(asked.map((frequency) => Math.max(floor, frequency)))];
  const batches = Array.from({ length: Math.ceil(frequencies.length / BATCH) }, (_, k) =>
    frequencies.slice(k * BATCH, (k + 1) * BATCH),
  );
  const nodes = nodesOver(frequencies);
  const spread = [0.95, 0.05, 0.65, 0.35].map(
    (share) => frequencies[0] + share * (frequencies[frequencies.length - 1] - frequencies[0]),
  );
  const isFew = frequencies.length <= spread.length;
  const basis: BasisCurrent[] = [];
  const solved: number[] = [];
  let shunts: PortShunts[] | undefined;

  for (let next = isFew ? frequencies : (start ?? spread).map((frequency) => Math.max(floor, frequency)); ;) {
    const [solutions, calibrated] = await Promise.all([
      Promise.all(next.map((frequency) => outcomeOf({ kind: 'solve', plan, frequency }))),
      shunts ?? outcomeOf({ kind: 'calibrate', plan, nodes }),
    ]);
    shunts = calibrated;
    let leading = 0;
    for (const atOneFrequency of solutions) {
      leading = basis.length;
      extend(basis, atOneFrequency);
    }
    solved.push(...next);
    const pieces = await outcomeOf({ kind: 'project', plan, nodes, basis });
    const model = { kind: 'evaluate' as const, plan, basis, leading, nodes, pieces, shunts };
    const outcomes = await Promise.all(batches.map((batch) => outcomeOf({ ...model, frequencies: batch })));
    const found = outcomes.flatMap(({ points }) => points);
    const worst = [...(isFew ? [] : found).keys()]
      .filter((k) => !(found[k].change <= SETTLED))
      .sort((a, b) => found[b].change - found[a].change);
    next = nextSolves(
      worst.map((k) => frequencies[k]),
      solved,
      plan.top,
    );
    if (next.length > 0 && solved.length < MOST_SOLVES) continue;

    const uncalibratedFrom = shunts.find(({ misfit }) => !(misfit <= MOST_MISFIT))?.frequency;
    const unsettled = next.length > 0 ? found[worst[0]].change : 0;
    const below = asked.length - frequencies.length;
    const perPoint = 2 * plan.layout.ports.length * basis.length;
    const points = asked.map((frequency, k) => {
      const index = Math.max(0, k - below);
      const first = (index % BATCH) * perPoint;
      return {
        scattering: downTo(found[index].scattering, frequency / floor),
        amounts: outcomes[Math.floor(index / BATCH)].amounts.subarray(first, first + perPoint),
      };
    });
    return { plan, basis, solved, unsettled, uncalibratedFrom, points };
  }
}

/** The worst frequency that is not solved yet, and the worst far from that one: two keep two cores busy. */
function nextSolves(worst: readonly number[], solved: readonly number[], top: number): number[] {
  const fresh = worst.filter((frequency) => !solved.includes(frequency));
  const second = fresh.find((frequency) => Math.abs(frequency - fresh[0]) > 0.05 * top);
  return [...fresh.slice(0, 1), ...(second === undefined ? [] : [second])];
}

/** Towards direct current, the real part of S is level and its imaginary part falls with the frequency. */
function downTo(scattering: ComplexMatrix, share: number): ComplexMatrix {
  return share >= 1 ? scattering : scattering.map((row) => row.map(({ re, im }) => complex(re, im * share)));
}
