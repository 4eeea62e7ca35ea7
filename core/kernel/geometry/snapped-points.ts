import { Box, Circle, Segment } from './curves';
import { Points } from './outline';
import { norm } from './predicates';
import { lowerBound } from './sweep';

/** Rounding grows with a coordinate's size, so each coordinate has its own tolerance. The drawing is about 1 across. */
export function magnitude(coordinate: f64): f64 {
  return Math.max(1, Math.abs(coordinate));
}

/** Points that merge when they differ only by rounding. */
export class SnappedPoints extends Points {
  /** The farthest that a point or curve has been moved, relative to `magnitude`. */
  moved: f64 = 0;
  private readonly byX: i32[] = [];

  constructor(readonly tolerance: f64) {
    super();
  }

  add(x: f64, y: f64): i32 {
    const byX = this.byX;
    const reach = this.tolerance * magnitude(x);
    let place = lowerBound(byX, this.x, x - reach);
    for (let i = place; i < byX.length && this.x[byX[i]] <= x + reach; i++) {
      const point = byX[i];
      const apart = Math.max(Math.abs(this.x[point] - x) / magnitude(x), Math.abs(this.y[point] - y) / magnitude(y));
      if (this.accepts(apart)) return point;
      if (this.x[point] < x) place = i + 1;
    }
    byX.push(0);
    byX.copyWithin(place + 1, place, byX.length - 1);
    byX[place] = this.count;
    return this.push(x, y);
  }

  /** Whether a distance is small enough to close. If so, it counts as moved. */
  accepts(distance: f64): bool {
    if (!(distance <= this.tolerance)) return false;
    this.moved = Math.max(this.moved, distance);
    return true;
  }

  /** The points that lie on a circle, or else strictly between the ends of a segment. */
  on(circle: Circle | null, segment: Segment | null, box: Box): i32[] {
    const byX = this.byX;
    const xReach = 3 * this.tolerance * magnitude(Math.max(-box.x0, box.x1));
    const yReach = 3 * this.tolerance * magnitude(Math.max(-box.y0, box.y1));
    const found: i32[] = [];
    for (let i = lowerBound(byX, this.x, box.x0 - xReach); i < byX.length; i++) {
      const x = this.x[byX[i]];
      const y = this.y[byX[i]];
      if (x > box.x1 + xReach) break;
      if (y < box.y0 - yReach || y > box.y1 + yReach) continue;
      const off = circle ? offCircle(circle, x, y) : offSegment(segment as Segment, x, y);
      // A point may already have moved by the tolerance, so it gets twice that.
      if (this.accepts(off / 2)) found.push(byX[i]);
    }
    return found;
  }
}

function offCircle(circle: Circle, x: f64, y: f64): f64 {
  return Math.abs(norm(x - circle.x, y - circle.y) - circle.r) / magnitude(Math.max(circle.r, norm(x, y)));
}

/** How far a point is from a segment, relative to `magnitude`. It is infinite past the ends. */
export function offSegment(s: Segment, x: f64, y: f64): f64 {
  const dx = s.bx - s.ax;
  const dy = s.by - s.ay;
  if ((x - s.ax) * dx + (y - s.ay) * dy <= 0 || (x - s.bx) * dx + (y - s.by) * dy >= 0) return Infinity;
  const cross = (x - s.ax) * dy - (y - s.ay) * dx;
  return Math.abs(cross) / (Math.abs(dy) * magnitude(x) + Math.abs(dx) * magnitude(y));
}
