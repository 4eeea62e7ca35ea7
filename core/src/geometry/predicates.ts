import { orient2d } from 'robust-predicates';

/** Twice the signed area of a, b, c: positive when they turn anticlockwise. The sign is exact. */
export function orientation(ax: number, ay: number, bx: number, by: number, cx: number, cy: number): number {
  return -orient2d(ax, ay, bx, by, cx, cy);
}

/** `Math.hypot` guards against overflow that cannot happen here, at ten times the cost. */
export function norm(x: number, y: number): number {
  return Math.sqrt(x * x + y * y);
}
