import { contains, outlinePoints, type BoundedShape, type Point, type Rect } from '../geometry/shapes';
import type { Axis } from './layout';

/** The metal beside a slope is probed at these shares of its length. */
const PROBES = [0.03, 0.21, 0.41, 0.59, 0.79, 0.97];
/** From each distance that is probed to the next. */
const PROBE_RATIO = 1.15;

/** Slanted sides in a row, along which x and y each only rise or only fall. */
export class Slope {
  /** Along it, to each of its points. */
  private readonly distances = [0];

  constructor(readonly points: readonly Point[]) {
    points.slice(1).forEach(([x, y], k) => {
      this.distances.push(this.distances[k] + Math.hypot(x - points[k][0], y - points[k][1]));
    });
  }

  get length(): number {
    return this.distances[this.distances.length - 1];
  }

  /** The lesser of its two extents. */
  get rise(): number {
    return Math.min(this.extent(0), this.extent(1));
  }

  extent(axis: Axis): number {
    const [from, to] = this.ends(axis);
    return Math.abs(to - from);
  }

  ends(axis: Axis): [number, number] {
    return [this.points[0][axis], this.points[this.points.length - 1][axis]];
  }

  /** The point at a share of the length, and the unit normal there. */
  at(share: number): { point: Point; normal: Point } {
    const { points, distances } = this;
    const next = distances.findIndex((distance, k) => k > 0 && distance >= share * this.length);
    const [[ax, ay], [bx, by]] = [points[next - 1], points[next]];
    const side = distances[next] - distances[next - 1];
    const part = (share * this.length - distances[next - 1]) / side;
    return { point: [ax + part * (bx - ax), ay + part * (by - ay)], normal: [(ay - by) / side, (bx - ax) / side] };
  }
}

/** @param slack A side is straight if its ends differ by no more than this along one axis. */
export function slopesOf(shape: BoundedShape, slack: number): Slope[] {
  const points = outlinePoints(shape);
  const after = (k: number): Point => points[(k + 1) % points.length];
  const headings = points.map((point, k) => {
    const steps = point.map((from, axis) => after(k)[axis] - from);
    return steps.some((step) => Math.abs(step) <= slack) ? undefined : steps.map(Math.sign).join();
  });
  return headings.flatMap((heading, first) => {
    if (heading === undefined || heading === headings.at(first - 1)) return [];
    const run = [points[first]];
    for (let k = first; headings[k % points.length] === heading; k++) run.push(after(k));
    return [new Slope(run)];
  });
}

/**
 * What a slope's stairs must be small beside: the least of the metal's width behind it, twice the gap before it, and
 * `most`, which is no less than its length. A slope that lies within other metal has none.
 */
export function clearanceOf(
  slope: Slope,
  shapes: readonly { shape: BoundedShape; bounds: Omit<Rect, 'kind'> }[],
  most: number,
  slack: number,
): number | undefined {
  const [[x], [y]] = [slope.ends(0), slope.ends(1)];
  const near = shapes.filter(({ bounds: { x0, y0, x1, y1 } }) => Math.max(x0 - x, x - x1, y0 - y, y - y1) < 2 * most);
  const clearances = PROBES.flatMap((share) => {
    const { point, normal } = slope.at(share);
    const isMetal = (distance: number): boolean =>
      near.some(({ shape }) => contains(shape, point[0] + distance * normal[0], point[1] + distance * normal[1]));
    if (isMetal(slack) === isMetal(-slack)) return [];
    const reaches = [1, -1].map((side) => {
      const isInward = isMetal(side * slack);
      let distance = most / 1000;
      while (distance < most && isMetal(side * distance) === isInward) distance *= PROBE_RATIO;
      return Math.min(most, isInward ? distance : 2 * distance);
    });
    return [Math.min(...reaches)];
  });
  if (clearances.length === 0) return undefined;
  // It must hold at half of the probes, or the tip of a wedge would set it.
  return clearances.sort((a, b) => a - b).at(PROBES.length / 2 - 1) ?? most;
}

/** A line of the grid that is wanted, unless another lies within `gap` of it. */
export interface Candidate {
  readonly at: number;
  readonly gap: number;
}

/**
 * The lines along x and along y, between a slope's ends, that make `count` stairs of it. Its longer way has a few more, so
 * that the cells' centres fall on both sides of it evenly, and on neither of a strip's two slopes in step.
 */
export function stairLines(slope: Slope, count: number, leastGap: number): Candidate[][] {
  const longer = slope.extent(0) > 0.999 * slope.extent(1) ? 0 : 1;
  return [0, 1].map((axis) => {
    const cells = axis === longer ? count + 1 + 2 * Math.floor(count / 10) : count;
    const lines = Array.from({ length: cells + 1 }, (_, k) => slope.at(k / cells).point[axis]);
    return lines
      .slice(1, -1)
      .map((at, k) => ({ at, gap: Math.max(leastGap, 0.3 * Math.abs(lines[k + 2] - lines[k])) }));
  });
}
