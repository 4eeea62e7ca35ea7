import { scaled, tabulate, type Matrix } from '../../numerics/matrix';
import { fitRelaxations, sumOfTerms, type Relaxation } from '../../numerics/relaxation-fit';
import type { Attempt } from '../static/attempt';
import { EddyCurrents } from './eddy-currents';
import { metalMesh } from './metal-mesh';
import { hasLossyMetal } from './metal-parts';
import { CROWDING_FREQUENCY, hasRoughness, roughFaces } from './rough-faces';
import { roughnessImpedance } from './roughness';
import type { Band } from './types';

/** Samples on the real axis reach this factor past each end of the band. */
const OVERREACH = 8;
const SAMPLES_PER_DECADE = 2.5;
/** Over more decades than this, the rounding of one fit's slowest samples would swamp its fastest terms. */
const WIDEST_FIT = 8;
/** The rough faces of a pair are alike if their currents agree within this, which allows for a lopsided mesh. */
const ALIKE = 0.02;

export interface SeriesAt {
  readonly R: Matrix;
  readonly L: Matrix;
  readonly roughR: Matrix;
}

export interface SeriesModel {
  readonly directR: Matrix;
  readonly balanced: boolean;
  at(frequency: number): SeriesAt;
}

/**
 * R and L over a band, before dispersion.
 *
 * @param external L with perfect metal.
 * @param tolerance The metal is meshed as a static solve to this tolerance would be: each decade adds a degree.
 */
export function seriesModel(
  attempt: Attempt,
  external: Matrix,
  band: Band,
  checkpoint?: () => void,
  tolerance?: number,
): SeriesModel {
  const { scene } = attempt;
  const n = external.length;
  if (!hasLossyMetal(scene)) {
    const none = scaled(external, 0);
    return { directR: none, balanced: attempt.symmetries.balanced, at: () => ({ R: none, L: external, roughR: none }) };
  }

  const isRough = hasRoughness(scene);
  const meshed = { ...band, to: Math.max(band.to, isRough ? CROWDING_FREQUENCY : 0) };
  const model = metalMesh(attempt, meshed, checkpoint, tolerance);
  const eddy = new EddyCurrents(scene, model, checkpoint);
  // The fit between the samples has an error too, so a tolerance finer than 1e-4 spreads them wider and closer.
  const termsAt = relaxationsOver(band, eddy, Math.max(1, -Math.log10(tolerance ?? 1) / 4));
  const faces = isRough ? roughFaces(scene, eddy) : [];
  const balanced =
    model.balanced && faces.every(({ crowding: [[first], [, second]] }) => Math.abs(first - second) <= ALIKE * first);
  const directR = eddy.directResistance;
  eddy.release();

  const at = (frequency: number): SeriesAt => {
    const omega = 2 * Math.PI * frequency;
    const terms = termsAt(frequency);
    const weightOf = (tau: number): number => 1 / (1 + (omega * tau) ** 2);
    const eddyR = sumOfTerms(terms, n, (tau) => omega * omega * tau * weightOf(tau));
    const eddyL = sumOfTerms(terms, n, weightOf);
    // Permeability thins the skin as frequency does.
    const rough = faces.map(({ roughness, metal, crowding }) => ({
      ...roughnessImpedance(roughness, metal.sigma, frequency * metal.mur),
      matrix: crowding,
    }));
    const roughR = tabulate(n, n, (i, j) => rough.reduce((total, { re, matrix }) => total + re * matrix[i][j], 0));
    const roughX = tabulate(n, n, (i, j) => rough.reduce((total, { im, matrix }) => total + im * matrix[i][j], 0));
    return {
      R: tabulate(n, n, (i, j) => directR[i][j] + eddyR[i][j] + roughR[i][j]),
      L: tabulate(n, n, (i, j) => eddyL[i][j] + roughX[i][j] / omega),
      roughR,
    };
  };
  return { directR, balanced, at };
}

/**
 * The fit of the metal's inductance that holds at each frequency of a band.
 *
 * @param effort From 1: multiplies the samples' density, and their reach in decades.
 */
function relaxationsOver({ from, to }: Band, eddy: EddyCurrents, effort: number): (frequency: number) => Relaxation[] {
  const count = Math.max(1, Math.ceil(Math.log10(to / from) / WIDEST_FIT));
  const edges = Array.from({ length: count + 1 }, (_, k) => from * (to / from) ** (k / count));
  const fits = edges.slice(1).map((top, part) => {
    const [lowest, highest] = [
      (2 * Math.PI * edges[part]) / OVERREACH ** effort,
      2 * Math.PI * top * OVERREACH ** effort,
    ];
    const steps = Math.ceil(effort * SAMPLES_PER_DECADE * Math.log10(highest / lowest));
    const samples = Array.from({ length: steps + 1 }, (_, k) =>
      eddy.inductanceAt(lowest * (highest / lowest) ** (k / steps)),
    );
    return fitRelaxations(samples);
  });
  return (frequency) => fits.find((_, part) => frequency <= edges[part + 1]) ?? fits[count - 1];
}
