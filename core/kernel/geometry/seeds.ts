import { NONE } from '../half-edges';
import { Box, Circle, Point, Segment, segmentsCross } from './curves';
import { Edge, Outline, Points } from './outline';
import { norm, square } from './predicates';
import { OverlappingPairs } from './sweep';

const WIDEST_ARC = Math.PI / 4;
const WIDEST_SECTOR = (70 * Math.PI) / 180;
const MOST_CHORDS = 40_000;

/**
 * Arcs are halved until they clear what lies beside them. A gap that takes more chords than this is about 1e-7 of its
 * circle, and is better closed by snapping than filled with curved elements, which would take minutes.
 */
export function checkChords(count: i32): void {
  if (count > MOST_CHORDS) throw new Error('a gap beside a circle is too thin for its length');
}

/** A corner with its rings. See src/geometry/corners.ts. */
export class Fan {
  /** The directions of its spokes, anticlockwise, and the label of the sector after each. */
  readonly bearings: f64[] = [];
  readonly labels: i32[] = [];

  constructor(
    readonly vertex: i32,
    readonly radius: f64,
    readonly rings: i32,
  ) {}
}

/** A straight stand-in for part of outline edge `edge`. */
export class Chord {
  constructor(
    readonly from: i32,
    readonly to: i32,
    readonly edge: i32,
  ) {}

  has(point: i32): bool {
    return point === this.from || point === this.to;
  }
}

/** The first points of a mesh, which begin with the outline's own, and chords that do not cross. */
export class Seeds extends Points {
  chords: Chord[] = [];
}

/** Places points along the arcs of an outline, and a fan of points round each of the given corners. */
export function seedsOf(outline: Outline, fans: Fan[]): Seeds {
  const seeds = new Seeds();
  for (let i = 0; i < outline.points.count; i++) seeds.push(outline.points.x[i], outline.points.y[i]);
  const fanRadius = new StaticArray<f64>(seeds.count);
  for (let i = 0; i < fans.length; i++) fanRadius[fans[i].vertex] = fans[i].radius;
  let hasArcs = false;
  for (let index = 0; index < outline.edges.length; index++) {
    const edge = outline.edges[index];
    const circle = edge.circle;
    const firstNew = seeds.count;
    if (circle) addAlongArc(seeds, edge, circle, fanRadius[edge.from], fanRadius[edge.to]);
    else addAlongLine(seeds, seeds.joining(edge.from, edge.to), fanRadius[edge.from], fanRadius[edge.to]);
    let last = edge.from;
    for (let point = firstNew; point < seeds.count; last = point++) seeds.chords.push(new Chord(last, point, index));
    seeds.chords.push(new Chord(last, edge.to, index));
    if (circle) hasArcs = true;
  }
  const firstFree = seeds.count;
  for (let i = 0; i < fans.length; i++) addRim(seeds, fans[i]);
  if (!hasArcs) return seeds;

  const free: Chord[] = [];
  for (let point = firstFree; point < seeds.count; point++) free.push(new Chord(point, point, NONE));
  while (splitCrowdedArcs(outline, seeds, free)) checkChords(seeds.chords.length);
  return seeds;
}

function add(seeds: Seeds, point: Point): i32 {
  return seeds.push(point.x, point.y);
}

function addAlongLine(seeds: Seeds, line: Segment, first: f64, last: f64): void {
  const length = line.length();
  const ux = (line.bx - line.ax) / length;
  const uy = (line.by - line.ay) / length;
  // Two fans that nearly meet share one point, which saves a thin wedge of triangles between them.
  if (first > 0 && last > 0 && first + last > 0.8 * length) {
    const reach = (length * first) / (first + last);
    seeds.push(line.ax + reach * ux, line.ay + reach * uy);
    return;
  }
  if (first > 0) seeds.push(line.ax + first * ux, line.ay + first * uy);
  if (last > 0) seeds.push(line.bx - last * ux, line.by - last * uy);
}

function addAlongArc(seeds: Seeds, edge: Edge, circle: Circle, firstRadius: f64, lastRadius: f64): void {
  const first = 2 * Math.asin(firstRadius / (2 * circle.r));
  const last = 2 * Math.asin(lastRadius / (2 * circle.r));
  const start = seeds.angleOn(circle, edge.from);
  const open = seeds.sweep(circle, edge.from, edge.to) - first - last;
  const count = Math.max(1, Math.ceil(open / WIDEST_ARC - 1e-6));
  for (let i: f64 = first > 0 ? 0 : 1; i <= (last > 0 ? count : count - 1); i++) {
    add(seeds, circle.at(start + first + (open * i) / count));
  }
}

function addRim(seeds: Seeds, fan: Fan): void {
  const rim = new Circle(NONE, seeds.x[fan.vertex], seeds.y[fan.vertex], fan.radius);
  const bearings = fan.bearings;
  for (let i = 0; i < bearings.length; i++) {
    if (fan.labels[i] < 0) continue;
    const sweep = (i + 1 < bearings.length ? bearings[i + 1] : bearings[0] + 2 * Math.PI) - bearings[i];
    const count = Math.ceil(sweep / WIDEST_SECTOR);
    for (let k: f64 = 1; k < count; k++) add(seeds, rim.at(bearings[i] + (sweep * k) / count));
  }
}

/** A chord with the arc that it stands for, if any. */
class Lens {
  constructor(
    readonly chord: Chord,
    readonly segment: Segment,
    readonly circle: Circle | null,
  ) {}

  /** Whether an end of the other, but for a shared one, is between this anticlockwise arc and its chord, or on the chord. */
  holdsEndOf(other: Lens): bool {
    const s = other.segment;
    if (!this.chord.has(other.chord.from) && this.holds(s.ax, s.ay)) return true;
    return !this.chord.has(other.chord.to) && this.holds(s.bx, s.by);
  }

  isCrowdedBy(other: Lens): bool {
    if (!this.circle || this.circle === other.circle) return false;
    const isDoubled = other.chord.has(this.chord.from) && other.chord.has(this.chord.to);
    if (isDoubled || this.holdsEndOf(other)) return true;
    // Of two chords that cross, the one whose lens holds no end of the other is not at fault, if the other's does.
    return segmentsCross(this.segment, other.segment) && !other.holdsEndOf(this);
  }

  private holds(x: f64, y: f64): bool {
    const circle = this.circle;
    return circle !== null && this.segment.side(x, y) <= 0 && norm(x - circle.x, y - circle.y) < circle.r;
  }
}

/** Halves each arc that has something between it and its chord. Returns whether there was one. */
function splitCrowdedArcs(outline: Outline, seeds: Seeds, free: Chord[]): bool {
  const items = seeds.chords.concat(free);
  const lenses: Lens[] = [];
  const boxes: Box[] = [];
  for (let i = 0; i < items.length; i++) {
    const circle: Circle | null = items[i].edge === NONE ? null : outline.edges[items[i].edge].circle;
    const segment = seeds.joining(items[i].from, items[i].to);
    const sagitta = circle ? square(segment.length()) / (7 * circle.r) : 0.0;
    lenses.push(new Lens(items[i], segment, circle));
    boxes.push(segment.bounds().padded(sagitta));
  }
  const isCrowded = new StaticArray<bool>(items.length);
  const pairs = new OverlappingPairs(boxes);
  while (pairs.advance()) {
    if (lenses[pairs.i].isCrowdedBy(lenses[pairs.j])) isCrowded[pairs.i] = true;
    if (lenses[pairs.j].isCrowdedBy(lenses[pairs.i])) isCrowded[pairs.j] = true;
  }

  const count = seeds.chords.length;
  seeds.chords = [];
  for (let i = 0; i < count; i++) {
    const chord = items[i];
    const circle = lenses[i].circle;
    if (!circle || !isCrowded[i]) {
      seeds.chords.push(chord);
      continue;
    }
    if (lenses[i].segment.length() < 1e-7 * circle.r) throw new Error('a circle grazes another outline');
    const middle = add(seeds, seeds.halfway(chord.from, chord.to, circle));
    seeds.chords.push(new Chord(chord.from, middle, chord.edge));
    seeds.chords.push(new Chord(middle, chord.to, chord.edge));
  }
  return seeds.chords.length > count;
}
