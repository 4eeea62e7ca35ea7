import { next, NONE, previous, triangleOf } from '../half-edges';
import { checkpoint } from '../host';
import { Integers } from '../integers';
import { List } from '../list';
import { Point } from './curves';
import { norm, square } from './predicates';
import { checkChords, Fan } from './seeds';
import { SizeField } from './size-field';
import { Triangulation } from './triangulation';

/** Length of a piece of outline over the size field, as a share of `grading`. */
const EDGE_SHARE = 0.6;
/** How far an arc may squeeze or stretch the Jacobian of a triangle at its corners. */
const LEAST_JACOBIAN = 0.4;
const MOST_JACOBIAN = 1.8;
/** The step, in lengths of the size field, with which an edge is measured. */
const STRIDE = 0.3;

/** See `MeshPlan` in src/geometry/generate.ts. */
export class Plan {
  /** @param fanOfVertex For the first vertices of the triangulation, the index of the fan centred there, or −1. */
  constructor(
    readonly fans: Fan[],
    private readonly fanOfVertex: Integers,
    readonly sizes: SizeField,
    readonly grading: f64,
    readonly mostTriangles: i32,
  ) {}

  fanAt(vertex: i32): i32 {
    return vertex < this.fanOfVertex.length ? this.fanOfVertex[vertex] : NONE;
  }
}

/**
 * Delaunay refinement with no minimum angle. A vertex that sees a piece of outline under more than 120° is projected
 * onto it, so a thin layer fills with right-angled slivers and costs only the logarithm of its thinness.
 */
export class Refiner {
  /** Triangles that are well shaped but whose size is unchecked. */
  private readonly unsized: List<i32> = new List<i32>(64);
  private readonly isUnsized: List<bool> = new List<bool>(64);
  /** Lists that are used again and again, since no memory is freed. */
  private readonly marks: List<f64> = new List<f64>(64);
  private readonly rim: List<i32> = new List<i32>(64);
  private steps: i32 = 0;
  private arcSplits: i32 = 0;

  constructor(
    private readonly mesh: Triangulation,
    private readonly plan: Plan,
  ) {}

  run(): void {
    const mesh = this.mesh;
    mesh.changed.length = 0;
    for (let triangle = 0; triangle < mesh.region.length; triangle++) mesh.changed.push(triangle);
    this.settle();
    this.gradeOutline();
    for (let head = 0; head < this.unsized.length; head++) {
      const triangle = this.unsized[head];
      this.isUnsized[triangle] = false;
      if (mesh.region[triangle] < 0 || !this.isTooLarge(triangle)) continue;
      this.destroy(triangle);
      this.settle();
    }
  }

  /** Mends the shape of every changed triangle. */
  private settle(): void {
    const changed = this.mesh.changed;
    while (changed.length > 0) {
      const triangle = changed.pop();
      if (this.mesh.region[triangle] < 0) continue;
      while (this.isUnsized.length <= triangle) this.isUnsized.push(false);
      if (this.mend(triangle)) changed.push(triangle);
      else if (!this.isUnsized[triangle]) {
        this.isUnsized[triangle] = true;
        this.unsized.push(triangle);
      }
    }
  }

  private mend(triangle: i32): bool {
    const mesh = this.mesh;
    let curved = false;
    for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
      if (mesh.constraint[edge] === NONE) continue;
      const x = mesh.x[mesh.apex(edge)];
      const y = mesh.y[mesh.apex(edge)];
      if (this.encroaches(edge, x, y)) {
        this.splitAt(edge, this.footOn(edge, x, y), 0);
        return true;
      }
      if (mesh.circleOf(edge)) curved = true;
    }
    return curved && this.mendCurved(triangle);
  }

  /** Refines a triangle whose arcs would distort it too much. */
  private mendCurved(triangle: i32): bool {
    const mesh = this.mesh;
    const x = mesh.x;
    const y = mesh.y;
    for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
      const before = previous(edge);
      const a = mesh.origin[edge];
      const b = mesh.end(edge);
      const c = mesh.apex(edge);
      const angle = Math.atan2(mesh.side(a, b, c), (x[b] - x[a]) * (x[c] - x[a]) + (y[b] - y[a]) * (y[c] - y[a]));
      // The angle between two outlines is what it is, down to a cusp.
      const isBend = mesh.constraint[edge] !== NONE && mesh.constraint[before] !== NONE;
      if (angle < 1 && isBend && this.plan.fanAt(a) >= 0) continue;
      const first = mesh.bulgeOf(edge);
      const second = mesh.bulgeOf(before);
      const ratio = Math.sin(angle + first + second) / Math.sin(angle);
      if (ratio >= LEAST_JACOBIAN && ratio <= MOST_JACOBIAN) continue;
      if (angle > 2 && first + second > 0) this.destroy(triangle);
      else this.halve(Math.abs(first) > Math.abs(second) ? edge : before);
      return true;
    }
    return false;
  }

  private encroaches(edge: i32, px: f64, py: f64): bool {
    const mesh = this.mesh;
    const ux = mesh.x[mesh.origin[edge]] - px;
    const uy = mesh.y[mesh.origin[edge]] - py;
    const vx = mesh.x[mesh.end(edge)] - px;
    const vy = mesh.y[mesh.end(edge)] - py;
    const dot = ux * vx + uy * vy;
    return dot < 0 && 4 * dot * dot > (ux * ux + uy * uy) * (vx * vx + vy * vy);
  }

  private footOn(edge: i32, px: f64, py: f64): Point {
    const circle = this.mesh.circleOf(edge);
    if (circle) return circle.nearest(px, py);
    const line = this.mesh.joining(this.mesh.origin[edge], this.mesh.end(edge));
    const dx = line.bx - line.ax;
    const dy = line.by - line.ay;
    if (dy === 0) return new Point(px, line.ay);
    if (dx === 0) return new Point(line.ax, py);
    const share = ((px - line.ax) * dx + (py - line.ay) * dy) / (dx * dx + dy * dy);
    return new Point(line.ax + share * dx, line.ay + share * dy);
  }

  private halve(edge: i32): void {
    const mesh = this.mesh;
    this.splitAt(edge, mesh.halfway(mesh.origin[edge], mesh.end(edge), mesh.circleOf(edge)), 0);
  }

  /** Splits a piece of outline at a point of its true curve, or else the arc whose chord hides that point. */
  private splitAt(edge: i32, at: Point, depth: i32): void {
    const mesh = this.mesh;
    this.spend();
    if (mesh.circleOf(edge)) checkChords(++this.arcSplits);
    if (mesh.canSplit(edge, at.x, at.y)) {
      mesh.split(edge, at.x, at.y);
      return;
    }
    const bulging = mesh.sideOfEdge(edge, at.x, at.y) > 0 ? edge : mesh.twin[edge];
    const found = mesh.walk(triangleOf(bulging), at.x, at.y);
    if (found >= 0) {
      const a = mesh.origin[bulging];
      const b = mesh.end(bulging);
      this.reroute(a, b, mesh.insert(found, at.x, at.y));
      return;
    }
    const blocking = mesh.circleOf(~found);
    if (!blocking || depth > 50) throw new Error('two outlines are too close to tell apart');
    this.splitAt(~found, blocking.nearest(at.x, at.y), depth + 1);
  }

  /** Moves a chord's constraint onto the two other sides of the triangle that it makes with a new point of its arc. */
  private reroute(a: i32, b: i32, vertex: i32): void {
    const mesh = this.mesh;
    const chord = mesh.findEdge(a, b);
    if (chord === NONE || mesh.apex(chord) !== vertex) throw new Error('a point lies between an arc and its chord');
    const backwards = mesh.constraint[chord] ^ 1;
    mesh.link(next(chord), mesh.twin[next(chord)], backwards);
    mesh.link(previous(chord), mesh.twin[previous(chord)], backwards);
    mesh.link(chord, mesh.twin[chord], NONE);
    mesh.region[triangleOf(chord)] = mesh.region[triangleOf(mesh.twin[chord])];
    mesh.changed.push(triangleOf(mesh.twin[chord]));
    mesh.suspect.push(chord);
    mesh.legalise();
  }

  /** Spaces points along each piece of outline by the size field. Projection carries them across thin layers. */
  private gradeOutline(): void {
    const mesh = this.mesh;
    const starts = new List<i32>(64);
    const constraints = new List<i32>(64);
    const isStart = new StaticArray<bool>(mesh.count);
    for (let edge = 0; edge < mesh.constraint.length; edge++) {
      if (mesh.constraint[edge] === NONE || mesh.constraint[edge] & 1) continue;
      starts.push(mesh.origin[edge]);
      constraints.push(mesh.constraint[edge]);
      isStart[mesh.origin[edge]] = true;
    }
    for (let i = 0; i < starts.length; i++) {
      let vertex = starts[i];
      for (let edge = this.along(vertex, constraints[i]); edge !== NONE; edge = this.along(vertex, constraints[i])) {
        const stop = this.firstStop(edge);
        if (stop) {
          this.splitAt(edge, stop, 0);
          this.settle();
          edge = this.along(vertex, constraints[i]);
        }
        vertex = mesh.end(edge);
        if (vertex < isStart.length && isStart[vertex]) break;
      }
    }
  }

  /** The half-edge that leaves a vertex with the given constraint. */
  private along(vertex: i32, constraint: i32): i32 {
    const mesh = this.mesh;
    let edge = mesh.edgeAt[vertex];
    while (mesh.constraint[edge] !== constraint) {
      edge = mesh.twin[previous(edge)];
      if (edge === mesh.edgeAt[vertex]) return NONE;
    }
    return edge;
  }

  /** The first of the points that divide an edge into equal numbers of size-field lengths, if it needs any. */
  private firstStop(edge: i32): Point | null {
    const mesh = this.mesh;
    const sizes = this.plan.sizes;
    const x = mesh.x[mesh.origin[edge]];
    const y = mesh.y[mesh.origin[edge]];
    const dx = mesh.x[mesh.end(edge)] - x;
    const dy = mesh.y[mesh.end(edge)] - y;
    const length = norm(dx, dy);
    const marks = this.marks;
    marks.length = 0;
    marks.push(0);
    let total: f64 = 0;
    for (let share: f64 = 0; share < 1;) {
      const middle = Math.min(share + (0.5 * STRIDE * sizes.at(x + share * dx, y + share * dy)) / length, 1);
      const step = Math.max((STRIDE * sizes.at(x + middle * dx, y + middle * dy)) / length, 1e-14);
      total += STRIDE * Math.min(1, (1 - share) / step);
      share += step;
      marks.push(share);
    }
    const pieces = Math.ceil(total / (EDGE_SHARE * this.plan.grading) - 0.15);
    if (pieces < 2) return null;
    const place = total / pieces / STRIDE;
    const index = i32(place);
    const stop = marks[index] + (place - f64(index)) * (marks[index + 1] - marks[index]);
    const circle = mesh.circleOf(edge);
    return circle ? circle.nearest(x + stop * dx, y + stop * dy) : new Point(x + stop * dx, y + stop * dy);
  }

  private isTooLarge(triangle: i32): bool {
    const x = this.mesh.x;
    const y = this.mesh.y;
    const plan = this.plan;
    const a = this.mesh.origin[3 * triangle];
    const b = this.mesh.origin[3 * triangle + 1];
    const c = this.mesh.origin[3 * triangle + 2];
    if (i32(plan.fanAt(a) >= 0) + i32(plan.fanAt(b) >= 0) + i32(plan.fanAt(c) >= 0) > 1) return true;
    const ux = x[b] - x[a];
    const uy = y[b] - y[a];
    const vx = x[c] - x[a];
    const vy = y[c] - y[a];
    const ab = ux * ux + uy * uy;
    const ac = vx * vx + vy * vy;
    const bc = square(ux - vx) + square(uy - vy);
    // A flat triangle has a huge circle but is no larger for that.
    const diameterSquared = Math.min((ab * ac * bc) / square(ux * vy - uy * vx), 2.25 * max(ab, max(ac, bc)));
    return diameterSquared > square(plan.grading * plan.sizes.at(x[a] + (ux + vx) / 3, y[a] + (uy + vy) / 3));
  }

  /** Inserts a triangle's circumcentre, or splits the outline that stands too near it. */
  private destroy(triangle: i32): void {
    const mesh = this.mesh;
    const centre = circumcentre(mesh, triangle);
    const found = mesh.walk(triangle, centre.x, centre.y);
    const near = found < 0 ? ~found : this.encroachedAround(found, centre.x, centre.y);
    if (near === NONE) {
      this.spend();
      mesh.insert(found, centre.x, centre.y);
    } else if (found >= 0) this.splitAt(near, this.footOn(near, centre.x, centre.y), 0);
    else this.halve(near);
    mesh.changed.push(triangle);
  }

  /** A piece of outline that a new point in the triangle would see under more than 120°. */
  private encroachedAround(triangle: i32, px: f64, py: f64): i32 {
    const mesh = this.mesh;
    const rim = this.rim;
    rim.length = 0;
    for (let k = 0; k < 3; k++) rim.push(3 * triangle + k);
    for (let i = 0; i < rim.length && i < mesh.origin.length; i++) {
      const edge = rim[i];
      if (mesh.constraint[edge] !== NONE) {
        if (this.encroaches(edge, px, py)) return edge;
      } else if (mesh.isInCircle(mesh.twin[edge], px, py)) {
        rim.push(next(mesh.twin[edge]));
        rim.push(previous(mesh.twin[edge]));
      }
    }
    return NONE;
  }

  private spend(): void {
    if (++this.steps % 256 === 0) checkpoint();
    const most = this.plan.mostTriangles;
    if (2 * this.steps > most) throw new Error(`it needs more than ${most} triangles`);
  }
}

function circumcentre(mesh: Triangulation, triangle: i32): Point {
  const x = mesh.x;
  const y = mesh.y;
  const a = mesh.origin[3 * triangle];
  const b = mesh.origin[3 * triangle + 1];
  const c = mesh.origin[3 * triangle + 2];
  const ux = x[b] - x[a];
  const uy = y[b] - y[a];
  const scale = 0.5 / mesh.side(a, b, c);
  // |u|²v − |v|²u, rearranged round the side b→c so that a needle keeps its digits.
  const wx = x[c] - x[b];
  const wy = y[c] - y[b];
  const lift = ux * ux + uy * uy;
  const rise = wx * (ux + (x[c] - x[a])) + wy * (uy + (y[c] - y[a]));
  return new Point(x[a] + scale * (lift * wy - rise * uy), y[a] + scale * (rise * ux - lift * wx));
}
