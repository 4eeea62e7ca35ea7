import { abs, add, complex, conj, div, mul, ONE, scale, sqrt, sub, ZERO, type Complex } from './complex';
import {
  applyComplex,
  dotComplex,
  identityComplex,
  rowSumNorm,
  tabulateComplex,
  type ComplexMatrix,
} from './complex-matrix';

export interface ComplexEigensystem {
  readonly values: Complex[];
  /** One row for each value, scaled so that its largest entry is 1. */
  readonly vectors: ComplexMatrix;
}

/** Eigenvalues and right eigenvectors, by Givens rotations and shifted QR (Golub and Van Loan, 2013, §7.4 to 7.6). */
export function complexEigen(matrix: ComplexMatrix): ComplexEigensystem {
  const size = matrix.length;
  const [work, turned] = [new Parts(matrix), new Parts(identityComplex(size))];
  const rounding = 8 * Number.EPSILON * rowSumNorm(matrix) + Number.MIN_VALUE;

  /** The similarity on rows k and k + 1 that would turn the column (x, y) into (r, 0). */
  const rotate = (k: number, x: Complex, y: Complex): void => {
    if (abs(y) === 0) return;
    const radius = Math.hypot(abs(x), abs(y));
    const [c, s] = [scale(x, 1 / radius), scale(y, 1 / radius)];
    work.rotate(k * size, size, 1, conj(c), conj(s));
    work.rotate(k, 1, size, c, s);
    turned.rotate(k, 1, size, c, s);
  };

  for (let j = 0; j < size - 2; j++) for (let k = size - 2; k > j; k--) rotate(k, work.at(k, j), work.at(k + 1, j));
  for (let last = size - 1, sweeps = 1; last > 0 && sweeps < 100 * size; sweeps++) {
    let first = last;
    while (first > 0 && abs(work.at(first, first - 1)) > rounding) first--;
    if (first > 0) work.clear(first, first - 1);
    if (first === last) {
      last--;
      continue;
    }
    // An odd shift now and then breaks the cycles of matrices such as permutations.
    const shift =
      sweeps % 20 === 0 ? add(work.at(last, last), complex(0, abs(work.at(last, last - 1)))) : cornerValue(work, last);
    rotate(first, sub(work.at(first, first), shift), work.at(first + 1, first));
    for (let k = first + 1; k < last; k++) rotate(k, work.at(k, k - 1), work.at(k + 1, k - 1));
  }

  const [a, basis] = [work, turned].map((parts) => tabulateComplex(size, size, (i, j) => parts.at(i, j)));
  const values = a.map((row, i) => row[i]);
  const vectors = values.map((value, k) => {
    const x = values.map((_, i) => (i === k ? ONE : ZERO));
    for (let i = k - 1; i >= 0; i--) {
      const [pull, gap] = [dotComplex(a[i], x), sub(value, values[i])];
      // Between equal eigenvalues the pull is rounding alone, and the Schur vector is already an eigenvector.
      if (abs(pull) > rounding) x[i] = div(pull, abs(gap) > rounding ? gap : complex(rounding));
    }
    const vector = applyComplex(basis, x);
    const largest = vector.reduce((best, entry) => (abs(entry) > abs(best) * (1 + 1e-6) ? entry : best));
    return vector.map((entry) => div(entry, largest));
  });
  return { values, vectors };
}

/** Wilkinson's shift: the eigenvalue of the last 2 × 2 block that is nearer to its last entry. */
function cornerValue(a: Parts, last: number): Complex {
  const half = scale(sub(a.at(last - 1, last - 1), a.at(last, last)), 0.5);
  const root = sqrt(add(mul(half, half), mul(a.at(last - 1, last), a.at(last, last - 1))));
  const [plus, minus] = [add(half, root), sub(half, root)];
  return add(a.at(last, last), abs(plus) < abs(minus) ? plus : minus);
}

/** A square matrix as its real and imaginary parts, by rows, so that a rotation makes no objects. */
class Parts {
  private readonly size: number;
  private readonly re: Float64Array;
  private readonly im: Float64Array;

  constructor(matrix: ComplexMatrix) {
    const entries = matrix.flat();
    this.size = matrix.length;
    this.re = new Float64Array(entries.map(({ re }) => re));
    this.im = new Float64Array(entries.map(({ im }) => im));
  }

  at(i: number, j: number): Complex {
    return complex(this.re[i * this.size + j], this.im[i * this.size + j]);
  }

  clear(i: number, j: number): void {
    this.re[i * this.size + j] = this.im[i * this.size + j] = 0;
  }

  /** (p, q) becomes (c·p + s·q, c̄·q − s̄·p), along a row or column from entry `first`, and that which lies `apart` from it. */
  rotate(first: number, apart: number, step: number, c: Complex, s: Complex): void {
    const { re, im } = this;
    for (let left = this.size, p = first, q = first + apart; left > 0; left--, p += step, q += step) {
      const pRe = re[p];
      const pIm = im[p];
      const qRe = re[q];
      const qIm = im[q];
      re[p] = c.re * pRe - c.im * pIm + (s.re * qRe - s.im * qIm);
      im[p] = c.re * pIm + c.im * pRe + (s.re * qIm + s.im * qRe);
      re[q] = c.re * qRe + c.im * qIm - (s.re * pRe + s.im * pIm);
      im[q] = c.re * qIm - c.im * qRe - (s.re * pIm - s.im * pRe);
    }
  }
}
