import { EPSILON_0, ETA_0, LIGHT_SPEED, MU_0 } from '../../constants';
import { apply, invertDefinite, quadraticForm, scaled, tabulate, type Matrix } from '../../numerics/matrix';
import { generalisedEigen, spectralSum, symmetricEigen } from '../../numerics/symmetric-eigen';
import type { Bracket, LineAnalysis, MatrixBounds, Mode, WaveConstants } from '../results';
import { NO_SKEW, skewOf, unequalPairOf } from './any-pair';
import { midpoint, type Attempt } from './attempt';
import type { Enclosure } from './electrostatics';

const EVEN = [1, 1];
export const ODD = [1, -1];

type LineConstants = Omit<LineAnalysis, 'tolerance' | 'converged' | 'ms'>;

/** Carries the bounds on the two capacitance matrices through to every result. Each step is monotone. */
export function lineConstants(attempt: Attempt): LineConstants {
  const { balanced } = attempt.symmetries;
  const [loaded, vacuum] = [attempt.capacitance, attempt.vacuumCapacitance].map((c) => (balanced ? levelled(c) : c));
  const { problem } = attempt.field;
  const inductance = (c: Matrix): Matrix => scaled(invertDefinite(c), MU_0);
  const wave = (voltages: number[]): WaveConstants => waveOf(loaded, vacuum, voltages, attempt.permittivityRange);
  const Zc = impedanceMatrix(midpoint(loaded), midpoint(vacuum));
  const Zcs = {
    lower: impedanceMatrix(loaded.upper, vacuum.upper),
    upper: impedanceMatrix(loaded.lower, vacuum.lower),
  };
  const bounds = {
    C: entryBounds(scaled(loaded.lower, EPSILON_0), scaled(loaded.upper, EPSILON_0)),
    L: entryBounds(inductance(vacuum.upper), inductance(vacuum.lower)),
    Zc: entryBounds(Zcs.lower, Zcs.upper),
  };
  const C = scaled(midpoint(loaded), EPSILON_0);
  const isPair = problem.signalCount === 2;
  const [least, most] = attempt.permittivityRange;
  const skew = isPair && (balanced || least === most ? NO_SKEW : skewOf(Zc, C, bounds));
  return {
    conductors: attempt.scene.signals.map(({ name }) => name),
    ...(problem.signalCount === 1 && wave([1])),
    ...(balanced && pairOf(wave(EVEN), wave(ODD))),
    ...(isPair && !balanced && unequalPairOf(Zc, Zcs)),
    ...(skew && { skew: skew.value }),
    C,
    L: inductance(midpoint(vacuum)),
    Zc,
    bounds: { ...bounds, ...(skew && { skew: { lower: skew.lower, upper: skew.upper } }) },
    modes: modesOf(loaded, vacuum, Zc, attempt),
    reached: attempt.reached,
    unknowns: attempt.field.unknowns,
    triangles: problem.mesh.count,
    degree: problem.degree,
  };
}

/** The true matrix of a balanced pair is unchanged by swapping the signals, so the mean of both orders bounds it too. */
function levelled(bounds: Enclosure): Enclosure {
  return { lower: meanOfBothOrders(bounds.lower), upper: meanOfBothOrders(bounds.upper) };
}

export function meanOfBothOrders(pair: Matrix): Matrix {
  return tabulate(2, 2, (i, j) => (pair[i][j] + pair[1 - i][1 - j]) / 2);
}

/** Applies a monotone function to a bracket. */
function mapBracket({ value, lower, upper }: Bracket, f: (x: number) => number): Bracket {
  return { value: f(value), lower: Math.min(f(lower), f(upper)), upper: Math.max(f(lower), f(upper)) };
}

/** An effective permittivity cannot leave the range of the materials, which makes it exact in a uniform line. */
function propagationOf(epsEff: Bracket, [least, most]: readonly [number, number]): Omit<WaveConstants, 'z0'> {
  const clamped = mapBracket(epsEff, (eps) => Math.min(most, Math.max(least, eps)));
  return {
    epsEff: clamped,
    velocity: mapBracket(clamped, (eps) => LIGHT_SPEED / Math.sqrt(eps)),
    delay: mapBracket(clamped, (eps) => Math.sqrt(eps) / LIGHT_SPEED),
  };
}

function waveOf(
  loaded: Enclosure,
  vacuum: Enclosure,
  voltages: number[],
  range: readonly [number, number],
): WaveConstants {
  const [c, c0] = [loaded, vacuum].map((bounds): Bracket => {
    const [lower, upper] = [bounds.lower, bounds.upper].map((m) => quadraticForm(m, voltages) / voltages.length);
    return { value: (lower + upper) / 2, lower, upper };
  });
  const impedance = (end: keyof Bracket): number => ETA_0 / Math.sqrt(c[end] * c0[end]);
  return {
    z0: { value: impedance('value'), lower: impedance('upper'), upper: impedance('lower') },
    ...propagationOf({ value: c.value / c0.value, lower: c.lower / c0.upper, upper: c.upper / c0.lower }, range),
  };
}

function pairOf(even: WaveConstants, odd: WaveConstants): Partial<LineAnalysis> {
  const coupling = (ze: number, zo: number): number => 20 * Math.log10((ze - zo) / (ze + zo));
  const couplingDb = {
    value: coupling(even.z0.value, odd.z0.value),
    lower: coupling(even.z0.lower, odd.z0.upper),
    upper: coupling(even.z0.upper, odd.z0.lower),
  };
  return {
    even,
    odd,
    zDiff: mapBracket(odd.z0, (z) => 2 * z),
    zCommon: mapBracket(even.z0, (z) => z / 2),
    ...(Number.isFinite(couplingDb.lower) && { couplingDb }),
  };
}

/** Zc solves Zc·C·Zc = L. It is the geometric mean of L and C⁻¹, which is monotone in both (Ando, 1979). */
function impedanceMatrix(loaded: Matrix, vacuum: Matrix): Matrix {
  return spectralSum(generalisedEigen(loaded, vacuum), (epsEff) => ETA_0 / Math.sqrt(epsEff));
}

/** Between ordered matrices, entry (i, j) lies within √(gap_ii · gap_jj) / 2 of their mean. */
function entryBounds(lower: Matrix, upper: Matrix): MatrixBounds {
  const root = lower.map((row, i) => Math.sqrt(Math.abs(upper[i][i] - row[i])));
  const side = (sign: number): Matrix =>
    tabulate(lower.length, lower.length, (i, j) => (lower[i][j] + upper[i][j] + sign * root[i] * root[j]) / 2);
  return { lower: side(-1), upper: side(1) };
}

/** The modes solve C·v = εeff·C0·v, and by the min-max theorem each εeff moves monotonically with both matrices. */
function modesOf(loaded: Enclosure, vacuum: Enclosure, Zc: Matrix, attempt: Attempt): Mode[] {
  const range = attempt.permittivityRange;
  const { values, vectors } = generalisedEigen(midpoint(loaded), midpoint(vacuum));
  const lower = generalisedEigen(loaded.lower, vacuum.upper).values;
  const upper = generalisedEigen(loaded.upper, vacuum.lower).values;
  // In one material every pattern is a mode; those of Zc are the ones whose currents follow their voltages.
  let patterns = range[0] === range[1] ? symmetricEigen(Zc).vectors : vectors;
  if (attempt.symmetries.balanced) patterns = patterns[0][0] * patterns[0][1] > 0 ? [EVEN, ODD] : [ODD, EVEN];
  const admittance = invertDefinite(Zc);
  return patterns.map((pattern, k) => {
    const peak = pattern.reduce((most, volts) => (Math.abs(volts) > Math.abs(most) ? volts : most));
    const voltages = pattern.map((volts) => volts / peak);
    const epsEff = { value: values[k], lower: lower[k], upper: upper[k] };
    return { ...propagationOf(epsEff, range), voltages, currents: apply(admittance, voltages) };
  });
}
