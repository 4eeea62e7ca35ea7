// Shapes, outlines and plans come and go as rows of numbers. src/geometry/arrangement.ts and generate.ts have the other
// end of each.

import { real } from '../arrays';
import { NONE } from '../half-edges';
import { filled } from '../integers';
import { arrange } from './arrangement';
import { FIRST_SEED, triangulate } from './constrain';
import { Circle } from './curves';
import { Edge, Outline, Points } from './outline';
import { Plan, Refiner } from './refine';
import { cutIntoRings, Mesh } from './rings';
import { Fan, seedsOf } from './seeds';
import { SizeField, SizeSource } from './size-field';
import { Paint } from './strokes';

class Tape {
  private place: i32 = 0;

  constructor(private readonly numbers: usize) {}

  real(): f64 {
    return real(this.numbers, this.place++);
  }

  integer(): i32 {
    return i32(this.real());
  }

  readPoints(into: Points): void {
    for (let left = this.integer(); left > 0; left--) into.push(this.real(), this.real());
  }

  readCircle(id: i32): Circle {
    return new Circle(id, this.real(), this.real(), this.real());
  }
}

export function arrangeFrom(numbers: usize, tolerance: f64): StaticArray<f64> {
  const tape = new Tape(numbers);
  const paints: Paint[] = [];
  for (let left = tape.integer(); left > 0; left--) {
    const paint = new Paint(tape.integer(), tape.integer() === 1);
    tape.readPoints(paint.corners);
    if (paint.corners.count === 0) paint.circle = tape.readCircle(paints.length);
    paints.push(paint);
  }
  return written(arrange(paints, tolerance));
}

function written(outline: Outline): StaticArray<f64> {
  const points = outline.points;
  const tape = new StaticArray<f64>(2 + 2 * points.count + 6 * outline.edges.length);
  let at = 0;
  tape[at++] = outline.moved;
  tape[at++] = points.count;
  for (let i = 0; i < points.count; i++) {
    tape[at++] = points.x[i];
    tape[at++] = points.y[i];
  }
  for (let i = 0; i < outline.edges.length; i++) {
    const edge = outline.edges[i];
    const circle = edge.circle;
    tape[at++] = edge.from;
    tape[at++] = edge.to;
    tape[at++] = circle ? circle.id : NONE;
    tape[at++] = edge.left;
    tape[at++] = edge.right;
    tape[at++] = edge.sheet;
  }
  return tape;
}

export function meshFrom(numbers: usize, ringRatio: f64): Mesh {
  const tape = new Tape(numbers);
  const outline = readOutline(tape);
  const plan = readPlan(tape, outline);
  const triangulation = triangulate(outline, seedsOf(outline, plan.fans));
  new Refiner(triangulation, plan).run();
  return cutIntoRings(triangulation, plan, ringRatio);
}

function readOutline(tape: Tape): Outline {
  const outline = new Outline();
  tape.readPoints(outline.points);
  const circles: Circle[] = [];
  for (let left = tape.integer(); left > 0; left--) {
    const from = tape.integer();
    const to = tape.integer();
    const id = tape.integer();
    if (id === circles.length) circles.push(tape.readCircle(id));
    const circle: Circle | null = id === NONE ? null : circles[id];
    outline.edges.push(new Edge(from, to, circle, tape.integer(), tape.integer(), tape.integer()));
  }
  return outline;
}

function readPlan(tape: Tape, outline: Outline): Plan {
  const fans: Fan[] = [];
  const fanOfVertex = filled(FIRST_SEED + outline.points.count, NONE);
  for (let left = tape.integer(); left > 0; left--) {
    const fan = new Fan(tape.integer(), tape.real(), tape.integer());
    for (let spokes = tape.integer(); spokes > 0; spokes--) {
      fan.bearings.push(tape.real());
      fan.labels.push(tape.integer());
    }
    fanOfVertex[FIRST_SEED + fan.vertex] = fans.push(fan) - 1;
  }
  const sources: SizeSource[] = [];
  for (let left = tape.integer(); left > 0; left--) {
    sources.push(new SizeSource(tape.real(), tape.real(), tape.real(), tape.real()));
  }
  return new Plan(fans, fanOfVertex, new SizeField(sources, tape.real()), tape.real(), tape.integer());
}
