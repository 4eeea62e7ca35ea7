// Triangular solves on a vector, in place. Each column of a factor runs from its 1/D to the foot of its front.

import { address, dot, put, real } from './arrays';
import { Integers } from './integers';
import { System } from './system';

/** Brings a front's unknowns together in `work`. */
function fetch(work: usize, vector: usize, rows: Integers): void {
  for (let i = 0, size = rows.length; i < size; i++) put(work, i, real(vector, rows[i]));
}

function restore(work: usize, vector: usize, rows: Integers, count: i32): void {
  for (let i = 0; i < count; i++) put(vector, rows[i], real(work, i));
}

export function forward(system: System, slot: i32, vector: usize): void {
  const pattern = system.pattern;
  const work = system.work;
  let column = system.factorIn(slot);
  for (let front = 0; front < pattern.rows.length; front++) {
    const rows = pattern.rows[front];
    const size = rows.length;
    const pivots = pattern.pivotCount(front);
    fetch(work, vector, rows);
    for (let j = 0; j < pivots; column = address(column, size - j++)) {
      const value = real(work, j);
      if (value === 0) continue;
      const target = address(work, j);
      const scale = f64x2.splat(value);
      put(work, j, value * real(column, 0));
      // Pairs are counted from the foot, so that each load meets a whole earlier store.
      let at = (size - j - 2) << 3;
      for (; at > 0; at -= 16) {
        v128.store(target + at, f64x2.sub(v128.load(target + at), f64x2.mul(scale, v128.load(column + at))));
      }
      if (at === 0) put(target, 1, real(target, 1) - value * real(column, 1));
    }
    restore(work, vector, rows, size);
  }
}

export function backward(system: System, slot: i32, vector: usize): void {
  const pattern = system.pattern;
  const work = system.work;
  let column = system.factorIn(slot + 1);
  for (let front = pattern.rows.length - 1; front >= 0; front--) {
    const rows = pattern.rows[front];
    const size = rows.length;
    const pivots = pattern.pivotCount(front);
    fetch(work, vector, rows);
    for (let j = pivots - 1; j >= 0; j--) {
      column -= usize(size - j) << 3;
      put(work, j, real(work, j) - dot(address(column, 1), address(work, j + 1), size - j - 1));
    }
    restore(work, vector, rows, pivots);
  }
}
