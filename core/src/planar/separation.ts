import { dot } from '../numerics/matrix';
import { addScaled } from '../numerics/sparse/krylov';

/** Of each sample's size. */
const TOLERANCE = 1e-6;

/** A real function of the modes, and how much of it each sample holds, with re and im side by side. */
export interface Factor {
  readonly shape: Float64Array;
  readonly amounts: Float64Array;
}

/**
 * Writes a complex function of the modes, sampled at some frequencies, as a sum of few real ones. It is Gram-Schmidt with
 * pivoting, on values relative to the last sample's, so that the high modes count as much as the low.
 *
 * @param samples The real parts at the first frequency, then its imaginary parts, and so on. They are overwritten.
 */
export function separated(samples: readonly Float64Array[]): Factor[] {
  const [lastRe, lastIm] = samples.slice(-2);
  const scales = lastRe.map((re, mode) => Math.sqrt(re * re + lastIm[mode] ** 2) || 1);
  for (const sample of samples) for (let mode = 0; mode < scales.length; mode++) sample[mode] /= scales[mode];
  const left = samples.map((sample) => dot(sample, sample));
  const sizes = left.map((own, k) => own + left[k ^ 1]);
  const factors: Factor[] = [];
  while (factors.length < samples.length) {
    const shares = left.map((own, k) => own / sizes[k]);
    const pivot = shares.indexOf(Math.max(...shares));
    if (!(shares[pivot] > TOLERANCE ** 2)) break;
    const shape = new Float64Array(scales.length);
    addScaled(shape, 1 / Math.sqrt(left[pivot]), samples[pivot]);
    const amounts = new Float64Array(samples.length);
    samples.forEach((sample, k) => {
      if (left[k] === 0) return;
      amounts[k] = dot(shape, sample);
      addScaled(sample, -amounts[k], shape);
      left[k] = dot(sample, sample);
    });
    for (let mode = 0; mode < scales.length; mode++) shape[mode] *= scales[mode];
    factors.push({ shape, amounts });
  }
  return factors;
}
