import { type Attempt, type Scattering } from '../../components/attempt';
import type { Check } from '../../components/contents';
import { tidied } from '../../components/printed/attempt';
import { checkedFrequencies, judge, type Response } from '../../components/printed/goals';
import { boxed, type Dimensions, type Printed } from '../../components/printed/printed';
import {
  circuitResponse,
  correctionFrom,
  tuned,
  tunedFrequencies,
  worstExcess,
  type Correction,
} from '../../components/printed/tuning';
import type { SizedLine } from '../../components/sized-line';
import { frequencyBeside } from '../../lines/network/group-delay';
import { withReferences } from '../../lines/network/references';
import { spaced } from '../../lines/network/sweep';
import { combineComplex, type ComplexMatrix } from '../../numerics/complex-matrix';
import { solveBand, type BandSolution } from '../../planar/band';
import { planAt, planGrids } from '../../planar/plan';
import { REFERENCE } from '../../planar/reduced';
import { betweenGrids } from '../../planar/solve';
import { runHere, type PlanarControl } from '../../planar/tasks';
import { judgedSolution, type SolvedLayout } from '../layout';

const MOST_SOLVES = 6;
/** Of `worstExcess`. A correction that gains less than this, twice, has reached what the form can do. */
const LEAST_GAIN = 0.01;

export interface FullWave {
  readonly attempt: Attempt;
  readonly printed: Printed;
  readonly solved: SolvedLayout;
  /** Its S-matrices in 50 Ω, at the plot's frequencies. */
  readonly plotted: readonly ComplexMatrix[];
  /** How many layouts were solved. */
  readonly solves: number;
  /** The checks that are met, but not on the coarser grid, as they stand there. */
  readonly doubtful: readonly Check[];
  /** Makes the circuit behave as the layout does. */
  readonly correction: Correction;
  /** The circuit of the final dimensions, as it is without that. */
  readonly circuit: Scattering;
}

interface Trial {
  readonly dimensions: Dimensions;
  readonly band: BandSolution;
  readonly response: Response;
  readonly excess: number;
  readonly correction: Correction;
}

/** Straight between the frequencies that were solved, and exact at them. */
function interpolated(frequencies: readonly number[], matrices: readonly ComplexMatrix[]): Response {
  return (frequency) => {
    const above = frequencies.findIndex((known) => known >= frequency);
    if (above <= 0) return matrices[above === 0 ? 0 : matrices.length - 1];
    const share = (frequency - frequencies[above - 1]) / (frequencies[above] - frequencies[above - 1]);
    return combineComplex(1 - share, matrices[above - 1], share, matrices[above]);
  };
}

/** Solves a component's layout in full, corrects its circuit by that, and tunes it again, until it is met or gains no more. */
export async function solveAsDrawn(
  made: Attempt,
  printed: Printed,
  line: SizedLine,
  control: PlanarControl,
): Promise<FullWave> {
  const { checkpoint, progress, runPlanar = runHere(checkpoint) } = control;
  const { sweep } = made;
  const plotted = sweep ? spaced(sweep.from, sweep.to, sweep.points ?? 201, sweep.spacing) : [];
  const besides = sweep ? plotted.map((frequency) => frequencyBeside(frequency, sweep)) : [];
  const wanted = [...plotted, ...besides, ...tunedFrequencies(printed), ...printed.goals.flatMap(checkedFrequencies)];
  const frequencies = wanted
    .sort((a, b) => a - b)
    .filter((frequency, k) => k === 0 || frequency > wanted[k - 1] * (1 + 1e-12));
  const top = frequencies[frequencies.length - 1];
  const layoutOf = (dimensions: Dimensions): ReturnType<typeof boxed> =>
    boxed(printed.artwork(dimensions), printed.board);
  // One level serves every trial, or the change of grid would be taken for that of the dimensions.
  const [, { level }] = planGrids(layoutOf(printed.dimensions), top);

  const responseIn = ({ points }: BandSolution): Response => {
    const network = { frequencies, matrices: points.map(({ scattering }) => scattering), reference: REFERENCE };
    return interpolated(frequencies, withReferences(network, printed.references).matrices);
  };
  const trial = async (dimensions: Dimensions, last?: Trial): Promise<Trial> => {
    const band = await solveBand(planAt(layoutOf(dimensions), top, level), frequencies, runPlanar, last?.band.solved);
    const response = responseIn(band);
    const correction = correctionFrom(printed, dimensions, response, last?.correction);
    return { dimensions, band, response, excess: worstExcess(printed, response), correction };
  };
  let last = await trial(printed.dimensions);
  let [best, solves, stalls] = [last, 1, 0];
  while (printed.variables.length > 0 && best.excess > 0 && solves < MOST_SOLVES && stalls < 2) {
    progress?.(solves / (MOST_SOLVES + 1));
    const dimensions = tidied(tuned(printed, last.dimensions, last.correction), line);
    if (Object.keys(dimensions).every((name) => Math.abs(dimensions[name] / last.dimensions[name] - 1) < 3e-4)) break;
    last = await trial(dimensions, last);
    solves++;
    if (last.excess > best.excess - LEAST_GAIN) stalls++;
    if (last.excess < best.excess) best = last;
  }

  const { dimensions, band, response, correction } = best;
  const coarse = await solveBand(planAt(band.plan.layout, top, level - 1), frequencies, runPlanar, band.solved);
  const { checks, figures } = judge(printed.goals, response);
  const doubtful = judge(printed.goals, responseIn(coarse)).checks.filter(({ met }, k) => !met && checks[k].met);
  const attempt: Attempt = {
    ...made,
    dimensions,
    ...printed.describe?.(dimensions),
    checks,
    figures: [...figures, ...(printed.figures?.(response, dimensions) ?? [])],
    solved: response,
  };
  return {
    attempt,
    printed: { ...printed, dimensions },
    solved: judgedSolution(betweenGrids(coarse, band, frequencies), 'fine'),
    plotted: plotted.map(
      interpolated(
        frequencies,
        band.points.map(({ scattering }) => scattering),
      ),
    ),
    solves,
    doubtful,
    correction,
    circuit: circuitResponse(printed, dimensions),
  };
}
