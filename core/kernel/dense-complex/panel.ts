// Steps of the factorisation L·D·Lᵀ of a complex symmetric matrix, stored by rows with re and im side by side.
import { address } from '../arrays';
import { div, gathered, inverse, mul, sub, swapped } from './complex';

function entry(matrix: usize, size: i32, row: i32, column: i32): usize {
  return address(matrix, 2 * (row * size + column));
}

/** Σ a·b over `count` complex numbers, with no conjugate. */
function sumOfProducts(a: usize, b: usize, count: i32): v128 {
  let straight = f64x2.splat(0);
  let crossed = straight;
  for (let at: usize = 0; at < usize(count) << 4; at += 16) {
    const own = v128.load(a + at);
    const other = v128.load(b + at);
    straight = f64x2.add(straight, f64x2.mul(own, other));
    crossed = f64x2.add(crossed, f64x2.mul(own, swapped(other)));
  }
  return gathered(straight, crossed);
}

/**
 * Writes −L·D for the panel's rows and `count` finished columns, as two real rows for each. A real product of a row of L
 * with them then gives the real and the imaginary part of its update.
 */
export function packPanel(
  target: usize,
  matrix: usize,
  size: i32,
  first: i32,
  width: i32,
  from: i32,
  count: i32,
): void {
  for (let j = 0; j < width; j++) {
    for (let k = 0; k < count; k++) {
      const pivot = v128.load(entry(matrix, size, from + k, from + k));
      const value = mul(v128.load(entry(matrix, size, first + j, from + k)), pivot);
      v128.store(entry(target, count, 2 * j, k), f64x2.mul(value, f64x2(-1, 1)));
      v128.store(entry(target, count, 2 * j + 1, k), f64x2.neg(swapped(value)));
    }
  }
}

/** Eliminates within a panel of columns that has had all earlier updates. `scratch` holds 4·width doubles. */
export function finishPanel(matrix: usize, size: i32, first: i32, width: i32, scratch: usize): void {
  const inverses = address(scratch, 2 * width);
  for (let i = first; i < size; i++) {
    const count = min(width, i - first + 1);
    for (let j = 0; j < count; j++) {
      const place = entry(matrix, size, i, first + j);
      const value = sub(v128.load(place), sumOfProducts(scratch, entry(matrix, size, first + j, first), j));
      v128.store(address(scratch, 2 * j), value);
      if (first + j < i) {
        v128.store(place, mul(value, v128.load(address(inverses, 2 * j))));
      } else {
        v128.store(place, value);
        v128.store(address(inverses, 2 * j), inverse(value));
      }
    }
  }
}

/** Turns a load into its solution, for the leading `count` rows and columns of a matrix that has been factored. */
export function substitute(matrix: usize, size: i32, count: i32, vector: usize): void {
  for (let i = 1; i < count; i++) {
    const place = address(vector, 2 * i);
    v128.store(place, sub(v128.load(place), sumOfProducts(entry(matrix, size, i, 0), vector, i)));
  }
  for (let i = 0; i < count; i++) {
    const place = address(vector, 2 * i);
    v128.store(place, div(v128.load(place), v128.load(entry(matrix, size, i, i))));
  }
  for (let i = count - 1; i > 0; i--) {
    const known = v128.load(address(vector, 2 * i));
    for (let k = 0; k < i; k++) {
      const place = address(vector, 2 * k);
      v128.store(place, sub(v128.load(place), mul(v128.load(entry(matrix, size, i, k)), known)));
    }
  }
}
