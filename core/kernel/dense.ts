// Dense L·D·Lᵀ without pivoting, two numbers to an instruction. Matrices are held by columns, padded with zeros to
// whole blocks of four.

export function padded(count: i32): i32 {
  return (count + 3) & ~3;
}

/**
 * Eliminates the first `pivots` unknowns of a front, whose first columns become L·D.
 *
 * @param panel Receives the columns of L, with 1/D on the diagonal.
 * @param update Receives the `rest` × `rest` Schur complement.
 */
export function eliminate(front: usize, height: i32, pivots: i32, rest: i32, panel: usize, update: usize): void {
  const stride = usize(height) << 3;
  const width = usize(pivots) * stride;
  for (let j = 0; j < pivots; j++) {
    const column = usize(j) * stride;
    const diagonal = column + (usize(j) << 3);
    const multipliers = panel + (usize(j) << 3);
    const original = load<f64>(front + diagonal);
    let pivot = original;
    for (let at = usize(j) << 3; at < column; at += stride) pivot -= load<f64>(front + at) * load<f64>(panel + at);
    // A pivot lost to rounding takes its unknown out of the problem, instead of flooding the rest with noise.
    const inverse: f64 = Math.abs(pivot) > 1e-15 * Math.abs(original) ? 1 / pivot : 0;
    const scale = f64x2.splat(inverse);
    // Four rows at a time lose the earlier columns, weighted by one row of L.
    for (let row = usize((j + 1) & ~3) << 3; row < stride; row += 32) {
      const rows = front + row;
      let upper = v128.load(rows + column);
      let lower = v128.load(rows + column, 16);
      for (let at: usize = 0; at < column; at += stride) {
        const multiplier = v128.load64_splat(multipliers + at);
        upper = f64x2.sub(upper, f64x2.mul(v128.load(rows + at), multiplier));
        lower = f64x2.sub(lower, f64x2.mul(v128.load(rows + at, 16), multiplier));
      }
      v128.store(rows + column, upper);
      v128.store(rows + column, lower, 16);
      v128.store(panel + row + column, f64x2.mul(upper, scale));
      v128.store(panel + row + column, f64x2.mul(lower, scale), 16);
    }
    store<f64>(panel + diagonal, inverse);
  }
  const below = usize(pivots) << 3;
  const step = usize(rest) << 3;
  for (let j: usize = 0; j < usize(rest); j += 4) {
    for (let row = j << 3; row < step; row += 32) {
      const rows = front + below + row;
      reduceBlock(
        rows,
        panel + below + (j << 3),
        width,
        stride,
        rows + width + j * stride,
        update + j * step + row,
        step,
      );
    }
  }
}

/** A 4 × 4 block of the Schur complement, summed in eight registers. */
function reduceBlock(
  rows: usize,
  multipliers: usize,
  width: usize,
  stride: usize,
  from: usize,
  to: usize,
  step: usize,
): void {
  let a0 = v128.load(from);
  let b0 = v128.load(from, 16);
  let a1 = v128.load(from + stride);
  let b1 = v128.load(from + stride, 16);
  let a2 = v128.load(from + 2 * stride);
  let b2 = v128.load(from + 2 * stride, 16);
  let a3 = v128.load(from + 3 * stride);
  let b3 = v128.load(from + 3 * stride, 16);
  for (let at: usize = 0; at < width; at += stride) {
    const a = v128.load(rows + at);
    const b = v128.load(rows + at, 16);
    let multiplier = v128.load64_splat(multipliers + at);
    a0 = f64x2.sub(a0, f64x2.mul(a, multiplier));
    b0 = f64x2.sub(b0, f64x2.mul(b, multiplier));
    multiplier = v128.load64_splat(multipliers + at, 8);
    a1 = f64x2.sub(a1, f64x2.mul(a, multiplier));
    b1 = f64x2.sub(b1, f64x2.mul(b, multiplier));
    multiplier = v128.load64_splat(multipliers + at, 16);
    a2 = f64x2.sub(a2, f64x2.mul(a, multiplier));
    b2 = f64x2.sub(b2, f64x2.mul(b, multiplier));
    multiplier = v128.load64_splat(multipliers + at, 24);
    a3 = f64x2.sub(a3, f64x2.mul(a, multiplier));
    b3 = f64x2.sub(b3, f64x2.mul(b, multiplier));
  }
  v128.store(to, a0);
  v128.store(to, b0, 16);
  v128.store(to + step, a1);
  v128.store(to + step, b1, 16);
  v128.store(to + 2 * step, a2);
  v128.store(to + 2 * step, b2, 16);
  v128.store(to + 3 * step, a3);
  v128.store(to + 3 * step, b3, 16);
}
