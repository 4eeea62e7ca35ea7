import { combine, congruence, multiply, tabulate, type Matrix } from './matrix';
import { symmetricEigen } from './symmetric-eigen';

/** A symmetric matrix function and its derivative at one real s > 0. */
export interface RealSample {
  readonly s: number;
  readonly value: Matrix;
  readonly slope: Matrix;
}

/** The term v·vᵀ / (1 + s·τ). */
export interface Relaxation {
  readonly vector: readonly number[];
  readonly tau: number;
}

/** Directions of the scaled pencil weaker than this are rounding noise in the samples. */
const NOISE = 1e-13;

/**
 * The sum of relaxations that matches samples of bᵀ(K + sM)⁻¹b, for any semidefinite K and M. The Loewner matrices of
 * the samples are the projections of K and M onto the sampled solutions (Mayo and Antoulas, 2007), so the fit is a
 * Galerkin model: passive, causal, and good on the imaginary axis too.
 */
export function fitRelaxations(samples: readonly RealSample[]): Relaxation[] {
  const n = samples[0].value.length;
  const size = n * samples.length;
  const loewner = (entry: (a: RealSample, b: RealSample, i: number, j: number) => number): Matrix =>
    tabulate(size, size, (row, column) => {
      const [i, j] = [Math.min(row % n, column % n), Math.max(row % n, column % n)];
      return entry(samples[Math.floor(row / n)], samples[Math.floor(column / n)], i, j);
    });
  const mass = loewner((a, b, i, j) => (a === b ? -a.slope[i][j] : (b.value[i][j] - a.value[i][j]) / (a.s - b.s)));
  const stiffness = loewner((a, b, i, j) =>
    a === b ? a.value[i][j] + a.s * a.slope[i][j] : (a.s * a.value[i][j] - b.s * b.value[i][j]) / (a.s - b.s),
  );

  // Measuring against the middle of the band resolves fast and slow terms equally well.
  const middle = Math.sqrt(samples[0].s * samples[samples.length - 1].s);
  const energy = combine(1, stiffness, middle, mass);
  const scale = energy.map((row, i) => 1 / Math.sqrt(Math.abs(row[i])));
  const { values, vectors } = symmetricEigen(
    energy.map((row, i) => row.map((entry, j) => entry * scale[i] * scale[j])),
  );
  const floor = Math.max(NOISE * values[0], -3 * values[size - 1]);
  const basis = vectors
    .filter((_, k) => values[k] > floor)
    .map((vector, k) => vector.map((entry, i) => (entry * scale[i]) / Math.sqrt(values[k])));
  const modes = symmetricEigen(congruence(basis, mass));
  const inputs = multiply(
    multiply(modes.vectors, basis),
    samples.flatMap(({ value }) => value),
  );
  return modes.values.map((theta, k) => {
    const stiff = Math.max(1e-15, 1 - Math.max(0, theta) * middle);
    return { vector: inputs[k].map((entry) => entry / Math.sqrt(stiff)), tau: Math.max(0, theta) / stiff };
  });
}

/** Σ weight(τ)·v·vᵀ, for vectors of the given size. */
export function sumOfTerms(terms: readonly Relaxation[], size: number, weight: (tau: number) => number): Matrix {
  const sum = new Float64Array(size * size);
  for (const { vector, tau } of terms) {
    const factor = weight(tau);
    for (let i = 0; i < size; i++) {
      for (let j = 0; j <= i; j++) sum[i * size + j] += vector[i] * vector[j] * factor;
    }
  }
  return tabulate(size, size, (i, j) => sum[Math.max(i, j) * size + Math.min(i, j)]);
}
