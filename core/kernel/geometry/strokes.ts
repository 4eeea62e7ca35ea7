import { List } from '../list';
import { Box, Circle, circleMeetsSegment, circlesMeet, crossingOf, Point, Segment, segmentsCross } from './curves';
import { Points } from './outline';
import { norm, square } from './predicates';
import { magnitude, offSegment, SnappedPoints } from './snapped-points';
import { ascending, OverlappingPairs } from './sweep';

/** A circle, or else an anticlockwise polygon, painted with a label. A polygon of two corners is a strip. */
export class Paint {
  circle: Circle | null = null;
  readonly corners: Points = new Points();

  /** @param inverted Paints the outside of the shape instead. */
  constructor(
    readonly label: i32,
    readonly inverted: bool,
  ) {}

  get isStrip(): bool {
    return this.corners.count === 2;
  }

  /** Points on the outline may fall either way. */
  contains(px: f64, py: f64): bool {
    const circle = this.circle;
    if (circle) return square(px - circle.x) + square(py - circle.y) < square(circle.r);
    const x = this.corners.x;
    const y = this.corners.y;
    let inside = false;
    for (let a = x.length - 1, b = 0; b < x.length; a = b++) {
      if (y[a] > py !== y[b] > py && px < x[a] + ((py - y[a]) / (y[b] - y[a])) * (x[b] - x[a])) inside = !inside;
    }
    return inside;
  }
}

/** A circle or a segment of one paint, and the points at which it is cut. A segment's ends come first. */
export class Stroke {
  readonly cuts: i32[] = [];

  constructor(
    readonly paint: i32,
    readonly circle: Circle | null,
    readonly segment: Segment | null,
    readonly box: Box,
  ) {}
}

export function magnitudeOf(circle: Circle | null): f64 {
  return circle ? magnitude(norm(circle.x, circle.y) + circle.r) : 1;
}

export function strokesOf(paints: Paint[], points: SnappedPoints): Stroke[] {
  const strokes: Stroke[] = [];
  const circles: Circle[] = [];
  for (let paint = 0; paint < paints.length; paint++) {
    const circle = paints[paint].circle;
    if (circle) {
      const shared = twinAmong(circles, circle, points);
      strokes.push(new Stroke(paint, shared, null, shared.bounds()));
    }
    const corners = paints[paint].corners;
    const sides = paints[paint].isStrip ? 1 : corners.count;
    for (let side = 0; side < sides; side++) {
      const end = (side + 1) % corners.count;
      const a = points.add(corners.x[side], corners.y[side]);
      const b = points.add(corners.x[end], corners.y[end]);
      if (a === b) continue;
      const segment = points.joining(a, b);
      const stroke = new Stroke(paint, null, segment, segment.bounds());
      stroke.cuts.push(a);
      stroke.cuts.push(b);
      strokes.push(stroke);
    }
  }
  return strokes;
}

/** The known circle that is the same to the tolerance. A new one becomes known. */
function twinAmong(known: Circle[], circle: Circle, points: SnappedPoints): Circle {
  for (let i = 0; i < known.length; i++) {
    const apart = norm(known[i].x - circle.x, known[i].y - circle.y) + Math.abs(known[i].r - circle.r);
    if (points.accepts(apart / magnitudeOf(circle) / 2)) return known[i];
  }
  known.push(circle);
  return circle;
}

export function cutAtCrossings(strokes: Stroke[], points: SnappedPoints): void {
  const boxes: Box[] = [];
  for (let i = 0; i < strokes.length; i++) {
    boxes.push(strokes[i].box.padded(points.tolerance * magnitudeOf(strokes[i].circle)));
  }
  const pairs = new OverlappingPairs(boxes);
  while (pairs.advance()) {
    if (strokes[pairs.i].circle) cutEachOther(strokes[pairs.i], strokes[pairs.j], points);
    else cutEachOther(strokes[pairs.j], strokes[pairs.i], points);
  }
  for (let i = 0; i < strokes.length; i++) {
    const circle = strokes[i].circle;
    if (circle && strokes[i].cuts.length === 0 && points.on(circle, null, strokes[i].box).length === 0) {
      strokes[i].cuts.push(points.add(circle.x + circle.r, circle.y));
    }
  }
}

/** If only one of the strokes is a circle, it is the first. */
function cutEachOther(s: Stroke, t: Stroke, points: SnappedPoints): void {
  const circle = s.circle;
  const other = t.circle;
  if (!circle) {
    const first = s.segment as Segment;
    const second = t.segment as Segment;
    if (!segmentsCross(first, second) || endsOn(first, second, points) || endsOn(second, first, points)) return;
    cutAt(s, t, crossingOf(first, second), points);
  } else if (circle !== other) {
    const reach = points.tolerance * Math.max(magnitudeOf(circle), magnitudeOf(other));
    const meetings = other
      ? circlesMeet(circle, other, reach)
      : circleMeetsSegment(circle, t.segment as Segment, reach);
    for (let k = 0; k < meetings.length; k++) cutAt(s, t, meetings[k], points);
  }
}

function endsOn(s: Segment, t: Segment, points: SnappedPoints): bool {
  return offSegment(t, s.ax, s.ay) <= 2 * points.tolerance || offSegment(t, s.bx, s.by) <= 2 * points.tolerance;
}

function cutAt(s: Stroke, t: Stroke, at: Point, points: SnappedPoints): void {
  const point = points.add(at.x, at.y);
  s.cuts.push(point);
  t.cuts.push(point);
}

/** The cuts of a stroke in order along it. A circle's list ends where it began. */
export function cutsInOrder(stroke: Stroke, points: SnappedPoints): i32[] {
  const circle = stroke.circle;
  const cuts = stroke.cuts;
  const met = points.on(circle, stroke.segment, stroke.box);
  const endCount = circle ? 0 : 2;
  if (!circle && cuts.length + met.length === 2) return cuts;

  const inner: i32[] = [];
  const all = cuts.concat(met);
  const places = new List<f64>(all.length);
  for (let i = endCount; i < all.length; i++) {
    if (all.indexOf(all[i]) < i) continue;
    inner.push(all[i]);
    places.push(circle ? points.angleOn(circle, all[i]) : placeAlong(stroke.segment as Segment, points, all[i]));
  }
  const order = ascending(places);
  const sorted = cuts.slice(0, endCount / 2);
  for (let i = 0; i < order.length; i++) sorted.push(inner[order[i]]);
  sorted.push(circle ? sorted[0] : cuts[1]);
  return sorted;
}

/** Rises along a segment, and is free of rounding. */
function placeAlong(s: Segment, points: Points, point: i32): f64 {
  const dx = s.bx - s.ax;
  const dy = s.by - s.ay;
  return Math.abs(dx) >= Math.abs(dy) ? Math.sign(dx) * points.x[point] : Math.sign(dy) * points.y[point];
}
