// The numeric phase of the multifrontal factorisation. A front is its lower triangle, held by columns.

import { accumulate, address, combine, real } from './arrays';
import { eliminate, padded } from './dense';
import { checkpoint } from './host';
import { Integers } from './integers';
import { Matrices, System } from './system';

/** Multiply-adds between checkpoints: about a millisecond. */
const WORK_PER_CHECK: f64 = 4e6;

/**
 * Factors the first matrix plus `shift` times the second into a slot, if the system has any. Returns the address of the
 * Schur complement on the terminals, whose columns are padded to blocks of four.
 */
export function factor(system: System, first: Matrices, second: Matrices, shift: f64, slot: i32): usize {
  const pattern = system.pattern;
  const parent = pattern.tree.parent;
  const elements = pattern.tree.elements;
  const waiting = system.waiting;
  let top = system.stack;
  let out = system.factorIn(slot);
  let depth = 0;
  let spent: f64 = 0;
  for (let front = 0; front < parent.length; front++) {
    const size = pattern.rows[front].length;
    const pivots = pattern.pivotCount(front);
    const rest = padded(size - pivots);
    const height = padded(pivots + rest);
    spent += f64(size) * f64(size) * f64(pivots + 4);
    if (spent > WORK_PER_CHECK) {
      spent = 0;
      checkpoint();
    }
    memory.fill(system.work, 0, usize(height * height) << 3);
    while (depth > 0 && parent[waiting[depth - 1]] === front) {
      top = addUpdate(system.work, height, pattern.inParent[waiting[--depth]], top);
    }
    for (let i = elements.start[front]; i < elements.start[front + 1]; i++) {
      addElement(system, height, elements.items[i], first, second, shift);
    }
    eliminate(system.work, height, pivots, rest, system.panel, top);
    top += usize(rest * rest) << 3;
    waiting[depth++] = front;
    for (let j = 0; j < pivots && system.slots > 0; j++) {
      memory.copy(out, address(system.panel, j * height + j), usize(size - j) << 3);
      out = address(out, size - j);
    }
  }
  return system.stack;
}

/** Adds the update matrix on top of the stack to the front, and returns the stack's new top. */
function addUpdate(work: usize, height: i32, places: Integers, top: usize): usize {
  const count = places.length;
  const rest = padded(count);
  const bottom = top - (usize(rest * rest) << 3);
  // Two columns share each look-up.
  let j = 0;
  for (; j + 1 < count; j += 2) {
    const left = address(work, places[j] * height);
    const right = address(work, places[j + 1] * height);
    const source = address(bottom, j * rest);
    const beside = address(source, rest);
    accumulate(left, places[j], real(source, j));
    for (let i = j + 1; i < count; i++) {
      const place = places[i];
      accumulate(left, place, real(source, i));
      accumulate(right, place, real(beside, i));
    }
  }
  if (j < count) accumulate(work, places[j] * (height + 1), real(bottom, j * (rest + 1)));
  return bottom;
}

function addElement(system: System, height: i32, element: i32, first: Matrices, second: Matrices, shift: f64): void {
  const size = first.size;
  let matrix = first.of(element);
  let share = first.weight(element);
  const secondShare = shift === 0 ? 0 : shift * second.weight(element);
  if (secondShare !== 0) {
    combine(system.scratch, share, matrix, secondShare, second.of(element), size * size);
    matrix = system.scratch;
    share = 1;
  }
  const entries = system.pattern.entries;
  const places = entries.unknown;
  const locals = entries.local;
  const factors = entries.factor;
  const end = entries.start[element + 1];
  let from = entries.start[element];
  for (let j = from; j < end; j++) {
    // Entries that share an unknown meet on the diagonal in both orders.
    if (places[j] !== places[from]) from = j;
    const column = address(system.work, places[j] * height);
    const source = address(matrix, size * locals[j]);
    const scale = share * f64(factors[j]);
    for (let i = from; i < end; i++) accumulate(column, places[i], scale * f64(factors[i]) * real(source, locals[i]));
  }
}
