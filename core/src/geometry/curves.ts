import { norm, orientation } from './predicates';
import type { BoundedShape, Circle, Point } from './shapes';

export interface Segment {
  readonly kind: 'segment';
  readonly ax: number;
  readonly ay: number;
  readonly bx: number;
  readonly by: number;
}

export type Curve = Segment | Circle;

export function segmentBetween(a: Point, b: Point): Segment {
  return { kind: 'segment', ax: a[0], ay: a[1], bx: b[0], by: b[1] };
}

export function isStrip(shape: BoundedShape): boolean {
  return shape.kind === 'rect' && (shape.x0 === shape.x1 || shape.y0 === shape.y1);
}

export function signedArea(points: readonly Point[]): number {
  const [x0, y0] = points[0];
  let twice = 0;
  for (let i = 2; i < points.length; i++) {
    twice += (points[i - 1][0] - x0) * (points[i][1] - y0) - (points[i][0] - x0) * (points[i - 1][1] - y0);
  }
  return twice / 2;
}

/** The outline of a shape, with the inside on its left. A strip is one segment. */
export function curvesOf(shape: BoundedShape): Curve[] {
  if (shape.kind === 'circle') return [shape];
  if (shape.kind === 'polygon') return loop(signedArea(shape.points) < 0 ? [...shape.points].reverse() : shape.points);
  const { x0, y0, x1, y1 } = shape;
  if (isStrip(shape)) return [segmentBetween([x0, y0], [x1, y1])];
  return loop([
    [x0, y0],
    [x1, y0],
    [x1, y1],
    [x0, y1],
  ]);
}

function loop(points: readonly Point[]): Segment[] {
  return points
    .map((point, i) => segmentBetween(point, points[(i + 1) % points.length]))
    .filter((side) => side.ax !== side.bx || side.ay !== side.by);
}

/** Whether each segment passes strictly between the ends of the other. */
export function segmentsCross(s: Segment, t: Segment): boolean {
  return straddles(s, t) && straddles(t, s);
}

function straddles(s: Segment, t: Segment): boolean {
  const a = orientation(s.ax, s.ay, s.bx, s.by, t.ax, t.ay);
  const b = orientation(s.ax, s.ay, s.bx, s.by, t.bx, t.by);
  return (a < 0 && b > 0) || (a > 0 && b < 0);
}

export function distanceToSegment(ax: number, ay: number, bx: number, by: number, x: number, y: number): number {
  const dx = bx - ax;
  const dy = by - ay;
  if ((x - ax) * dx + (y - ay) * dy <= 0) return norm(x - ax, y - ay);
  if ((x - bx) * dx + (y - by) * dy >= 0) return norm(x - bx, y - by);
  return Math.abs((x - ax) * dy - (y - ay) * dx) / norm(dx, dy);
}

export function distanceBetween(a: Curve, b: Curve): number {
  if (a.kind === 'circle') {
    if (b.kind === 'segment') return distanceBetween(b, a);
    const centres = norm(a.x - b.x, a.y - b.y);
    return Math.max(0, centres - a.r - b.r, Math.abs(a.r - b.r) - centres);
  }
  if (b.kind === 'circle') {
    const nearest = distanceToSegment(a.ax, a.ay, a.bx, a.by, b.x, b.y);
    const farthest = Math.max(norm(a.ax - b.x, a.ay - b.y), norm(a.bx - b.x, a.by - b.y));
    return Math.max(0, nearest - b.r, b.r - farthest);
  }
  if (segmentsCross(a, b)) return 0;
  return Math.min(
    distanceToSegment(a.ax, a.ay, a.bx, a.by, b.ax, b.ay),
    distanceToSegment(a.ax, a.ay, a.bx, a.by, b.bx, b.by),
    distanceToSegment(b.ax, b.ay, b.bx, b.by, a.ax, a.ay),
    distanceToSegment(b.ax, b.ay, b.bx, b.by, a.bx, a.by),
  );
}

/** Where two segments that cross meet. A coordinate that either holds constant is exact. */
export function crossingOf(s: Segment, t: Segment): Point {
  // Stepping along the shorter segment rounds less.
  if (norm(s.bx - s.ax, s.by - s.ay) > norm(t.bx - t.ax, t.by - t.ay)) return crossingOf(t, s);
  const a = orientation(t.ax, t.ay, t.bx, t.by, s.ax, s.ay);
  const b = orientation(t.ax, t.ay, t.bx, t.by, s.bx, s.by);
  const share = a / (a - b);
  return [t.ax === t.bx ? t.ax : s.ax + share * (s.bx - s.ax), t.ay === t.by ? t.ay : s.ay + share * (s.by - s.ay)];
}

/** Where a circle meets a segment. If they miss or overlap by less than `tolerance`, they touch at one point. */
export function circleMeets({ x, y, r }: Circle, s: Segment, tolerance: number): Point[] {
  const length = norm(s.bx - s.ax, s.by - s.ay);
  const ux = (s.bx - s.ax) / length;
  const uy = (s.by - s.ay) / length;
  const offset = (s.ay - y) * ux - (s.ax - x) * uy;
  const depth = r - Math.abs(offset);
  if (depth < -tolerance) return [];
  const footX = ux === 0 ? s.ax : x - offset * uy;
  const footY = uy === 0 ? s.ay : y + offset * ux;
  const half = Math.sqrt(Math.max(0, depth) * (r + Math.abs(offset)));
  return (depth <= tolerance ? [0] : [-half, half])
    .map((along): Point => [footX + along * ux, footY + along * uy])
    .filter(([px, py]) => (px - s.ax) * ux + (py - s.ay) * uy > 0 && (px - s.bx) * ux + (py - s.by) * uy < 0);
}
