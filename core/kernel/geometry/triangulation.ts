import { next, NONE, previous, triangleOf } from '../half-edges';
import { List } from '../list';
import { Box, Circle } from './curves';
import { Outline, Points } from './outline';
import { norm, orientation, surelyRoundOrigin } from './predicates';

/** The lists start with this much room. */
const ROOM = 256;

/** A constrained Delaunay triangulation of a box round an outline, which takes new points and splits its constraints. */
export class Triangulation extends Points {
  /** The vertex at which each half-edge starts. */
  readonly origin: List<i32> = new List<i32>(ROOM);
  /** The opposite half-edge in the neighbouring triangle. */
  readonly twin: List<i32> = new List<i32>(ROOM);
  /** 2i on a half-edge that runs along outline edge i, 2i + 1 on one that runs against it. */
  readonly constraint: List<i32> = new List<i32>(ROOM);
  readonly region: List<i32> = new List<i32>(ROOM);
  /** A half-edge that starts at each vertex. */
  readonly edgeAt: List<i32> = new List<i32>(ROOM);
  /** Triangles made or changed since the list was last emptied, with repeats. */
  readonly changed: List<i32> = new List<i32>(ROOM);
  /** Half-edges that `legalise` has yet to look at. */
  readonly suspect: List<i32> = new List<i32>(ROOM);

  constructor(
    readonly outline: Outline,
    box: Box,
  ) {
    super();
    this.push(box.x0, box.y0);
    this.push(box.x1, box.y0);
    this.push(box.x1, box.y1);
    this.push(box.x0, box.y1);
    this.addTriangle(0, 1, 2, NONE);
    this.addTriangle(0, 2, 3, NONE);
    this.link(2, 3, NONE);
    for (let vertex = 0; vertex < 4; vertex++) this.edgeAt.push(vertex < 3 ? vertex : 5);
  }

  /** The vertex at which a half-edge ends. */
  end(edge: i32): i32 {
    return this.origin[next(edge)];
  }

  /** The vertex of its triangle that faces a half-edge. */
  apex(edge: i32): i32 {
    return this.origin[previous(edge)];
  }

  /** Positive when vertex c is to the left of the line from a to b. */
  side(a: i32, b: i32, c: i32): f64 {
    return orientation(this.x[a], this.y[a], this.x[b], this.y[b], this.x[c], this.y[c]);
  }

  sideOfEdge(edge: i32, x: f64, y: f64): f64 {
    const a = this.origin[edge];
    const b = this.end(edge);
    return orientation(this.x[a], this.y[a], this.x[b], this.y[b], x, y);
  }

  /** Whether a point is certainly inside the circle of the triangle that owns a half-edge. */
  isInCircle(edge: i32, px: f64, py: f64): bool {
    const x = this.x;
    const y = this.y;
    const a = this.origin[edge];
    const b = this.end(edge);
    const c = this.apex(edge);
    return surelyRoundOrigin(x[a] - px, y[a] - py, x[b] - px, y[b] - py, x[c] - px, y[c] - py);
  }

  /** The circle whose arc a half-edge stands for. */
  circleOf(edge: i32): Circle | null {
    const constraint = this.constraint[edge];
    return constraint === NONE ? null : this.outline.edges[constraint >> 1].circle;
  }

  /** Half the angle of the arc along a half-edge: positive where it bulges out of its triangle, 0 if it is straight. */
  bulgeOf(edge: i32): f64 {
    const circle = this.circleOf(edge);
    if (!circle) return 0;
    const a = this.origin[edge];
    const b = this.end(edge);
    const bulge = Math.asin(norm(this.x[b] - this.x[a], this.y[b] - this.y[a]) / (2 * circle.r));
    return this.constraint[edge] & 1 ? -bulge : bulge;
  }

  /** The half-edge from a to b, for a vertex a inside the box. */
  findEdge(a: i32, b: i32): i32 {
    const first = this.edgeAt[a];
    let edge = first;
    do {
      if (this.end(edge) === b) return edge;
      edge = this.twin[previous(edge)];
    } while (edge !== first);
    return NONE;
  }

  /** Walks from a triangle to the one that holds the point. If a constraint is in the way, returns `~halfEdge`. */
  walk(start: i32, x: f64, y: f64): i32 {
    let entry = 3 * start;
    let tests = 3;
    for (let steps = 0; steps < this.origin.length; steps++) {
      let edge = entry;
      let exit = NONE;
      for (let k = 0; k < tests && exit === NONE; k++) {
        // Alternating the order of the tests keeps the walk from circling.
        edge = steps % 5 < 2 ? next(edge) : previous(edge);
        if (this.sideOfEdge(edge, x, y) < 0) exit = edge;
      }
      if (exit === NONE) return triangleOf(entry);
      if (this.constraint[exit] !== NONE) return ~exit;
      entry = this.twin[exit];
      if (entry === NONE) break;
      tests = 2;
    }
    throw new Error('a point could not be located');
  }

  /** Adds a point that lies in the triangle or on one of its edges. */
  insert(triangle: i32, x: f64, y: f64): i32 {
    const e = 3 * triangle;
    for (let edge = e; edge < e + 3; edge++) {
      if (this.sideOfEdge(edge, x, y) > 0) continue;
      if (!this.canSplit(edge, x, y)) throw new Error('two points coincide');
      return this.split(edge, x, y);
    }
    const vertex = this.push(x, y);
    const f = this.addTriangleOn(e + 1, vertex);
    const g = this.addTriangleOn(e + 2, vertex);
    this.origin[e + 2] = vertex;
    this.link(e + 1, f + 2, NONE);
    this.link(f + 1, g + 2, NONE);
    this.link(g + 1, e + 2, NONE);
    this.edgeAt.push(e + 2);
    this.changed.push(triangle);
    this.suspect.push(e);
    this.suspect.push(f);
    this.suspect.push(g);
    this.legalise();
    return vertex;
  }

  /** Whether bending the edge through the point leaves both of its triangles the right way up. */
  canSplit(edge: i32, x: f64, y: f64): bool {
    const twin = this.twin[edge];
    return (
      this.sideOfEdge(next(edge), x, y) > 0 &&
      this.sideOfEdge(previous(edge), x, y) > 0 &&
      this.sideOfEdge(next(twin), x, y) > 0 &&
      this.sideOfEdge(previous(twin), x, y) > 0
    );
  }

  /** Bends an edge through a new point. Both halves keep its constraint. */
  split(edge: i32, x: f64, y: f64): i32 {
    const twin = this.twin[edge];
    const constraint = this.constraint[edge];
    const vertex = this.push(x, y);
    const f = this.addTriangleOn(next(edge), vertex);
    const g = this.addTriangleOn(next(twin), vertex);
    this.origin[next(edge)] = vertex;
    this.origin[next(twin)] = vertex;
    this.link(next(edge), f + 1, NONE);
    this.link(next(twin), g + 1, NONE);
    this.link(edge, g + 2, constraint);
    this.link(f + 2, twin, constraint);
    this.edgeAt.push(f + 2);
    this.edgeAt[this.origin[f + 1]] = f + 1;
    this.edgeAt[this.origin[g + 1]] = g + 1;
    this.changed.push(triangleOf(edge));
    this.changed.push(triangleOf(twin));
    this.suspect.push(previous(edge));
    this.suspect.push(previous(twin));
    this.suspect.push(f);
    this.suspect.push(g);
    this.legalise();
    return vertex;
  }

  /**
   * Swaps the diagonal a→b of a convex quadrilateral for d→c.
   *
   *        c                c
   *      /   \            / | \
   *     a ──▶ b    ⇒    a   ▲   b
   *      \   /            \ | /
   *        d                d
   */
  flip(edge: i32): void {
    const origin = this.origin;
    const twin = this.twin;
    const constraint = this.constraint;
    const other = twin[edge];
    const bc = next(edge);
    const ca = previous(edge);
    const ad = next(other);
    const db = previous(other);
    const a = origin[edge];
    const b = origin[other];
    const c = origin[ca];
    const d = origin[db];
    origin[edge] = d;
    origin[ad] = d;
    origin[other] = c;
    origin[bc] = c;
    origin[ca] = a;
    origin[db] = b;
    const bcTwin = twin[bc];
    const bcKind = constraint[bc];
    this.link(bc, twin[ca], constraint[ca]);
    this.link(ca, twin[ad], constraint[ad]);
    this.link(ad, twin[db], constraint[db]);
    this.link(db, bcTwin, bcKind);
    this.edgeAt[a] = ca;
    this.edgeAt[b] = db;
    this.edgeAt[c] = bc;
    this.edgeAt[d] = ad;
    this.changed.push(triangleOf(edge));
    this.changed.push(triangleOf(other));
  }

  /** Flips free edges, starting from the suspect ones, until all are Delaunay. */
  legalise(): void {
    const suspect = this.suspect;
    while (suspect.length > 0) {
      const edge = suspect.pop();
      const other = this.twin[edge];
      if (other === NONE || this.constraint[edge] !== NONE) continue;
      const d = this.apex(other);
      if (!this.isInCircle(edge, this.x[d], this.y[d])) continue;
      this.flip(edge);
      suspect.push(next(edge));
      suspect.push(previous(edge));
      suspect.push(next(other));
      suspect.push(previous(other));
    }
  }

  /** Pairs two half-edges, and gives the first the constraint and the second its reverse. */
  link(edge: i32, other: i32, constraint: i32): void {
    this.twin[edge] = other;
    this.constraint[edge] = constraint;
    if (other === NONE) return;
    this.twin[other] = edge;
    this.constraint[other] = constraint === NONE ? NONE : constraint ^ 1;
  }

  /** Hands an edge over to a new triangle with the given apex, and returns the edge's new index. */
  private addTriangleOn(edge: i32, apex: i32): i32 {
    const base = this.addTriangle(this.origin[edge], this.end(edge), apex, this.region[triangleOf(edge)]);
    this.link(base, this.twin[edge], this.constraint[edge]);
    this.edgeAt[this.origin[edge]] = base;
    return base;
  }

  /** Returns its first half-edge. */
  private addTriangle(a: i32, b: i32, c: i32, region: i32): i32 {
    const base = this.origin.push(a);
    this.origin.push(b);
    this.origin.push(c);
    for (let k = 0; k < 3; k++) {
      this.twin.push(NONE);
      this.constraint.push(NONE);
    }
    this.changed.push(this.region.push(region));
    return base;
  }
}
