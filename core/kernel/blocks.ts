// Solves and products for eight vectors at once. A block holds a row of eight numbers for each unknown, so each entry of
// a matrix is read once for all of them.

import { address, combine, real } from './arrays';
import { Integers } from './integers';
import { Matrices, System } from './system';

const LANES = 8;

function rowOf(block: usize, index: i32): usize {
  return address(block, index * LANES);
}

function copyRow(to: usize, from: usize): void {
  v128.store(to, v128.load(from));
  v128.store(to, v128.load(from, 16), 16);
  v128.store(to, v128.load(from, 32), 32);
  v128.store(to, v128.load(from, 48), 48);
}

/**
 * Adds `scale` times a weighted sum of `count` rows to a row.
 *
 * @param step From one weight to the next, in doubles. It falls by `shrink` each time, as along a row of a packed triangle.
 */
function addRows(
  target: usize,
  scale: f64,
  weights: usize,
  step: i32,
  shrink: i32,
  source: usize,
  rowStep: i32,
  count: i32,
): void {
  let a = f64x2.splat(0);
  let b = a;
  let c = a;
  let d = a;
  for (let left = count; left > 0; left--) {
    const factor = v128.load64_splat(weights);
    a = f64x2.add(a, f64x2.mul(factor, v128.load(source)));
    b = f64x2.add(b, f64x2.mul(factor, v128.load(source, 16)));
    c = f64x2.add(c, f64x2.mul(factor, v128.load(source, 32)));
    d = f64x2.add(d, f64x2.mul(factor, v128.load(source, 48)));
    source = address(source, rowStep);
    weights = address(weights, step);
    step -= shrink;
  }
  const scales = f64x2.splat(scale);
  v128.store(target, f64x2.add(v128.load(target), f64x2.mul(scales, a)));
  v128.store(target, f64x2.add(v128.load(target, 16), f64x2.mul(scales, b)), 16);
  v128.store(target, f64x2.add(v128.load(target, 32), f64x2.mul(scales, c)), 32);
  v128.store(target, f64x2.add(v128.load(target, 48), f64x2.mul(scales, d)), 48);
}

/**
 * c += scale·a·b, where c and b are held by rows of `width` numbers, a multiple of eight.
 *
 * @param aRowStep With `aColumnStep`, lays out a, in doubles.
 * @param isSymmetric Leaves out most of what lies above the diagonal.
 */
export function addProduct(
  c: usize,
  scale: f64,
  a: usize,
  aRowStep: i32,
  aColumnStep: i32,
  b: usize,
  height: i32,
  depth: i32,
  width: i32,
  isSymmetric: bool,
): void {
  for (let j = 0; j < width; j += LANES) {
    for (let i = isSymmetric ? j : 0; i < height; i++) {
      addRows(address(c, i * width + j), scale, address(a, i * aRowStep), aColumnStep, 0, address(b, j), width, depth);
    }
  }
}

/** Brings a front's rows together in `work`. */
function fetch(work: usize, block: usize, rows: Integers): void {
  for (let i = 0, size = rows.length; i < size; i++) copyRow(rowOf(work, i), rowOf(block, rows[i]));
}

function restore(work: usize, block: usize, rows: Integers, count: i32): void {
  for (let i = 0; i < count; i++) copyRow(rowOf(block, rows[i]), rowOf(work, i));
}

function isZero(array: usize, count: i32): bool {
  for (let i = 0; i < count; i++) if (real(array, i) !== 0) return false;
  return true;
}

export function forwardBlock(system: System, slot: i32, block: usize): void {
  const pattern = system.pattern;
  const work = system.work;
  let column = system.factorIn(slot);
  for (let front = 0; front < pattern.rows.length; front++) {
    const rows = pattern.rows[front];
    const size = rows.length;
    const pivots = pattern.pivotCount(front);
    fetch(work, block, rows);
    // A load on a few terminals reaches few fronts.
    const isLoaded = !isZero(work, pivots * LANES);
    for (let i = 1; i < size && isLoaded; i++) {
      addRows(rowOf(work, i), -1, address(column, i), size - 1, 1, work, LANES, min(i, pivots));
    }
    for (let j = 0; j < pivots; column = address(column, size - j++)) {
      if (isLoaded) combine(rowOf(work, j), real(column, 0), rowOf(work, j), 0, rowOf(work, j), LANES);
    }
    if (isLoaded) restore(work, block, rows, size);
  }
}

export function backwardBlock(system: System, slot: i32, block: usize): void {
  const pattern = system.pattern;
  const work = system.work;
  let column = system.factorIn(slot + 1);
  for (let front = pattern.rows.length - 1; front >= 0; front--) {
    const rows = pattern.rows[front];
    const size = rows.length;
    const pivots = pattern.pivotCount(front);
    fetch(work, block, rows);
    for (let j = pivots - 1; j >= 0; j--) {
      column -= usize(size - j) << 3;
      // From the foot up, so that the row just found is needed last.
      addRows(rowOf(work, j), -1, address(column, size - j - 1), -1, 0, rowOf(work, size - 1), -LANES, size - j - 1);
    }
    restore(work, block, rows, pivots);
  }
}

/** Adds an assembled matrix times `block` to `product`, element by element. */
export function multiplyBlock(system: System, matrices: Matrices, block: usize, product: usize): void {
  const space = system.pattern.space;
  const size = matrices.size;
  const gathered = system.panel;
  for (let element = 0; element + 1 < space.start.length; element++) {
    const scale = matrices.weight(element);
    if (scale === 0) continue;
    const matrix = matrices.of(element);
    const start = space.start[element];
    const end = space.start[element + 1];
    memory.fill(gathered, 0, rowOf(0, size));
    for (let i = start; i < end; i++) {
      const own = rowOf(gathered, space.local[i]);
      combine(own, 1, own, f64(space.factor[i]), rowOf(block, space.unknown[i]), LANES);
    }
    for (let i = start; i < end; i++) {
      const weights = address(matrix, size * space.local[i]);
      addRows(rowOf(product, space.unknown[i]), scale * f64(space.factor[i]), weights, 1, 0, gathered, LANES, size);
    }
  }
}
