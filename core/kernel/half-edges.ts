// Triangle t owns the anticlockwise half-edges 3t, 3t + 1 and 3t + 2.

export const NONE = -1;

export function next(edge: i32): i32 {
  return u32(edge) % 3 === 2 ? edge - 2 : edge + 1;
}

export function previous(edge: i32): i32 {
  return u32(edge) % 3 === 0 ? edge + 2 : edge - 1;
}

export function triangleOf(edge: i32): i32 {
  return i32(u32(edge) / 3);
}
