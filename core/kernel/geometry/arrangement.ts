import { NONE } from '../half-edges';
import { filled, newIntegers } from '../integers';
import { Circle } from './curves';
import { Edge, Outline } from './outline';
import { offSegment, SnappedPoints } from './snapped-points';
import { cutAtCrossings, cutsInOrder, magnitudeOf, Paint, Stroke, strokesOf } from './strokes';

/** A piece of curve between neighbouring cuts, with every paint whose outline runs along it, in order. */
class Piece {
  readonly paints: i32[] = [];
  /** For each such paint, +1 if its inside is on the left and −1 if on the right. It is 0 where its faces have merged. */
  readonly sides: i32[] = [];

  /** @param sibling The piece before this one that starts at the same point. */
  constructor(
    readonly from: i32,
    readonly to: i32,
    readonly circle: Circle | null,
    readonly sibling: Piece | null,
  ) {}

  addSide(paint: i32, side: i32): void {
    const last = this.paints.length - 1;
    if (last >= 0 && this.paints[last] === paint) {
      this.sides[last] += side;
      return;
    }
    this.paints.push(paint);
    this.sides.push(side);
  }
}

/** See src/geometry/arrangement.ts. */
export function arrange(paints: Paint[], tolerance: f64): Outline {
  const points = new SnappedPoints(tolerance);
  const strokes = strokesOf(paints, points);
  cutAtCrossings(strokes, points);
  const pieces = piecesOf(strokes, points);
  const edges: Edge[] = [];
  for (let i = 0; i < pieces.length; i++) {
    const edge = labelled(pieces[i], paints, points);
    if (max(edge.left, edge.right) >= 0 && (edge.left !== edge.right || edge.sheet !== 0)) edges.push(edge);
  }
  return withoutIdleVertices(edges, points);
}

function piecesOf(strokes: Stroke[], points: SnappedPoints): Piece[] {
  const straight: Piece[] = [];
  const arcs: Piece[] = [];
  const lastFrom = new StaticArray<Piece | null>(points.count);
  for (let s = 0; s < strokes.length; s++) {
    const cuts = cutsInOrder(strokes[s], points);
    for (let i = 1; i < cuts.length; i++) {
      const a = cuts[i - 1];
      const b = cuts[i];
      let circle = strokes[s].circle;
      if (circle && isFlat(circle, a, b, points)) circle = null;
      const from = circle ? a : min(a, b);
      const to = a + b - from;
      let piece = lastFrom[from];
      while (piece && (piece.to !== to || piece.circle !== circle)) piece = piece.sibling;
      if (!piece) {
        piece = new Piece(from, to, circle, lastFrom[from]);
        lastFrom[from] = piece;
        (circle ? arcs : straight).push(piece);
      }
      piece.addSide(strokes[s].paint, from === a ? 1 : -1);
    }
  }
  return straight.concat(arcs);
}

function isFlat(circle: Circle, from: i32, to: i32, points: SnappedPoints): bool {
  const sweep = points.sweep(circle, from, to);
  return sweep < 0.01 && points.accepts((circle.r * sweep * sweep) / 8 / magnitudeOf(circle) / 4);
}

function labelled(piece: Piece, paints: Paint[], points: SnappedPoints): Edge {
  const circle = piece.circle;
  const middle = circle
    ? circle.at(points.angleOn(circle, piece.from) + points.sweep(circle, piece.from, piece.to) / 2)
    : points.halfway(piece.from, piece.to, null);
  let sheet = 0;
  for (let k = 0; k < piece.paints.length; k++) {
    const paint = paints[piece.paints[k]];
    if (paint.label < 0 && (piece.sides[k] === 0 || paint.isStrip)) sheet = paint.label;
  }
  let left = NONE;
  let right = NONE;
  for (let index = paints.length - 1; index >= 0 && (left === NONE || right === NONE); index--) {
    const paint = paints[index];
    if (paint.isStrip) continue;
    const k = piece.paints.indexOf(index);
    const side = k < 0 ? 0 : piece.sides[k];
    const inside = k < 0 && paint.contains(middle.x, middle.y);
    if (left === NONE && (inside || side > 0) !== paint.inverted) left = index;
    if (right === NONE && (inside || side < 0) !== paint.inverted) right = index;
  }
  return new Edge(piece.from, piece.to, circle, labelOf(paints, left), labelOf(paints, right), sheet);
}

function labelOf(paints: Paint[], index: i32): i32 {
  return index === NONE ? 0 : paints[index].label;
}

/** Joins edges that merely continue each other, so that equal drawings give equal outlines, and renumbers the rest. */
function withoutIdleVertices(edges: Edge[], points: SnappedPoints): Outline {
  const degree = newIntegers(points.count);
  // The first two edges at each vertex.
  const incident = newIntegers(2 * points.count);
  for (let end = 0; end < 2 * edges.length; end++) {
    const vertex = end & 1 ? edges[end >> 1].to : edges[end >> 1].from;
    if (degree[vertex] < 2) incident[2 * vertex + degree[vertex]] = end >> 1;
    degree[vertex]++;
  }
  const isAbsorbed = new StaticArray<bool>(edges.length);
  let drift: f64 = 0;
  for (let vertex = 0; vertex < points.count; vertex++) {
    const i = incident[2 * vertex];
    const j = incident[2 * vertex + 1];
    if (degree[vertex] !== 2 || i === j || edges[i].circle !== edges[j].circle) continue;
    const swaps = edges[i].circle !== null && edges[i].to !== vertex;
    let before = edges[swaps ? j : i];
    let after = edges[swaps ? i : j];
    if (before.to !== vertex) before = before.reversed();
    if (after.from !== vertex) after = after.reversed();
    if (before.left !== after.left || before.right !== after.right || before.sheet !== after.sheet) continue;
    if (!before.circle) {
      const off = offSegment(points.joining(before.from, after.to), points.x[vertex], points.y[vertex]);
      if (!(off <= 2 * points.tolerance)) continue;
      drift += off;
    }
    edges[i] = before.between(before.from, after.to);
    isAbsorbed[j] = true;
    for (let k = 0; k < 4; k++) {
      const place = 2 * (k < 2 ? before.from : after.to) + (k & 1);
      if (incident[place] === j) incident[place] = i;
    }
  }

  const outline = new Outline();
  outline.moved = 4 * points.moved + drift;
  const renumbered = filled(points.count, NONE);
  for (let i = 0; i < edges.length; i++) {
    if (isAbsorbed[i]) continue;
    const edge = edges[i];
    for (let end = 0; end < 2; end++) {
      const vertex = end ? edge.to : edge.from;
      if (renumbered[vertex] === NONE) renumbered[vertex] = outline.points.push(points.x[vertex], points.y[vertex]);
    }
    outline.edges.push(edge.between(renumbered[edge.from], renumbered[edge.to]));
  }
  return outline;
}
