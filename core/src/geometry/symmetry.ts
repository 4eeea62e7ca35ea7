import { midpointOf, type Outline, type OutlineEdge } from './outline';
import type { Point } from './shapes';
import { lowerBound } from './sweep';

export interface Isometry {
  readonly apply: (point: Point) => Point;
  /** A reflection swaps left and right; a turn does not. */
  readonly reflects: boolean;
}

/** Reflection in the line through `through` whose unit normal is given. */
export function reflection(through: Point, [nx, ny]: Point): Isometry {
  return {
    reflects: true,
    apply: ([x, y]) => {
      const offset = 2 * ((x - through[0]) * nx + (y - through[1]) * ny);
      return [x - offset * nx, y - offset * ny];
    },
  };
}

export function halfTurn([cx, cy]: Point): Isometry {
  return { reflects: false, apply: ([x, y]) => [2 * cx - x, 2 * cy - y] };
}

/** The middle of an edge, or the centre of a whole circle: a point that every isometry carries along with the edge. */
export function anchorOf(outline: Outline, edge: OutlineEdge): Point {
  return edge.circle && edge.from === edge.to ? [edge.circle.x, edge.circle.y] : midpointOf(outline, edge);
}

/** Rounding grows with a coordinate's size, so each coordinate has its own tolerance. The drawing is about 1 across. */
function magnitude(coordinate: number): number {
  return Math.max(1, Math.abs(coordinate));
}

function apart(a: Point, b: Point): number {
  return Math.max(Math.abs(a[0] - b[0]) / magnitude(a[0]), Math.abs(a[1] - b[1]) / magnitude(a[1]));
}

/**
 * How far the image of an outline lies from the outline itself, or Infinity where that exceeds `tolerance`.
 *
 * @param relabel The label that each label must turn into.
 */
export function asymmetry(
  outline: Outline,
  isometry: Isometry,
  relabel: (label: number) => number,
  tolerance: number,
): number {
  const at = (vertex: number): Point => [outline.x[vertex], outline.y[vertex]];
  const anchored = outline.edges
    .map((edge) => ({ edge, anchor: anchorOf(outline, edge) }))
    .sort((a, b) => a.anchor[0] - b.anchor[0]);

  const mismatch = (edge: OutlineEdge, other: OutlineEdge, backwards: boolean): number => {
    const [left, right] = backwards === isometry.reflects ? [other.left, other.right] : [other.right, other.left];
    if (relabel(edge.left) !== left || relabel(edge.right) !== right) return Infinity;
    if (relabel(edge.sheet) !== other.sheet) return Infinity;
    if (!edge.circle !== !other.circle || (edge.from === edge.to) !== (other.from === other.to)) return Infinity;
    if (edge.circle && other.circle) {
      if (backwards !== isometry.reflects) return Infinity;
      if (edge.from === edge.to) return Math.abs(edge.circle.r - other.circle.r) / magnitude(edge.circle.r);
    }
    const [from, to] = backwards ? [other.to, other.from] : [other.from, other.to];
    return Math.max(apart(isometry.apply(at(edge.from)), at(from)), apart(isometry.apply(at(edge.to)), at(to)));
  };

  let worst = 0;
  for (const { edge, anchor } of anchored) {
    const image = isometry.apply(anchor);
    const reach = tolerance * magnitude(image[0]);
    let best = Infinity;
    for (let i = lowerBound(anchored, image[0] - reach, (item) => item.anchor[0]); i < anchored.length; i++) {
      const other = anchored[i];
      if (other.anchor[0] > image[0] + reach) break;
      const offset = apart(image, other.anchor);
      if (offset > tolerance) continue;
      const ends = Math.min(mismatch(edge, other.edge, false), mismatch(edge, other.edge, true));
      best = Math.min(best, Math.max(offset, ends));
    }
    if (best > tolerance) return Infinity;
    worst = Math.max(worst, best);
  }
  return worst;
}
