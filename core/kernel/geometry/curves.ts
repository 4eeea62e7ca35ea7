import { norm, orientation } from './predicates';

export class Point {
  constructor(
    readonly x: f64,
    readonly y: f64,
  ) {}
}

export class Box {
  constructor(
    readonly x0: f64,
    readonly y0: f64,
    readonly x1: f64,
    readonly y1: f64,
  ) {}

  padded(margin: f64): Box {
    return new Box(this.x0 - margin, this.y0 - margin, this.x1 + margin, this.y1 + margin);
  }
}

export class Circle {
  /** @param id The number by which the caller knows it. */
  constructor(
    readonly id: i32,
    readonly x: f64,
    readonly y: f64,
    readonly r: f64,
  ) {}

  bounds(): Box {
    return new Box(this.x - this.r, this.y - this.r, this.x + this.r, this.y + this.r);
  }

  angleOf(x: f64, y: f64): f64 {
    return Math.atan2(y - this.y, x - this.x);
  }

  at(angle: f64): Point {
    return new Point(this.x + this.r * Math.cos(angle), this.y + this.r * Math.sin(angle));
  }

  nearest(x: f64, y: f64): Point {
    const scale = this.r / norm(x - this.x, y - this.y);
    return new Point(this.x + scale * (x - this.x), this.y + scale * (y - this.y));
  }
}

export class Segment {
  constructor(
    readonly ax: f64,
    readonly ay: f64,
    readonly bx: f64,
    readonly by: f64,
  ) {}

  length(): f64 {
    return norm(this.bx - this.ax, this.by - this.ay);
  }

  bounds(): Box {
    return new Box(min(this.ax, this.bx), min(this.ay, this.by), max(this.ax, this.bx), max(this.ay, this.by));
  }

  /** Positive when the point is on the left. */
  side(x: f64, y: f64): f64 {
    return orientation(this.ax, this.ay, this.bx, this.by, x, y);
  }
}

/** Whether each segment passes strictly between the ends of the other. */
export function segmentsCross(s: Segment, t: Segment): bool {
  return straddles(s, t) && straddles(t, s);
}

function straddles(s: Segment, t: Segment): bool {
  return Math.sign(s.side(t.ax, t.ay)) * Math.sign(s.side(t.bx, t.by)) < 0;
}

/** Where two segments that cross meet. A coordinate that either holds constant is exact. */
export function crossingOf(s: Segment, t: Segment): Point {
  // Stepping along the shorter segment rounds less.
  if (s.length() > t.length()) return crossingOf(t, s);
  const a = t.side(s.ax, s.ay);
  const share = a / (a - t.side(s.bx, s.by));
  return new Point(
    t.ax === t.bx ? t.ax : s.ax + share * (s.bx - s.ax),
    t.ay === t.by ? t.ay : s.ay + share * (s.by - s.ay),
  );
}

/** Where a circle meets a segment. If they miss or overlap by less than `tolerance`, they touch at one point. */
export function circleMeetsSegment(circle: Circle, s: Segment, tolerance: f64): Point[] {
  const points: Point[] = [];
  const ux = (s.bx - s.ax) / s.length();
  const uy = (s.by - s.ay) / s.length();
  const offset = (s.ay - circle.y) * ux - (s.ax - circle.x) * uy;
  const depth = circle.r - Math.abs(offset);
  if (depth < -tolerance) return points;
  const footX = ux === 0 ? s.ax : circle.x - offset * uy;
  const footY = uy === 0 ? s.ay : circle.y + offset * ux;
  const half = depth <= tolerance ? 0.0 : Math.sqrt(depth * (circle.r + Math.abs(offset)));
  for (let side: f64 = half > 0 ? -1 : 1; side <= 1; side += 2) {
    const x = footX + side * half * ux;
    const y = footY + side * half * uy;
    if ((x - s.ax) * ux + (y - s.ay) * uy > 0 && (x - s.bx) * ux + (y - s.by) * uy < 0) points.push(new Point(x, y));
  }
  return points;
}

/** The same for two circles. */
export function circlesMeet(a: Circle, b: Circle, tolerance: f64): Point[] {
  if (a.r > b.r) return circlesMeet(b, a, tolerance);
  const centres = norm(b.x - a.x, b.y - a.y);
  const outer = a.r + b.r - centres;
  const inner = centres - (b.r - a.r);
  if (outer < -tolerance || inner < -tolerance || centres === 0) return [];
  const ux = (b.x - a.x) / centres;
  const uy = (b.y - a.y) / centres;
  if (outer <= tolerance) return [new Point(a.x + a.r * ux, a.y + a.r * uy)];
  if (inner <= tolerance) return [new Point(a.x - a.r * ux, a.y - a.r * uy)];
  const along = (centres + ((a.r - b.r) * (a.r + b.r)) / centres) / 2;
  // Heron's formula, in the form that keeps its digits when the circles nearly touch.
  const half = Math.sqrt(outer * inner * (centres + b.r - a.r) * (centres + a.r + b.r)) / (2 * centres);
  const x = a.x + along * ux;
  const y = a.y + along * uy;
  return [new Point(x + half * uy, y - half * ux), new Point(x - half * uy, y + half * ux)];
}
