// Doubles are held by their addresses, as vector instructions need.

/** Addresses are signed 32-bit numbers outside. */
const MOST_BYTES: f64 = 2_140_000_000;
/** The heap hands out less than 1 GB at a time, but each piece follows the last. */
const LARGEST_PIECE: usize = 1 << 29;
/** Loops that go in blocks may run this many bytes past an array. */
const OVERRUN = 32;
const CACHE_LINE: usize = 64;

/** Sets doubles aside. They hold whatever was there before. */
export function newReals(count: f64): usize {
  const start = heap.alloc(0);
  const bytes = 8 * count + OVERRUN + CACHE_LINE;
  if (f64(start) + bytes > MOST_BYTES) throw new Error('this design is too detailed: one solve would need over 2 GB');
  for (let left = usize(bytes); left > 0; left -= min(left, LARGEST_PIECE)) heap.alloc(min(left, LARGEST_PIECE));
  return (start + CACHE_LINE - 1) & ~(CACHE_LINE - 1);
}

export function integer(array: usize, index: i32): i32 {
  return load<i32>(array + (usize(index) << 2));
}

/** The address of a double. */
export function address(array: usize, index: i32): usize {
  return array + (usize(index) << 3);
}

export function real(array: usize, index: i32): f64 {
  return load<f64>(address(array, index));
}

export function put(array: usize, index: i32, value: f64): void {
  store<f64>(address(array, index), value);
}

export function accumulate(array: usize, index: i32, value: f64): void {
  put(array, index, real(array, index) + value);
}

/** target = a·x + b·y, in pairs, so an odd count writes one more. */
export function combine(target: usize, a: f64, x: usize, b: f64, y: usize, count: i32): void {
  const first = f64x2.splat(a);
  const second = f64x2.splat(b);
  for (let at: usize = 0; at < usize(count) << 3; at += 16) {
    v128.store(target + at, f64x2.add(f64x2.mul(first, v128.load(x + at)), f64x2.mul(second, v128.load(y + at))));
  }
}

/** x·y, with two running sums. */
export function dot(x: usize, y: usize, count: i32): f64 {
  const end = usize(count) << 3;
  let even = f64x2.splat(0);
  let odd = even;
  let at: usize = 0;
  for (; at + 32 <= end; at += 32) {
    even = f64x2.add(even, f64x2.mul(v128.load(x + at), v128.load(y + at)));
    odd = f64x2.add(odd, f64x2.mul(v128.load(x + at, 16), v128.load(y + at, 16)));
  }
  even = f64x2.add(even, odd);
  let sum = f64x2.extract_lane(even, 0) + f64x2.extract_lane(even, 1);
  for (; at < end; at += 8) sum += load<f64>(x + at) * load<f64>(y + at);
  return sum;
}
