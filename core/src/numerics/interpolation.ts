import type { RealFunction } from './iteration';
import { solveLinear } from './lu';
import { tabulate } from './matrix';
import { differentiatePolynomial, evaluatePolynomial, multiplyPolynomials } from './polynomials';

/** Straight pieces through points whose x ascend. The first and last pieces go on beyond the ends. */
export function piecewiseLinear(xs: readonly number[], ys: readonly number[]): RealFunction {
  return (x) => {
    let [low, high] = [0, xs.length - 1];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (xs[middle] <= x) low = middle;
      else high = middle;
    }
    return low === high ? ys[low] : ys[low] + ((ys[high] - ys[low]) * (x - xs[low])) / (xs[high] - xs[low]);
  };
}

/** The value, slope and second derivative at x of each of Lagrange's basis polynomials on `count` points from `first`. */
export function lagrangeBasis(xs: ArrayLike<number>, first: number, count: number, x: number): number[][] {
  return Array.from({ length: count }, (_, i) => {
    let [value, slope, bend] = [1, 0, 0];
    for (let j = 0; j < count; j++) {
      if (j === i) continue;
      const [offset, span] = [x - xs[first + j], xs[first + i] - xs[first + j]];
      bend = (bend * offset + 2 * slope) / span;
      slope = (slope * offset + value) / span;
      value = (value * offset) / span;
    }
    return [value, slope, bend];
  });
}

/** The value at x of each of Lagrange's basis polynomials. */
export function lagrangeWeights(xs: readonly number[], x: number): number[] {
  return lagrangeBasis(xs, 0, xs.length, x).map(([value]) => value);
}

/** The same at many x, in a time that is linear in the points. Each call overwrites the last one's result. */
export function lagrangeOn(xs: readonly number[]): (x: number) => Float64Array {
  const scales = xs.map((own, i) => xs.reduce((product, other, j) => (i === j ? product : product / (own - other)), 1));
  const weights = new Float64Array(xs.length);
  return (x) => {
    let before = 1;
    for (let i = 0; i < xs.length; i++) {
      weights[i] = scales[i] * before;
      before *= x - xs[i];
    }
    let after = 1;
    for (let i = xs.length - 1; i >= 0; i--) {
      weights[i] *= after;
      after *= x - xs[i];
    }
    return weights;
  };
}

/** The polynomial through the points, in Lagrange's form. */
export function lagrange(xs: readonly number[], ys: readonly number[]): RealFunction {
  return (x) => lagrangeWeights(xs, x).reduce((sum, weight, i) => sum + weight * ys[i], 0);
}

/** Its coefficients from the constant term upwards, by the Vandermonde system. That is ill-conditioned past ten points. */
export function interpolatingPolynomial(xs: readonly number[], ys: readonly number[]): number[] {
  return solveLinear(
    tabulate(xs.length, xs.length, (i, power) => xs[i] ** power),
    ys,
  );
}

/** Aitken's scheme: entry k is the value at x of the polynomial through the first k + 1 points. */
export function aitkenInterpolation(xs: readonly number[], ys: readonly number[], x: number): number[] {
  const values = [...ys];
  for (let k = 0; k < xs.length; k++) {
    for (let i = k + 1; i < xs.length; i++) {
      values[i] = (values[k] * (xs[i] - x) - values[i] * (xs[k] - x)) / (xs[i] - xs[k]);
    }
  }
  return values;
}

/**
 * The Newton-Gregory polynomial of values at `start`, `start + step` and so on, and its derivatives. The forward form
 * takes `degree` differences from the first value, and the backward form from the last.
 */
export function newtonGregory(
  start: number,
  step: number,
  ys: readonly number[],
  { backward = false, degree = ys.length - 1 }: { readonly backward?: boolean; readonly degree?: number } = {},
): (x: number, derivative?: number) => number {
  if (backward) return newtonGregory(start + (ys.length - 1) * step, -step, ys.toReversed(), { degree });
  const sum = new Array<number>(degree + 1).fill(0);
  let [differences, binomial] = [ys, [1]];
  for (let k = 0; k <= degree; k++) {
    for (let power = 0; power <= k; power++) sum[power] += differences[0] * binomial[power];
    binomial = multiplyPolynomials(binomial, [-k / (k + 1), 1 / (k + 1)]);
    differences = differences.slice(1).map((value, i) => value - differences[i]);
  }
  return (x, derivative = 0) => {
    let polynomial = sum;
    for (let k = 0; k < derivative; k++) polynomial = differentiatePolynomial(polynomial);
    return evaluatePolynomial(polynomial, (x - start) / step) / step ** derivative;
  };
}
