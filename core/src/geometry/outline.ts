import type { Circle } from './shapes';

/**
 * A straight edge or an anticlockwise arc between two regions. Labels from 0 up are regions to mesh; negative labels
 * are left empty and name the kind of boundary that they make.
 */
export interface OutlineEdge {
  readonly from: number;
  /** Equal to `from` for a whole circle. */
  readonly to: number;
  readonly circle: Circle | undefined;
  readonly left: number;
  readonly right: number;
  /** The negative label of a strip of zero thickness that lies along the edge, or 0. */
  readonly sheet: number;
}

/** Curves that meet only at their ends. */
export interface Outline {
  readonly x: readonly number[];
  readonly y: readonly number[];
  readonly edges: readonly OutlineEdge[];
  /** The farthest that snapping moved any point. */
  readonly moved: number;
}

/** The shapes are too nearly degenerate to mesh in double precision, or need too many triangles. */
export class MeshError extends Error {
  override readonly name = 'MeshError';
}

/** The angle at which an arc starts, and the angle that it sweeps. */
export function arcSpan(
  { x, y }: Pick<Outline, 'x' | 'y'>,
  from: number,
  to: number,
  circle: Circle,
): [start: number, sweep: number] {
  const start = Math.atan2(y[from] - circle.y, x[from] - circle.x);
  const sweep = Math.atan2(y[to] - circle.y, x[to] - circle.x) - start;
  return [start, sweep > 0 ? sweep : sweep + 2 * Math.PI];
}

function pointOnCircle(circle: Circle, angle: number): [x: number, y: number] {
  return [circle.x + circle.r * Math.cos(angle), circle.y + circle.r * Math.sin(angle)];
}

export function midpointOf(
  points: Pick<Outline, 'x' | 'y'>,
  { from, to, circle }: Pick<OutlineEdge, 'from' | 'to' | 'circle'>,
): [x: number, y: number] {
  if (!circle) return [(points.x[from] + points.x[to]) / 2, (points.y[from] + points.y[to]) / 2];
  const [start, sweep] = arcSpan(points, from, to, circle);
  return pointOnCircle(circle, start + sweep / 2);
}

/** Indices of the edges at each vertex. A whole circle is listed twice. */
export function edgesAtVertices(outline: Outline): number[][] {
  const incident = outline.x.map((): number[] => []);
  outline.edges.forEach((edge, index) => {
    incident[edge.from].push(index);
    incident[edge.to].push(index);
  });
  return incident;
}
