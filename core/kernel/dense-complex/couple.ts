import { address, dot, integer, put, real } from '../arrays';
import { add, complex, scale } from './complex';
import { pairOf } from './modes';

/**
 * Couples the function at (i, j) with each of `count` others, whose (i′, j′) are in `places`. Each entry is `weight` times
 * Σp xTable[i and i′, p]·yTable[j and j′, p], and half of that from the entry `halved` on.
 */
export function couple(
  target: usize,
  xTable: usize,
  yTable: usize,
  nodes: i32,
  i: i32,
  j: i32,
  places: usize,
  count: i32,
  weight: f64,
  halved: i32,
): void {
  for (let v = 0; v < count; v++) {
    const x = address(xTable, pairOf(i, integer(places, 2 * v)) * nodes);
    const y = address(yTable, pairOf(j, integer(places, 2 * v + 1)) * nodes);
    put(target, v, (v < halved ? weight : weight / 2) * dot(x, y, nodes));
  }
}

/**
 * Adds one function's couplings, and their transpose, to the lower triangle of a complex matrix. The unknown `row` holds
 * that function with the given sign. `members` has `count` triples of an unknown, a function and a sign.
 */
export function scatter(
  matrix: usize,
  size: i32,
  row: i32,
  sign: i32,
  realParts: usize,
  imaginaryParts: usize,
  members: usize,
  count: i32,
): void {
  for (let k = 0; k < 3 * count; k += 3) {
    const column = integer(members, k);
    const other = integer(members, k + 1);
    const factor = sign * integer(members, k + 2) * (column === row ? 2 : 1);
    const place = address(matrix, 2 * (max(row, column) * size + min(row, column)));
    const value = complex(real(realParts, other), real(imaginaryParts, other));
    v128.store(place, add(v128.load(place), scale(value, factor)));
  }
}
