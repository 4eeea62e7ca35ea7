// See src/geometry/outline.ts.

import { List } from '../list';
import { Circle, Point, Segment } from './curves';

export class Points {
  readonly x: List<f64> = new List<f64>(8);
  readonly y: List<f64> = new List<f64>(8);

  get count(): i32 {
    return this.x.length;
  }

  push(x: f64, y: f64): i32 {
    this.x.push(x);
    return this.y.push(y);
  }

  joining(a: i32, b: i32): Segment {
    return new Segment(this.x[a], this.y[a], this.x[b], this.y[b]);
  }

  angleOn(circle: Circle, point: i32): f64 {
    return circle.angleOf(this.x[point], this.y[point]);
  }

  /** The angle that an anticlockwise arc sweeps. */
  sweep(circle: Circle, from: i32, to: i32): f64 {
    const angle = this.angleOn(circle, to) - this.angleOn(circle, from);
    return angle > 0 ? angle : angle + 2 * Math.PI;
  }

  /** The middle of a chord, or the point of a circle that is nearest to it. */
  halfway(a: i32, b: i32, circle: Circle | null): Point {
    const x = (this.x[a] + this.x[b]) / 2;
    const y = (this.y[a] + this.y[b]) / 2;
    return circle ? circle.nearest(x, y) : new Point(x, y);
  }
}

export class Edge {
  constructor(
    readonly from: i32,
    readonly to: i32,
    readonly circle: Circle | null,
    readonly left: i32,
    readonly right: i32,
    readonly sheet: i32,
  ) {}

  reversed(): Edge {
    return new Edge(this.to, this.from, this.circle, this.right, this.left, this.sheet);
  }

  between(from: i32, to: i32): Edge {
    return new Edge(from, to, this.circle, this.left, this.right, this.sheet);
  }
}

export class Outline {
  readonly points: Points = new Points();
  readonly edges: Edge[] = [];
  moved: f64 = 0;

  /** The label on the left of a half-edge that carries the given constraint. */
  labelLeftOf(constraint: i32): i32 {
    const edge = this.edges[constraint >> 1];
    return constraint & 1 ? edge.right : edge.left;
  }
}
