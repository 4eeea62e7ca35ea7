import { algebra } from '../numerics/algebra-kernel';
import { borrowing } from '../numerics/kernel';

/**
 * A hierarchical basis on the unit triangle, from scaled Jacobi polynomials (Schöberl and Zaglmayr, 2005). The order is:
 * three vertex functions; degree − 1 functions for each side, of which every second changes sign with the side's
 * direction; then the bubbles, which vanish on all sides.
 */
export interface BasisTable {
  readonly size: number;
  /** Each array has `size` entries for each point. */
  readonly value: Float64Array;
  readonly dXi: Float64Array;
  readonly dEta: Float64Array;
}

export function basisSize(degree: number): number {
  return ((degree + 1) * (degree + 2)) / 2;
}

export function tabulateBasis(degree: number, xi: ArrayLike<number>, eta: ArrayLike<number>): BasisTable {
  const size = basisSize(degree);
  const length = size * xi.length;
  return borrowing(algebra.borrow(), (kernel) => {
    const table = kernel.routines.tabulateBasis(degree, size, kernel.putReals(xi), kernel.putReals(eta), xi.length);
    const part = (index: number): Float64Array => kernel.reals(table + 8 * index * length, length).slice();
    return { size, value: part(0), dXi: part(1), dEta: part(2) };
  });
}

/** Σ coefficients[at + i] · table[point][i]. */
export function expand(
  table: Float64Array,
  point: number,
  size: number,
  coefficients: Float64Array,
  at: number,
): number {
  let sum = 0;
  for (let i = 0, row = point * size; i < size; i++) sum += table[row + i] * coefficients[at + i];
  return sum;
}
