import { type Attempt, type Scattering } from '../../components/attempt';
import type { Check } from '../../components/contents';
import { tidied } from '../../components/printed/attempt';
import { checkedFrequencies, judge, type Response } from '../../components/printed/goals';
import type { Dimensions, Printed } from '../../components/printed/printed';
import {
  circuitResponse,
  correctionFrom,
  expectedStanding,
  standingOf,
  tuned,
  tunedFrequencies,
  type Correction,
  type Standing,
} from '../../components/printed/tuning';
import type { SizedLine } from '../../components/sized-line';
import { frequencyBeside } from '../../lines/network/group-delay';
import { withReferences } from '../../lines/network/references';
import { spaced } from '../../lines/network/sweep';
import { combineComplex, type ComplexMatrix } from '../../numerics/complex-matrix';
import { solveBand, type BandSolution } from '../../planar/band';
import { planAt, planGrids } from '../../planar/plan';
import { REFERENCE } from '../../planar/ports';
import { betweenGrids } from '../../planar/solve';
import { runHere, type PlanarControl } from '../../planar/tasks';
import { judgedSolution, type SolvedLayout } from '../layout';
import { layoutsOf } from './box';
import type { CloseCall } from './result';

/** On each grid. */
const MOST_SOLVES = 4;
/** Of a `Standing`. A correction that gains less than this, twice, has reached what the form can do. */
const LEAST_GAIN = 0.01;
/** A layout that passes is solved again only for this much more room. */
const WORTHWHILE_ROOM = 0.05;

export interface FullWave {
  readonly attempt: Attempt;
  readonly printed: Printed;
  readonly solved: SolvedLayout;
  /** Its S-matrices in 50 Ω, at the plot's frequencies. */
  readonly plotted: readonly ComplexMatrix[];
  /** How many sets of dimensions were solved. */
  readonly solves: number;
  readonly closeCalls: readonly CloseCall[];
  readonly standing: Standing;
  /** Makes the circuit behave as the layout does. */
  readonly correction: Correction;
  /** The circuit of the final dimensions, as it is without that. */
  readonly circuit: Scattering;
}

interface Trial {
  readonly dimensions: Dimensions;
  readonly band: BandSolution;
  readonly response: Response;
  readonly isMet: boolean;
  readonly standing: Standing;
  /** It is fitted when it is first asked for. */
  correction(): Correction;
}

/** Whether one trial beats another by some margin: in the verdict, then in the guarded bands, and then in its room. */
function beats(a: Trial, b: Trial, margin: number = 0): boolean {
  if (a.isMet !== b.isMet) return a.isMet;
  const key = Math.max(a.standing.excess, b.standing.excess) > 0 ? 'excess' : 'lackOfRoom';
  return a.standing[key] < b.standing[key] - margin;
}

export function closeCallsOf(fine: readonly Check[], coarse: readonly Check[]): CloseCall[] {
  return fine
    .map(({ key, label, value, limit }, k) => ({
      key,
      label,
      margin: Math.abs(value - limit),
      change: Math.abs(value - coarse[k].value),
    }))
    .filter(({ margin, change }) => margin < change);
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

/** Solves a component's layout in full, corrects its circuit by that, and tunes it again, until it has room or gains no more. */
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
  const layoutOf = layoutsOf(printed);
  // The levels are those of the first layout, or a change of grid would be taken for that of the dimensions.
  const [{ level: coarser }, { level: finer }] = planGrids(layoutOf(printed.dimensions), top);

  const responseIn = ({ points }: BandSolution): Response => {
    const network = { frequencies, matrices: points.map(({ scattering }) => scattering), reference: REFERENCE };
    return interpolated(frequencies, withReferences(network, printed.references).matrices);
  };
  let latest: Correction | undefined;
  const trial = async (dimensions: Dimensions, level: number, last?: Trial): Promise<Trial> => {
    const band = await solveBand(planAt(layoutOf(dimensions), top, level), frequencies, runPlanar, last?.band.solved);
    const response = responseIn(band);
    const isMet = judge(printed.goals, response).checks.every(({ met }) => met);
    let fitted: Correction | undefined;
    const correction = (): Correction => (fitted ??= latest = correctionFrom(printed, dimensions, response, latest));
    return { dimensions, band, response, isMet, standing: standingOf(printed, response), correction };
  };
  const isWorthSolving = (dimensions: Dimensions, last: Trial, { standing }: Trial): boolean => {
    if (Object.keys(dimensions).every((name) => Math.abs(dimensions[name] / last.dimensions[name] - 1) < 3e-4))
      return false;
    if (standing.excess > 0) return true;
    return expectedStanding(printed, dimensions, last.correction()).lackOfRoom < standing.lackOfRoom - WORTHWHILE_ROOM;
  };
  let solves = 1;
  const improved = async (first: Trial): Promise<Trial> => {
    if (printed.variables.length === 0) return first;
    let [best, last, stalls] = [first, first, 0];
    for (let count = 1; count < MOST_SOLVES && stalls < 2 && best.standing.lackOfRoom > 0; count++) {
      progress?.(solves / (2 * MOST_SOLVES));
      const dimensions = tidied(tuned(printed, last.dimensions, last.correction()), line);
      if (!isWorthSolving(dimensions, last, best)) break;
      last = await trial(dimensions, first.band.plan.level, last);
      solves++;
      if (!beats(last, best, LEAST_GAIN)) stalls++;
      if (beats(last, best)) best = last;
    }
    return best;
  };
  // The circuit is much further out than the coarser grid, so the cheap solves make most of the correction.
  const draft = await improved(await trial(printed.dimensions, coarser));
  const best = await improved(await trial(draft.dimensions, finer, draft));

  const { dimensions, band, response, standing } = best;
  const coarse = dimensions === draft.dimensions ? draft : await trial(dimensions, coarser, best);
  const { checks, figures } = judge(printed.goals, response);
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
    solved: judgedSolution(betweenGrids(coarse.band, band, frequencies), 'fine'),
    plotted: plotted.map(
      interpolated(
        frequencies,
        band.points.map(({ scattering }) => scattering),
      ),
    ),
    solves,
    closeCalls: closeCallsOf(checks, judge(printed.goals, coarse.response).checks),
    standing,
    correction: best.correction(),
    circuit: circuitResponse(printed, dimensions),
  };
}
