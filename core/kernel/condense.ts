// Eliminates the bubbles of elements, and fills them in again.

import { accumulate, address, dot, newReals, put, real } from './arrays';
import { eliminate, padded } from './dense';
import { Integers } from './integers';
import { Connectivity } from './space';

/** src/fem/condensed-stiffness.ts reads the first field. */
export class Condensed {
  /**
   * @param values The whole `kept` × `kept` Schur complement of each matrix in turn.
   * @param lower The columns of L of each matrix in turn, with the bubbles' rows first.
   */
  constructor(
    readonly values: usize,
    readonly lower: usize,
    readonly size: i32,
    readonly kept: i32,
  ) {}
}

function heightOf(size: i32, kept: i32): i32 {
  return padded(size - kept + padded(kept));
}

/**
 * Eliminates the unknowns from `kept` on of many symmetric matrices of one size. Matrix e is the sum of three terms in a
 * row, from number `first[e]` on, times `weights[3e]` to `weights[3e + 2]`.
 *
 * @param recovers Whether to keep what `coefficientsOf` needs.
 */
export function condense(
  size: i32,
  kept: i32,
  terms: usize,
  termCount: i32,
  first: Integers,
  weights: usize,
  recovers: bool,
): Condensed {
  const pivots = size - kept;
  const rest = padded(kept);
  const height = heightOf(size, kept);
  const square = address(0, height * height);
  const fronts = asFronts(size, kept, terms, termCount);
  const work = newReals(height * height);
  const update = newReals(rest * rest);
  const values = newReals(f64(first.length) * f64(kept * kept));
  const lower = newReals(f64(recovers ? first.length : 1) * f64(pivots * height));
  for (let e = 0; e < first.length; e++) {
    const own = fronts + usize(first[e]) * square;
    const a = v128.load64_splat(address(weights, 3 * e));
    const b = v128.load64_splat(address(weights, 3 * e + 1));
    const c = v128.load64_splat(address(weights, 3 * e + 2));
    for (let j = 0; j < height; j++) {
      for (let at = address(0, j * height + (j & ~1)), end = address(0, (j + 1) * height); at < end; at += 16) {
        const sum = f64x2.add(f64x2.mul(a, v128.load(own + at)), f64x2.mul(b, v128.load(own + square + at)));
        v128.store(work + at, f64x2.add(sum, f64x2.mul(c, v128.load(own + 2 * square + at))));
      }
    }
    eliminate(work, height, pivots, rest, address(lower, recovers ? e * pivots * height : 0), update);
    const out = address(values, e * kept * kept);
    for (let j = 0; j < kept; j++) {
      for (let i = j; i < kept; i++) {
        const value = real(update, j * rest + i);
        put(out, j * kept + i, value);
        put(out, i * kept + j, value);
      }
    }
  }
  return new Condensed(values, lower, size, kept);
}

/** Lays whole square matrices out as fronts, with the unknowns to eliminate first. */
function asFronts(size: i32, kept: i32, matrices: usize, count: i32): usize {
  const height = heightOf(size, kept);
  const fronts = newReals(f64(count) * f64(height * height));
  memory.fill(fronts, 0, address(0, count * height * height));
  for (let term = 0; term < count; term++) {
    const front = address(fronts, term * height * height);
    for (let column = 0; column < size; column++) {
      const source = address(matrices, (term * size + ((column + kept) % size)) * size);
      for (let row = column; row < size; row++) {
        put(front, column * height + row, real(source, row < size - kept ? row + kept : row + kept - size));
      }
    }
  }
  return fronts;
}

/**
 * Writes every element's coefficients for the given values of the unknowns. Its bubbles are those of least energy.
 *
 * @param offset Where each element's matrix starts among the condensed values.
 */
export function coefficientsOf(
  space: Connectivity,
  unknowns: usize,
  condensed: Condensed,
  offset: Integers,
  coefficients: usize,
): void {
  const kept = condensed.kept;
  const pivots = condensed.size - kept;
  const height = heightOf(condensed.size, kept);
  memory.fill(coefficients, 0, address(0, offset.length * condensed.size));
  for (let t = 0; t < offset.length; t++) {
    const own = address(coefficients, t * condensed.size);
    for (let i = space.start[t]; i < space.start[t + 1]; i++) {
      accumulate(own, space.local[i], f64(space.factor[i]) * real(unknowns, space.unknown[i]));
    }
    const bubbles = address(own, kept);
    for (let j = pivots - 1; j >= 0; j--) {
      const column = address(condensed.lower, ((offset[t] / (kept * kept)) * pivots + j) * height);
      const ofBubbles = dot(address(column, j + 1), address(bubbles, j + 1), pivots - j - 1);
      put(bubbles, j, -ofBubbles - dot(address(column, pivots), own, kept));
    }
  }
}
