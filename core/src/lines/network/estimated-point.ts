import { abs, conj, sub } from '../../numerics/complex';
import { dotComplex } from '../../numerics/complex-matrix';
import { scaled, tabulate, type Matrix } from '../../numerics/matrix';
import type { ConstantErrors, LineAtFrequency, LineModel, MatrixErrors } from '../frequency/types';
import { modesOf, type LossyMode, type ModeError } from './modes';
import type { PairAtFrequency } from './pair';
import type { LinePoint } from './response';

const CONSTANTS = ['R', 'L', 'G', 'C'] as const;

/** The point with estimates of its errors and its modes'. The first call on a model takes further field solves. */
export function withErrors(model: LineModel, point: LinePoint): LinePoint & { readonly errorEstimate: MatrixErrors } {
  const errors = model.errorAt(point.frequency);
  const symmetric = point.modes[0].name === 'even';
  const moved = movedLines(point, errors).map((line) => modesOf(line, symmetric));
  const modes = point.modes.map((mode) => {
    const errorEstimate = modeError(
      mode,
      moved.map((others) => nearestTo(mode, others)),
    );
    return { ...mode, errorEstimate };
  });
  const entries = (key: keyof MatrixErrors): Matrix =>
    tabulate(modes.length, modes.length, (i, j) => errors[key] * Math.sqrt(point[key][i][i] * point[key][j][j]));
  return { ...point, modes, errorEstimate: { R: entries('R'), L: entries('L'), G: entries('G'), C: entries('C') } };
}

/** The line with each of its constants in turn moved by its error. */
function movedLines(line: LineAtFrequency, errors: ConstantErrors): LineAtFrequency[] {
  return CONSTANTS.map((key) => ({
    ...line,
    [key]: scaled(line[key], 1 + errors[key]),
    ...(key === 'R' && { roughR: scaled(line.roughR, 1 + errors.R) }),
  }));
}

/** The largest relative error of any mode's loss, effective permittivity and impedance. */
export function worstErrors(modes: readonly LossyMode[]): Record<'loss' | 'epsEff' | 'z0', number> {
  const worst = (key: keyof ModeError, size: (mode: LossyMode) => number): number =>
    Math.max(...modes.map((mode) => (size(mode) > 0 ? (mode.errorEstimate?.[key] ?? 0) / size(mode) : 0)));
  return {
    loss: worst('loss', ({ loss }) => loss),
    epsEff: worst('epsEff', ({ epsEff }) => epsEff),
    z0: worst('z0', ({ z0 }) => abs(z0)),
  };
}

/** The errors of a pair's own figures, from those of its modes. A symmetric pair's skew is exactly zero. */
export function pairErrors({ zDiff, zCommon }: PairAtFrequency, modes: readonly LossyMode[]): PairAtFrequency {
  const { z0 } = worstErrors(modes);
  const isSymmetric = modes.some(({ name }) => name === 'even');
  const skew = isSymmetric ? 0 : Math.max(...modes.map(({ errorEstimate }) => errorEstimate?.delay ?? 0));
  return { zDiff: z0 * zDiff, zCommon: z0 * zCommon, skew };
}

/** Modes of nearly one speed may change places, so they are told by their voltages. */
function nearestTo({ voltages }: LossyMode, others: readonly LossyMode[]): LossyMode {
  const conjugates = voltages.map(conj);
  const overlaps = others.map(
    (other) => abs(dotComplex(conjugates, other.voltages)) / Math.hypot(...other.voltages.map(abs)),
  );
  return others[Math.max(0, overlaps.indexOf(Math.max(...overlaps)))];
}

/** The signs of the errors are not known, so their effects add. */
function modeError(mode: LossyMode, moved: readonly LossyMode[]): ModeError {
  const total = (change: (other: LossyMode) => number): number =>
    moved.reduce((sum, other) => sum + Math.abs(change(other)), 0);
  const of = (key: Exclude<keyof ModeError, 'z0' | 'reactance'>): number => total((other) => other[key] - mode[key]);
  return {
    z0: total(({ z0 }) => abs(sub(z0, mode.z0))),
    reactance: total(({ z0 }) => z0.im - mode.z0.im),
    epsEff: of('epsEff'),
    delay: of('delay'),
    loss: of('loss'),
    conductorLoss: of('conductorLoss'),
    roughnessLoss: of('roughnessLoss'),
    dielectricLoss: of('dielectricLoss'),
  };
}
