import { address, combine, newReals, put, real } from './arrays';

/**
 * Sums ∇uᵀ·G·∇v over the points of a rule, for every pair of `size` functions. Returns the whole symmetric matrix.
 *
 * @param dXi The derivatives of the functions, point by point, as is `dEta`.
 * @param metrics g11, g12 and g22 of G at each point, times its weight.
 */
export function integrate(size: i32, pointCount: i32, dXi: usize, dEta: usize, metrics: usize): usize {
  const matrix = newReals(size * size);
  const alongXi = newReals(size * pointCount);
  const alongEta = newReals(size * pointCount);
  for (let q = 0; q < pointCount; q++) {
    const at = address(0, q * size);
    combine(alongXi + at, real(metrics, 3 * q), dXi + at, real(metrics, 3 * q + 1), dEta + at, size);
    combine(alongEta + at, real(metrics, 3 * q + 1), dXi + at, real(metrics, 3 * q + 2), dEta + at, size);
  }
  const stride = address(0, size);
  const end = address(0, size * pointCount);
  const block = newReals(4);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j += 4) {
      let left = f64x2.splat(0);
      let right = left;
      for (let row = address(0, i), column = address(0, j); row < end; row += stride, column += stride) {
        const a = v128.load64_splat(alongXi + row);
        const b = v128.load64_splat(alongEta + row);
        left = f64x2.add(left, mix(a, dXi + column, b, dEta + column));
        right = f64x2.add(right, mix(a, dXi + column + 16, b, dEta + column + 16));
      }
      v128.store(block, left);
      v128.store(block, right, 16);
      for (let k = j; k <= min(i, j + 3); k++) {
        put(matrix, i * size + k, real(block, k - j));
        put(matrix, k * size + i, real(block, k - j));
      }
    }
  }
  return matrix;
}

function mix(a: v128, x: usize, b: v128, y: usize): v128 {
  return f64x2.add(f64x2.mul(a, v128.load(x)), f64x2.mul(b, v128.load(y)));
}
