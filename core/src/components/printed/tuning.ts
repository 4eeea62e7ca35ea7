import { spaced } from '../../lines/network/sweep';
import { dot } from '../../numerics/matrix';
import { minimiseSquares } from '../../numerics/optimisation';
import type { Board } from './board';
import { figureFrom, type Response } from './goals';
import type { Dimensions, Goal, Printed } from './printed';

/** Each goal's band is widened by this share, which leaves room for the solver's own error in frequency. */
const GUARD = 0.004;
/** A filter also aims at bands that are wider by these shares. The usual tolerance of Dk moves it by nearly 1 %. */
const SPREADS = [0.008, 0.012];
/** Of `excessOf`: 0.8 dB of a return loss or a stop band, or a tenth of a pass band's loss. */
const ROOM = 0.1;
/** A return loss that is only wished for may fall 2 dB short. */
const WISH_SLACK = 0.25;
const SAMPLES_PER_GOAL = 19;
/** Logarithms of dimensions are moved in these units, so that the optimiser's small steps rise above the field solver's noise. */
const UNITS = { resonant: 0.02, other: 0.2 };
const DIFFERENCE_STEP = 0.02;
/** Keeps a dimension that matters little near its start. */
const TETHER = 0.01;
/** Of `excessOf`. A design that misses by more is not worth the loss of all that it only wishes for. */
const NEAR_MISS = 0.1;

/** The weights of what is only wished for and of the wider bands, and how steeply a penalty rises at its limit. */
interface Aim {
  readonly wish: number;
  readonly spare: number;
  readonly steepness: number;
}

/** The second is for a design that misses with the first. */
const AIMS = {
  roomy: { wish: 0.5, spare: 0.5, steepness: 5 },
  strict: { wish: 0.05, spare: 0, steepness: 20 },
} satisfies Record<string, Aim>;

interface Sample {
  readonly goal: Goal;
  readonly frequency: number;
  /** Beyond the guard. */
  readonly isSpare?: boolean;
}

/** The size of each sample's wave, for some dimensions. */
type Model = (dimensions: Dimensions) => number[];

/** How the circuit differs from the layout near some dimensions. */
export interface Correction {
  /** The circuit behaves as the layout does when its dimensions are multiplied by these. */
  readonly factors: Dimensions;
  /** What is left after that: the layout's wave at each sample, and the circuit's. */
  readonly solved: readonly number[];
  readonly modelled: readonly number[];
}

function samplesOf({ goals, hasSkirts }: Printed): Sample[] {
  return goals.flatMap((goal) => {
    const guarded = spaced(goal.from * (1 - GUARD), goal.to * (1 + GUARD), SAMPLES_PER_GOAL, 'linear');
    const spare = hasSkirts ? SPREADS.flatMap((share) => [goal.from * (1 - share), goal.to * (1 + share)]) : [];
    return [
      ...guarded.map((frequency) => ({ goal, frequency })),
      ...spare.map((frequency) => ({ goal, frequency, isSpare: true })),
    ];
  });
}

export const tunedFrequencies = (printed: Printed): number[] => samplesOf(printed).map(({ frequency }) => frequency);

export function scaledBy(dimensions: Dimensions, factors: Dimensions = {}): Dimensions {
  return Object.fromEntries(Object.entries(dimensions).map(([name, size]) => [name, size * (factors[name] ?? 1)]));
}

export function circuitResponse(printed: Printed, dimensions: Dimensions, board: Board = printed.board): Response {
  const circuit = printed.circuit(dimensions, board);
  const known = new Map<number, ReturnType<Response>>();
  return (frequency) => {
    const s = known.get(frequency) ?? circuit.scattering(frequency, printed.references);
    known.set(frequency, s);
    return s;
  };
}

const wavesIn = (samples: readonly Sample[], response: Response): number[] =>
  samples.map(({ goal, frequency }) => goal.magnitude(response(frequency), frequency));

/** The size of a changed circuit's wave, corrected by how the layout's differed from the circuit's before the change. */
export function carriedOver(wave: number, solved: number, modelled: number, isNull: boolean = false): number {
  if (isNull) return Math.max(0, wave + solved - modelled);
  // Near a zero of either, their ratio says nothing of other dimensions.
  return wave * Math.min(3, Math.max(1 / 3, solved / modelled));
}

function modelOf(printed: Printed, correction?: Correction): Model {
  const samples = samplesOf(printed);
  return (dimensions) => {
    printed.board.checkpoint();
    const waves = wavesIn(samples, circuitResponse(printed, scaledBy(dimensions, correction?.factors)));
    if (!correction) return waves;
    const { solved, modelled } = correction;
    return waves.map((wave, k) => carriedOver(wave, solved[k], modelled[k], samples[k].goal.isNull));
  };
}

/** How far a wave is past its limit: about 1 when it is clearly so, and negative within it. */
function excessOf(goal: Goal, wave: number): number {
  const { limit, sense, centre } = goal;
  const figure = figureFrom(goal, wave);
  if (centre !== undefined) return figure / limit - 1;
  return sense === 'atLeast' ? (limit - figure) / 8 : Math.log(Math.max(figure, 1e-3 * limit) / limit);
}

/** How a design stands against the goals of its verdict. Each figure is an excess, and so is negative when all is well. */
export interface Standing {
  /** The worst over the guarded bands. */
  readonly excess: number;
  /** The worst of that with some room asked for, of a filter's wider bands, and of what is only wished for. */
  readonly lackOfRoom: number;
}

function standingFrom(samples: readonly Sample[], waves: readonly number[]): Standing {
  const worst = (isCounted: (sample: Sample) => boolean): number =>
    Math.max(...samples.flatMap((sample, k) => (isCounted(sample) ? [excessOf(sample.goal, waves[k])] : [])));
  const excess = worst(({ goal, isSpare }) => !goal.isWish && !isSpare);
  const wider = worst(({ goal }) => !goal.isWish);
  const wished = worst(({ isSpare }) => !isSpare);
  return { excess, lackOfRoom: Math.max(excess + ROOM, wider, wished - WISH_SLACK) };
}

export function standingOf(printed: Printed, response: Response): Standing {
  const samples = samplesOf(printed);
  return standingFrom(samples, wavesIn(samples, response));
}

/** What the corrected circuit expects of the layout. */
export function expectedStanding(printed: Printed, dimensions: Dimensions, correction: Correction): Standing {
  return standingFrom(samplesOf(printed), modelOf(printed, correction)(dimensions));
}

/** Least squares over a component's variables, after a search along its frequency. */
function fitted(
  { variables }: Printed,
  start: Dimensions,
  residualsOf: (dimensions: Dimensions) => number[],
  isBounded: boolean,
): Dimensions {
  const dimensionsAt = (steps: readonly number[]): Dimensions => {
    const moved = variables.map(({ name, least, most, isResonant }, k): [string, number] => {
      const size = start[name] * Math.exp(steps[k] * (isResonant ? UNITS.resonant : UNITS.other));
      return [name, isBounded ? Math.min(most, Math.max(least, size)) : Math.min(2 * most, Math.max(least / 2, size))];
    });
    return { ...start, ...Object.fromEntries(moved) };
  };
  const residuals = (steps: readonly number[]): number[] => [
    ...residualsOf(dimensionsAt(steps)),
    ...steps.map((step) => TETHER * step),
  ];
  const trials = spaced(-4, 4, 17, 'linear').map((shift) =>
    variables.map(({ isResonant }) => (isResonant ? shift : 0)),
  );
  const costs = trials.map(residuals).map((values) => dot(values, values));
  const options = { tolerance: 4e-3, maxIterations: 25, step: DIFFERENCE_STEP };
  return dimensionsAt(minimiseSquares(residuals, trials[costs.indexOf(Math.min(...costs))], options).x);
}

/** The dimensions that meet the goals with the most room, or miss them least. */
export function tuned(printed: Printed, start: Dimensions, correction?: Correction): Dimensions {
  const [samples, model] = [samplesOf(printed), modelOf(printed, correction)];
  const aimed = (from: Dimensions, aim: Aim): Dimensions => {
    const weights = samples.map(({ goal, isSpare }) => (goal.isWish ? aim.wish : 1) * (isSpare ? aim.spare : 1));
    const penalty = (wave: number, k: number): number =>
      weights[k] * Math.log1p(Math.exp(aim.steepness * excessOf(samples[k].goal, wave)));
    return fitted(printed, from, (dimensions) => model(dimensions).map(penalty), true);
  };
  const excessAt = (dimensions: Dimensions): number => standingFrom(samples, model(dimensions)).excess;
  const roomy = aimed(start, AIMS.roomy);
  if (excessAt(roomy) <= 0) return roomy;
  const strict = aimed(roomy, AIMS.strict);
  return excessAt(strict) <= Math.min(NEAR_MISS, excessAt(roomy)) ? strict : roomy;
}

/**
 * Fits the circuit to a solve of the layout (Bandler et al., Space Mapping Technique for Electromagnetic Optimization, 1994).
 *
 * @param last The correction from other dimensions, to start from.
 */
export function correctionFrom(
  printed: Printed,
  dimensions: Dimensions,
  layout: Response,
  last?: Correction,
): Correction {
  const samples = samplesOf(printed);
  const [solved, model] = [wavesIn(samples, layout), modelOf(printed)];
  const misfit = (trial: Dimensions): number[] => model(trial).map((wave, k) => 5 * (wave - solved[k]));
  const alike = fitted(printed, scaledBy(dimensions, last?.factors), misfit, false);
  const factors = Object.fromEntries(Object.entries(alike).map(([name, size]) => [name, size / dimensions[name]]));
  return { factors, solved, modelled: model(alike) };
}
