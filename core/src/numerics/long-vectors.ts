import { algebra, inLanes } from './algebra-kernel';
import { borrowing } from './kernel';
import { tabulate, type Matrix } from './matrix';

/** Entries of each vector that the kernel holds at once. With a power of two the rows would share cache lines. */
const STRETCH = 136;

export type LongVector = Float64Array | Float32Array;

export function blankVectors(count: number, length: number): Float64Array[] {
  return Array.from({ length: count }, () => new Float64Array(length));
}

/** Copies a stretch of each vector to a row of `rows`, and returns its length. */
function copyStretch(vectors: readonly LongVector[], from: number, rows: Float64Array): number {
  const to = Math.min(vectors[0].length, from + STRETCH);
  for (let i = 0; i < vectors.length; i++) rows.set(vectors[i].subarray(from, to), i * STRETCH);
  return to - from;
}

/** The inner product of each left vector with each right one. */
export function innerProducts(
  left: readonly LongVector[],
  right: readonly Float64Array[],
  isSymmetric: boolean = false,
): Matrix {
  const width = inLanes(right.length);
  return borrowing(algebra.borrow(), (kernel) => {
    const [rows, columns, sums] = kernel.newViews(left.length * STRETCH, STRETCH * width, left.length * width);
    columns.fill(0);
    sums.fill(0);
    const [c, a, b] = [sums, rows, columns].map(({ byteOffset }) => byteOffset);
    for (let from = 0; from < left[0].length; from += STRETCH) {
      const depth = copyStretch(left, from, rows);
      for (let j = 0; j < right.length; j++) {
        const vector = right[j];
        for (let k = 0; k < depth; k++) columns[k * width + j] = vector[from + k];
      }
      kernel.routines.addProduct(c, 1, a, STRETCH, 1, b, left.length, depth, width, isSymmetric);
    }
    return tabulate(left.length, right.length, (i, j) => sums[isSymmetric && i < j ? j * width + i : i * width + j]);
  });
}

/** Writes to each target the sum of the vectors weighted by one row of `mixes`. A vector may also be a target. */
export function mixVectors(mixes: Matrix, vectors: readonly Float64Array[], targets: readonly Float64Array[]): void {
  const [height, depth] = [mixes.length, vectors.length];
  borrowing(algebra.borrow(), (kernel) => {
    const a = kernel.putReals(mixes.flat());
    const [rows, sums] = kernel.newViews(depth * STRETCH, height * STRETCH);
    const [c, b] = [sums.byteOffset, rows.fill(0).byteOffset];
    for (let from = 0; from < vectors[0].length; from += STRETCH) {
      const length = copyStretch(vectors, from, rows);
      sums.fill(0);
      kernel.routines.addProduct(c, 1, a, depth, 1, b, height, depth, STRETCH, false);
      for (let i = 0; i < height; i++) targets[i].set(sums.subarray(i * STRETCH, i * STRETCH + length), from);
    }
  });
}
