import { MU_0 } from '../../constants';
import type { Control } from '../../control';
import { InputError } from '../../errors';
import { MeshError } from '../../geometry/outline';
import { combine, type Matrix } from '../../numerics/matrix';
import { DEFAULT_TOLERANCE, solveSection } from '../analyze';
import { checkSizeAtFrequency } from '../limits';
import type { CrossSection } from '../section';
import { meanOfBothOrders } from '../static/line-constants';
import { ComplexField } from './complex-field';
import { cutoffOf } from './cutoff';
import { checkDielectrics, isConductive } from './dielectric';
import { dispersionOf, withOwnCurrents } from './dispersion';
import { errorEstimator } from './error-estimate';
import { checkMetal } from './metal';
import { radiationOf } from './radiation';
import { seriesModel, type SeriesModel } from './series';
import { complexShunt, firstOrderShunt } from './shunt';
import { substrateCurrentWarnings } from './substrate-currents';
import type { Band, LineAtFrequency, LineModel } from './types';
import { assumptionsOf, limitsOf } from './warnings';

export const FREQUENCY_RANGE = [1e-3, 1e13] as const;

export interface ModelOptions extends Control {
  /** Of the static solve. */
  readonly tolerance?: number;
  /** Set to false for a quasi-static model, which is quicker. */
  readonly dispersion?: boolean;
  /** A tolerance for the solves at frequency, which otherwise work to 1e-4 and take slight loss to first order. */
  readonly refinement?: number;
  /** The only part of the band in which `errorAt` will be called, which makes it quicker. */
  readonly errorBand?: Band;
}

export function checkBand({ from, to }: Band): void {
  if (![from, to].every((frequency) => frequency >= FREQUENCY_RANGE[0] && frequency <= FREQUENCY_RANGE[1])) {
    throw new InputError('frequency', 'must be from 1 mHz to 10 THz');
  }
  if (from > to) throw new InputError('frequency', 'the range must rise');
}

/** Runs work that meshes the section anew, and reports a mesh that fails as a fault of the section. */
export function meshing<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof MeshError)) throw error;
    throw new InputError('section', `this cross-section cannot be resolved at frequency: ${error.message}`);
  }
}

/** R, L, G and C over a band, with skin and proximity effect, roughness, dielectric loss and dispersion. */
export function lineModel(section: CrossSection, band: Band, options: ModelOptions = {}): LineModel {
  const { checkpoint, progress, refinement } = options;
  checkBand(band);
  checkSizeAtFrequency(section);
  checkMetal(section);
  checkDielectrics(section);
  const { analysis, attempt } = solveSection(section, options);
  const conducts = attempt.regions.some(isConductive);
  const isComplex = conducts || (refinement !== undefined && attempt.regions.some(({ tanD }) => tanD > 0));
  const complexField = (): ComplexField =>
    new ComplexField(attempt.scene, band, analysis.tolerance, !isComplex, checkpoint);
  const field = isComplex ? complexField() : undefined;
  const shunt = field ? complexShunt(field) : firstOrderShunt(attempt, analysis.C, () => complexShunt(complexField()));
  progress?.(0.1);
  const tolerance = Math.min(DEFAULT_TOLERANCE, refinement ?? DEFAULT_TOLERANCE);
  const seriesOver = (range: Band, level: number): SeriesModel =>
    meshing(() => seriesModel(attempt, analysis.L, range, checkpoint, level));
  const series = seriesOver(band, tolerance);
  const seriesAt = (level: number): SeriesModel => seriesOver(options.errorBand ?? band, level);
  progress?.(0.5);
  const dispersion =
    options.dispersion === false ? undefined : meshing(() => dispersionOf(attempt, band, { tolerance, checkpoint }));
  progress?.(0.9);
  const cutoff = meshing(() => cutoffOf(attempt, checkpoint));
  const fastest = analysis.modes[analysis.modes.length - 1].epsEff.value;
  const radiation = radiationOf(attempt.scene, fastest);
  const { surfaceWaveLimit, warnings } = limitsOf(attempt.scene, fastest, cutoff, dispersion, radiation);
  const level = (matrix: Matrix): Matrix => (series.balanced ? meanOfBothOrders(matrix) : matrix);

  const at = (frequency: number): LineAtFrequency => {
    const change = dispersion?.at(frequency);
    const { R, L, roughR } = withOwnCurrents(series.at(frequency), analysis.L, change);
    const { G, C } = shunt.at(frequency, change);
    const inductance = change ? combine(1, L, MU_0, change.inductance) : L;
    return {
      frequency,
      R: level(R),
      L: level(inductance),
      G: level(G),
      C: level(C),
      roughR: level(roughR),
      pathVoltage: change?.pathVoltage,
      radiationLoss: radiation?.lossAt(frequency),
    };
  };
  if (field && conducts) warnings.push(...substrateCurrentWarnings(field, band, at));
  return {
    analysis,
    band,
    cutoff,
    surfaceWaveLimit,
    warnings: warnings.filter(({ above }) => above < band.to),
    assumptions: assumptionsOf(dispersion),
    directR: level(series.directR),
    interpolationError: dispersion?.interpolationError ?? 0,
    at,
    errorAt: errorEstimator({ attempt, series, tolerance, seriesAt, shunt, dispersion }),
  };
}
