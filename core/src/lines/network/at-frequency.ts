import { InputError } from '../../errors';
import { hertzText } from '../../expressions/hertz-text';
import type { ComplexMatrix } from '../../numerics/complex-matrix';
import { peakPower } from '../frequency/peak-power';
import type { MatrixErrors, PeakPower } from '../frequency/types';
import type { LineAnalysis } from '../results';
import type { CrossSection } from '../section';
import { pairErrors, worstErrors } from './estimated-point';
import { characteristicImpedance, type LossyMode, type ModeError } from './modes';
import { pairAtFrequency, type PairAtFrequency } from './pair';
import { refinedPoint, toleranceAtFrequency, type PointOptions, type RefinedPoint } from './refined-point';
import type { LinePoint } from './response';

type Wave = Omit<LossyMode, 'name' | 'voltages' | 'errorEstimate'>;

/** What `analyze --frequency --json` adds, in SI units but for losses in dB/m. The keys of a mode are present for one signal. */
export interface AtFrequency
  extends Omit<LinePoint, 'roughR' | 'pathVoltage' | 'errorEstimate'>, Partial<Wave>, Partial<PairAtFrequency> {
  readonly Zc: ComplexMatrix;
  /** Estimates, not bounds, of the absolute numerical error of the figures of the same names. */
  readonly errorEstimate: MatrixErrors & Partial<ModeError> & Partial<PairAtFrequency>;
  /** The largest of those errors, relative to its figure, in any mode's loss, effective permittivity or impedance. */
  readonly reached: number;
  /** False only where a tolerance was asked for and `reached` exceeds it. `shortfall` then gives the cause. */
  readonly converged: boolean;
  readonly shortfall?: string;
  readonly cutoff: number | null;
  readonly surfaceWaveLimit: number | null;
  /** Null where it cannot be found, for which `warnings` gives the reason. */
  readonly peakPower: PeakPower | null;
  readonly warnings: string[];
  /** What is taken for granted about how the line is built. */
  readonly assumptions: readonly string[];
}

export function analyzeAtFrequency(
  section: CrossSection,
  frequency: number,
  options: PointOptions & { readonly cornerRadius?: number } = {},
): LineAnalysis & { readonly atFrequency: AtFrequency } {
  const refined = refinedPoint(section, frequency, options);
  const { analysis, model, point, reached } = refined;
  const tolerance = toleranceAtFrequency(options);
  const { R, L, G, C, modes, radiationLoss } = point;
  const warnings = model.warnings.map(({ text }) => text);
  let peak: PeakPower | null = null;
  try {
    peak = peakPower(section, { frequency, cornerRadius: options.cornerRadius, checkpoint: options.checkpoint });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    warnings.push(`There is no peak power: ${error.reason}.`);
  }
  const atFrequency: AtFrequency = {
    frequency,
    R,
    L,
    G,
    C,
    ...(modes.length === 1 && waveOf(modes[0])),
    ...(modes.length === 2 && pairAtFrequency(point)),
    Zc: characteristicImpedance(point),
    modes,
    errorEstimate: {
      ...point.errorEstimate,
      ...(modes.length === 1 && modes[0].errorEstimate),
      ...(modes.length === 2 && pairErrors(pairAtFrequency(point), modes)),
    },
    reached,
    converged: reached <= tolerance,
    ...(reached > tolerance && { shortfall: shortfallOf(refined, tolerance) }),
    ...(radiationLoss ? { radiationLoss } : {}),
    cutoff: model.cutoff,
    surfaceWaveLimit: model.surfaceWaveLimit,
    peakPower: peak,
    warnings,
    assumptions: model.assumptions,
  };
  return { ...analysis, atFrequency };
}

function shortfallOf({ model, point, reached }: RefinedPoint, tolerance: number): string {
  const { loss, epsEff } = worstErrors(point.modes);
  const figure = reached === loss ? 'loss' : reached === epsEff ? 'effective permittivity' : 'impedance';
  return (
    `the tolerance ${tolerance.toExponential()} was not met at ${hertzText(point.frequency)}; the estimated error of the ` +
    `${figure} reached ${reached.toExponential(2)}, and refining ${model.errorAt(point.frequency).chiefSource} gains no more`
  );
}

function waveOf(mode: LossyMode): Wave {
  const { gamma, z0, z0PowerVoltage, z0VoltageCurrent, epsEff, delay } = mode;
  const { loss, conductorLoss, roughnessLoss, dielectricLoss } = mode;
  return {
    gamma,
    z0,
    z0PowerVoltage,
    z0VoltageCurrent,
    epsEff,
    delay,
    loss,
    conductorLoss,
    roughnessLoss,
    dielectricLoss,
  };
}
