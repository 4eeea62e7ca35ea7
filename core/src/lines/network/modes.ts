import { LIGHT_SPEED } from '../../constants';
import { abs, complex, conj, div, mul, ONE, scale, sqrt, sub, type Complex } from '../../numerics/complex';
import { complexEigen } from '../../numerics/complex-eigen';
import {
  applyComplex,
  complexMatrix,
  dotComplex,
  multiplyComplex,
  solveComplex,
  transposeComplex,
  type ComplexMatrix,
} from '../../numerics/complex-matrix';
import type { Matrix } from '../../numerics/matrix';
import { symmetricEigen } from '../../numerics/symmetric-eigen';
import type { LineAtFrequency } from '../frequency/types';
import { immittanceOf } from './immittance';

const DB_PER_NEPER = 20 / Math.LN10;

/** A wave that keeps its shape along the line. None of its numbers is bracketed. */
export interface LossyMode {
  /** "even" and "odd" for a symmetric pair, and otherwise "mode 1" onwards, slowest first. */
  readonly name: string;
  /** α + jβ, per metre. */
  readonly gamma: Complex;
  /** vᵀv / vᵀi in Ω, which is the impedance of each signal in an even or odd mode. */
  readonly z0: Complex;
  /**
   * `z0` is the power-current impedance. These real parts use the voltage along the shortest path to ground in place of
   * the current, or of the power. All three agree on a TEM line.
   */
  readonly z0PowerVoltage: number;
  readonly z0VoltageCurrent: number;
  /** From the phase constant. */
  readonly epsEff: number;
  /** Phase delay, s/m. */
  readonly delay: number;
  /** Attenuation in dB/m: the sum of the three below. */
  readonly loss: number;
  /** In smooth metal. */
  readonly conductorLoss: number;
  readonly roughnessLoss: number;
  readonly dielectricLoss: number;
  /** On each signal, scaled so that the largest is 1. */
  readonly voltages: Complex[];
  /** Present where it was worth the further solves: at a single frequency, and in the window. */
  readonly errorEstimate?: ModeError;
}

/** Estimates, not bounds, of the absolute numerical error of a mode's figures. That of `z0` is the size of a complex one. */
export interface ModeError extends Pick<
  LossyMode,
  'epsEff' | 'delay' | 'loss' | 'conductorLoss' | 'roughnessLoss' | 'dielectricLoss'
> {
  readonly z0: number;
  /** Of the imaginary part of `z0` alone. */
  readonly reactance: number;
}

/** Whether the two signals of a pair have the same constants. Equal shapes of unlike metals do not. */
export function isBalanced({ R, L, G, C }: LineAtFrequency): boolean {
  const alike = (a: Matrix): boolean => Math.abs(a[0][0] - a[1][1]) <= 5e-3 * (a[0][0] + a[1][1]);
  return R.length === 2 && [R, L, G, C].every(alike);
}

/** @param symmetric Whether the line is a pair that a symmetry swaps, whose modes are then even and odd. */
export function modesOf(line: LineAtFrequency, symmetric: boolean = false): LossyMode[] {
  const { Z, Y } = immittanceOf(line);
  const omega = 2 * Math.PI * line.frequency;
  const [R, roughR, G] = [line.R, line.roughR, line.G].map((matrix) => complexMatrix(matrix));
  const pathVoltage = line.pathVoltage && complexMatrix(line.pathVoltage);

  const mode = (voltages: Complex[], squared: Complex): Omit<LossyMode, 'name'> => {
    const gamma = propagation(squared);
    const currents = applyComplex(Y, voltages).map((value) => div(value, gamma));
    // The wave loses iᴴRi in the metal and vᴴGv in the dielectric.
    const heat = (a: ComplexMatrix, x: Complex[]): number =>
      Math.max(0, dotComplex(x.map(conj), applyComplex(a, x)).re);
    const [metal, rough, dielectric] = [heat(R, currents), heat(roughR, currents), heat(G, voltages)];
    const share = metal + dielectric > 0 ? (DB_PER_NEPER * gamma.re) / (metal + dielectric) : 0;
    const z0 = div(dotComplex(voltages, voltages), dotComplex(voltages, currents));
    const alongPaths = pathVoltage ? applyComplex(pathVoltage, voltages) : voltages;
    const voltageRatio = div(dotComplex(alongPaths, currents), dotComplex(voltages, currents)).re;
    return {
      gamma,
      z0,
      z0PowerVoltage: z0.re * voltageRatio ** 2,
      z0VoltageCurrent: z0.re * voltageRatio,
      epsEff: ((gamma.im * LIGHT_SPEED) / omega) ** 2,
      delay: gamma.im / omega,
      loss: share * (metal + dielectric),
      conductorLoss: share * (metal - rough),
      roughnessLoss: share * rough,
      dielectricLoss: share * dielectric,
      voltages,
    };
  };

  if (symmetric) {
    return [1, -1].map((sign) => {
      const voltages = [ONE, complex(sign)];
      const along = (a: ComplexMatrix): Complex => scale(dotComplex(voltages, applyComplex(a, voltages)), 0.5);
      return { name: sign > 0 ? 'even' : 'odd', ...mode(voltages, mul(along(Z), along(Y))) };
    });
  }
  const { values, vectors } = complexEigen(multiplyComplex(Z, Y));
  // Where all waves have one speed and loss, any pattern is a mode. Those of C have the same impedance on every signal.
  const isDegenerate =
    values.length > 1 && values.every((squared) => abs(sub(squared, values[0])) < 1e-11 * abs(squared));
  const modes = isDegenerate
    ? symmetricEigen(line.C)
        .vectors.reverse()
        .map((pattern) => mode(withLargestOne(pattern), values[0]))
    : values.map((squared, k) => mode(vectors[k], squared)).sort((a, b) => b.delay - a.delay);
  return modes.map((found, k) => ({ name: `mode ${k + 1}`, ...found }));
}

/** The matrix Zc with v = Zc·i for every forward wave, Ω. */
export function characteristicImpedance(line: LineAtFrequency): ComplexMatrix {
  const { Y } = immittanceOf(line);
  const modes = modesOf(line);
  const currents = modes.map(({ voltages, gamma }) => applyComplex(Y, voltages).map((value) => div(value, gamma)));
  return transposeComplex(
    solveComplex(
      currents,
      modes.map(({ voltages }) => voltages),
    ),
  );
}

function withLargestOne(pattern: readonly number[]): Complex[] {
  const largest = pattern.reduce((best, entry) => (Math.abs(entry) > Math.abs(best) * (1 + 1e-6) ? entry : best));
  return pattern.map((entry) => complex(entry / largest));
}

/** The root in the first quadrant. Rounding can put γ² of a lossless line just below the negative real axis. */
function propagation(squared: Complex): Complex {
  return sqrt(complex(squared.re, Math.abs(squared.im)));
}
