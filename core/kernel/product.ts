import { accumulate, address, real } from './arrays';
import { Matrices, System } from './system';

/** Adds an assembled matrix times `vector` to `result`, element by element. */
export function multiply(system: System, matrices: Matrices, vector: usize, result: usize): void {
  const start = system.pattern.space.start;
  const local = system.pattern.space.local;
  const unknown = system.pattern.space.unknown;
  const factor = system.pattern.space.factor;
  const own = system.scratch;
  const loads = system.work;
  for (let element = 0; element + 1 < start.length; element++) {
    const scale = matrices.weight(element);
    if (scale === 0) continue;
    const end = start[element + 1];
    for (let i = 0; i < matrices.size; i += 2) v128.store(address(own, i), f64x2.splat(0));
    for (let i = start[element]; i < end; i++) accumulate(own, local[i], f64(factor[i]) * real(vector, unknown[i]));
    applyElement(matrices.of(element), matrices.size, own, loads);
    for (let i = start[element]; i < end; i++) {
      accumulate(result, unknown[i], scale * f64(factor[i]) * real(loads, local[i]));
    }
  }
}

/** product = matrix · vector, for a symmetric matrix, four rows at a time. Rows past the last are never used. */
function applyElement(matrix: usize, size: i32, vector: usize, product: usize): void {
  for (let i = 0; i < size; i += 4) {
    let above = f64x2.splat(0);
    let below = above;
    for (let j = 0, at = address(matrix, i); j < size; j++, at = address(at, size)) {
      const value = v128.load64_splat(address(vector, j));
      above = f64x2.add(above, f64x2.mul(value, v128.load(at)));
      below = f64x2.add(below, f64x2.mul(value, v128.load(at, 16)));
    }
    v128.store(address(product, i), above);
    v128.store(address(product, i), below, 16);
  }
}
