// The box's modes along one axis.
import { address, put, real } from '../arrays';
import { complex, exp, im, mul } from './complex';
import { addProducts } from './products';

/**
 * The shares of `count` modes from `first` in a flat function on each cell, and in a rooftop on each line. Each table
 * has a row for each function, and is zero beforehand.
 */
export function modeShapes(
  flat: usize,
  rooftop: usize,
  stride: i32,
  lines: usize,
  cells: i32,
  first: i32,
  count: i32,
): void {
  const step = Math.PI / real(lines, cells);
  for (let i = 0; i < cells; i++) {
    const half = (real(lines, i + 1) - real(lines, i)) / 2;
    // The sines of the cell's centre and of its half width follow by turning, from each mode to the next.
    const centreTurn = exp(complex(0, step * (real(lines, i) + half)));
    const halfTurn = exp(complex(0, step * half));
    let atCentre = exp(complex(0, first * step * (real(lines, i) + half)));
    let atHalf = exp(complex(0, first * step * half));
    for (let column = 0; column < count; column++) {
      const k = (first + column) * step;
      const at = i * stride + column;
      const share = k === 0 ? 0 : (im(atHalf) * im(atCentre)) / (k * half);
      // A rooftop's slope is the flat function ahead of it less that behind, so it follows by parts.
      const ramp = k === 0 ? half : share / k;
      put(flat, at, share);
      put(rooftop, at, real(rooftop, at) + ramp);
      put(rooftop, at + stride, k === 0 ? half : -ramp);
      atCentre = mul(atCentre, centreTurn);
      atHalf = mul(atHalf, halfTurn);
    }
  }
}

/** The row of a table that belongs to two functions along one axis, in either order. */
export function pairOf(a: i32, b: i32): i32 {
  const later = max(a, b);
  return ((later * (later + 1)) >> 1) + min(a, b);
}

/**
 * Adds Σm shapes[a, m]·shapes[b, m]·weights[p, m] to column p of each pair's row. `scratch` has a row more than `shapes`,
 * and `table` a row to spare. All three of these inputs have `modes` columns.
 */
export function addPairs(
  table: usize,
  stride: i32,
  shapes: usize,
  count: i32,
  weights: usize,
  nodes: i32,
  modes: i32,
  scratch: usize,
): void {
  const bytes = usize(modes) << 3;
  for (let a = 0; a < count; a++) {
    const own = address(shapes, a * modes);
    for (let b = 0; b <= a; b++) {
      const other = address(shapes, b * modes);
      const product = address(scratch, b * modes);
      for (let at: usize = 0; at < bytes; at += 16) {
        v128.store(product + at, f64x2.mul(v128.load(own + at), v128.load(other + at)));
      }
    }
    memory.fill(address(scratch, (a + 1) * modes), 0, bytes);
    addProducts(address(table, pairOf(a, 0) * stride), stride, scratch, modes, weights, modes, a + 1, nodes, modes);
  }
}
