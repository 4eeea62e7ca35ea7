import { EPSILON_0 } from '../../constants';
import { abs, complex, scale, type Complex } from '../../numerics/complex';
import { combineComplex } from '../../numerics/complex-matrix';
import { combine, scaled, whitening, type Matrix } from '../../numerics/matrix';
import { spectralSum, symmetricEigen } from '../../numerics/symmetric-eigen';
import { copiesOf, type Material } from '../scene';
import { widestGap, type Attempt } from '../static/attempt';
import { mismatchOf } from '../static/mismatch';
import type { ComplexField } from './complex-field';
import { relativePermittivity } from './dielectric';
import type { Change } from './dispersion';
import { relativeSize } from './relative-error';
import type { ConstantErrors } from './types';

/** Per metre, in SI units. */
export interface ShuntAt {
  readonly G: Matrix;
  readonly C: Matrix;
}

type ShuntErrors = Pick<ConstantErrors, 'G' | 'C'>;

export interface ShuntModel {
  /** @param change What dispersion does to the lossless line at this frequency. */
  at(frequency: number, change?: Change): ShuntAt;
  /** Without that of dispersion. */
  errorAt(frequency: number): ShuntErrors;
}

/**
 * G and C where loss is slight: each material acts in proportion to its share of the static field's energy.
 *
 * @param solveInFull Gives the model against which its error is measured.
 */
export function firstOrderShunt(attempt: Attempt, staticC: Matrix, solveInFull: () => ShuntModel): ShuntModel {
  const { regions, symmetries, field } = attempt;
  const isLossless = regions.every(({ tanD }) => tanD === 0);
  const staticShares = (isLossless ? [] : mismatchOf(field).shares).map((share) =>
    scaled(share, copiesOf(symmetries.mirrors)),
  );
  let full: ShuntModel | undefined;

  const at = (frequency: number, change?: Change): ShuntAt => {
    const C = change ? combine(1, staticC, EPSILON_0, change.capacitance) : staticC;
    const shares = staticShares.map((share, region) => (change ? combine(1, share, 1, change.shares[region]) : share));
    const departures = regions.map((material) => departureOf(material, frequency));
    return withShares({ C, G: scaled(C, 0) }, shares, departures, frequency);
  };
  const errorAt = (frequency: number): ShuntErrors => {
    if (isLossless) return { G: 0, C: widestGap(attempt.capacitance).halfWidth };
    full ??= solveInFull();
    const [own, reference, ofReference] = [at(frequency), full.at(frequency), full.errorAt(frequency)];
    const errorOf = (key: 'G' | 'C'): number =>
      relativeSize(combine(1, own[key], -1, reference[key]), own[key]) + ofReference[key];
    return { G: errorOf('G'), C: errorOf('C') };
  };
  return { at, errorAt };
}

/** G and C from the field with complex permittivities, as the mean of its two solutions. */
export function complexShunt(field: ComplexField): ShuntModel {
  return {
    at(frequency, change) {
      const { byPotential, byFlux } = field.at(frequency);
      const mean = combineComplex(EPSILON_0 / 2, byPotential, EPSILON_0 / 2, byFlux);
      const C = mean.map((row) => row.map(({ re }) => re));
      const G = mean.map((row) => row.map(({ im }) => -2 * Math.PI * frequency * im));
      if (!change) return { C, G: semidefinite(G) };
      // Dispersion moves the lossless field. A material that conducts screens itself from that move.
      const departures = field.materials
        .map((material) => departureOf(material, frequency))
        .map((departure) => scale(departure, 1 / (1 + abs(departure) ** 2)));
      return withShares({ C: combine(1, C, EPSILON_0, change.capacitance), G }, change.shares, departures, frequency);
    },
    errorAt(frequency) {
      const { byPotential, byFlux } = field.at(frequency);
      const gap = combineComplex(1, byPotential, -1, byFlux);
      const [ofReal, ofImaginary] = [({ re }: Complex) => re, ({ im }: Complex) => -im].map((part) =>
        relativeSize(
          gap.map((row) => row.map(part)),
          byPotential.map((row) => row.map(part)),
        ),
      );
      // Either part of the gap can pass through zero, so each takes a share of the whole.
      const whole = Math.max(...gap.map((row, i) => abs(row[i]) / abs(byPotential[i][i])));
      const common = whole / 2 + field.attempt.allowance;
      return { C: ofReal + common, G: ofImaginary + common };
    },
  };
}

/** The relative change of a material's complex permittivity from its stated one. */
function departureOf(material: Material, frequency: number): Complex {
  const { re, im } = relativePermittivity(material, frequency);
  return complex(re - 1, im);
}

function withShares(start: ShuntAt, shares: Matrix[], departures: Complex[], frequency: number): ShuntAt {
  let { C, G } = start;
  departures.forEach(({ re, im }, region) => {
    if (im === 0) return;
    C = combine(1, C, EPSILON_0 * re, shares[region]);
    G = combine(1, G, -2 * Math.PI * frequency * EPSILON_0 * im, shares[region]);
  });
  return { C, G: semidefinite(G) };
}

/** Interpolation can leave a mode that barely meets a lossy material with a trace of gain. */
function semidefinite(matrix: Matrix): Matrix {
  return whitening(matrix) ? matrix : spectralSum(symmetricEigen(matrix), (value) => Math.max(0, value));
}
