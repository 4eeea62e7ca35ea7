import { orient2d } from '../host';

/** Shewchuk's (1997) bounds on the rounding errors of the two determinants, relative to their permanents. */
const ORIENTATION_ERROR = 3.4e-16;
const IN_CIRCLE_ERROR = 1.2e-15;

export function square(x: f64): f64 {
  return x * x;
}

export function norm(x: f64, y: f64): f64 {
  return Math.sqrt(x * x + y * y);
}

/** Twice the signed area of a, b, c: positive when they turn anticlockwise. The sign is exact. */
export function orientation(ax: f64, ay: f64, bx: f64, by: f64, cx: f64, cy: f64): f64 {
  const rising = (ax - cx) * (by - cy);
  const falling = (ay - cy) * (bx - cx);
  const area = rising - falling;
  return Math.abs(area) >= ORIENTATION_ERROR * Math.abs(rising + falling) ? area : -orient2d(ax, ay, bx, by, cx, cy);
}

/**
 * Whether the origin is certainly inside the circle through the anticlockwise a, b, c. Ties count as outside: regular
 * drawings are full of them, and either diagonal serves.
 */
export function surelyRoundOrigin(ax: f64, ay: f64, bx: f64, by: f64, cx: f64, cy: f64): bool {
  const aLift = ax * ax + ay * ay;
  const bLift = bx * bx + by * by;
  const cLift = cx * cx + cy * cy;
  const determinant = aLift * (bx * cy - cx * by) + bLift * (cx * ay - ax * cy) + cLift * (ax * by - bx * ay);
  if (determinant <= 0) return false;
  const permanent =
    aLift * (Math.abs(bx * cy) + Math.abs(cx * by)) +
    bLift * (Math.abs(cx * ay) + Math.abs(ax * cy)) +
    cLift * (Math.abs(ax * by) + Math.abs(bx * ay));
  return determinant > IN_CIRCLE_ERROR * permanent;
}
