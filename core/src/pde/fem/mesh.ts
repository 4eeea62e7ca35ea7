import { arrange, type Paint } from '../../geometry/arrangement';
import { distanceToSegment } from '../../geometry/curves';
import { generateMesh } from '../../geometry/generate';
import { evaluateElement } from '../../geometry/mesh';
import type { Outline } from '../../geometry/outline';
import { patchPoint } from '../../geometry/patch';
import type { Point } from '../../geometry/shapes';
import { sizeAt, type SizeSource } from '../../geometry/size-field';
import { next } from '../../geometry/half-edges';
import { nearestOn, normalOf, type Curve } from '../domain/curve';
import { gridAxes, type Domain } from '../domain/domain';
import type { Problem } from '../problem';
import { materialCorners, narrowSpots, singularCorners } from './grading';
import { interfacesOf } from './interfaces';
import { narrowWells } from './wells';

/** Triangles, of which number t owns the anticlockwise half-edges 3t, 3t + 1 and 3t + 2. */
export interface TriangleMesh {
  /** x and y of each vertex. */
  readonly points: Float64Array;
  /** The vertex at which each half-edge starts. */
  readonly vertex: Int32Array;
  /** The opposite half-edge, or −1 on the boundary. */
  readonly twin: Int32Array;
  /** The side of the domain along each half-edge, or −1. */
  readonly side: Int32Array;
  /** The half-edges that are not straight. */
  readonly curved: ReadonlyMap<number, Curve>;
  readonly notes: readonly string[];
}

/** The most that a curve turns along one element, in radians, on the coarsest grids. */
const MOST_TURN = 0.35;
const MOST_TRIANGLES = 200_000;

/**
 * A mesh of about `grid` cells a side that follows the boundary and the materials, graded at singular corners.
 *
 * @param fineness Divides the length of the elements along curves.
 */
export function meshOf(problem: Problem, grid: number, fineness: number, checkpoint?: () => void): TriangleMesh {
  const { domain } = problem;
  const { curves: interfaces, complete } = interfacesOf(problem);
  const notes = complete
    ? []
    : [
        'The equation changes along a curve that the mesh does not follow, so the error falls slowly. Draw it as a subdomain.',
      ];
  const sources = [...singularCorners(problem, grid), ...narrowWells(problem, grid)];
  const spots = narrowSpots(problem, grid);
  if (spots.length > 0) notes.push('The mesh is refined where the data are narrower than two cells.');
  if (domain.isBox && interfaces.length + sources.length + spots.length === 0)
    return { ...gridMesh(domain, grid), notes };

  const { min, size } = domain;
  const grading = Math.min(1, Math.sqrt(8 / grid));
  const uniform = { x: min[0], y: min[1], floor: 2 * size, weight: 0.73 / grid / grading };
  const cornerSources = [uniform, ...sources, ...spots];
  const turn = Math.min(MOST_TURN, 5 / grid) / fineness;
  const edges = domain.loops.flat();
  const curves = [...interfaces, ...edges.map(({ curve }) => curve)];
  const chords = curves.map((curve) =>
    chordsOf(curve, turn, (x, y) => (0.7 * grading * sizeAt(cornerSources, x, y)) / fineness),
  );
  const marked = outlineOf(domain, chords, interfaces.length);
  const curveOf = (edge: number): number => -2 - marked.edges[edge].sheet;
  const isInterface = (edge: number): boolean => curveOf(edge) < interfaces.length;
  const outline = { ...marked, edges: marked.edges.map((edge, i) => (isInterface(i) ? { ...edge, sheet: 0 } : edge)) };
  if (problem.traits.hasFluxJump) sources.push(...materialCorners(outline, isInterface, size, grid));
  const plan = { fans: [], sources: [uniform, ...sources, ...spots, ...bends(chords, turn, grading)], grading };
  const mesh = generateMesh(outline, { ...plan, mostTriangles: MOST_TRIANGLES, checkpoint });

  const points = new Float64Array(2 * mesh.vertexCount);
  const place = patchPoint();
  mesh.vertex.forEach((vertex, half) => {
    evaluateElement(mesh, Math.floor(half / 3), Number(half % 3 === 1), Number(half % 3 === 2), place);
    points.set(place.subarray(0, 2), 2 * vertex);
  });
  const at = (half: number): Point => [points[2 * mesh.vertex[half]], points[2 * mesh.vertex[half] + 1]];
  const side = new Int32Array(mesh.vertex.length).fill(-1);
  const curved = new Map<number, Curve>();
  const arcs = outline.edges.flatMap((edge, i) =>
    isInterface(i) && curves[curveOf(i)].kind !== 'line' ? [{ ...edge, curve: curves[curveOf(i)] }] : [],
  );
  mesh.boundary.forEach((label, half) => {
    const [a, b] = [at(half), at(next(half))];
    const isAlong = ({ from, to }: (typeof arcs)[number]): boolean =>
      [a, b].every(
        ([x, y]) =>
          distanceToSegment(outline.x[from], outline.y[from], outline.x[to], outline.y[to], x, y) < domain.tolerance,
      );
    if (label < 0) side[half] = sideAlong(domain, edges[-2 - label - interfaces.length].index, a, b);
    const curve = label < 0 ? curves[-2 - label] : arcs.find(isAlong)?.curve;
    if (curve && curve.kind !== 'line') curved.set(half, curve);
  });
  const graded =
    sources.length > 0
      ? [`The mesh is graded towards ${sources.length} singular point${sources.length > 1 ? 's' : ''}.`]
      : [];
  const result = { points, vertex: mesh.vertex, twin: mesh.twin, side, curved, notes: [...notes, ...graded] };
  snapToCurves(
    result,
    edges.map(({ index, curve }) => [index, curve]),
  );
  return result;
}

function gridMesh(domain: Domain, cells: number): Omit<TriangleMesh, 'notes'> {
  const [xs, ys] = gridAxes(domain, cells);
  const points = new Float64Array(2 * (cells + 1) ** 2).map((_, k) =>
    k % 2 ? ys[Math.floor((k >> 1) / xs.length)] : xs[(k >> 1) % xs.length],
  );
  const [vertex, twin, side] = [0, 1, 2].map(() => new Int32Array(6 * cells * cells));
  for (let cell = 0; cell < cells * cells; cell++) {
    const [i, j, first] = [cell % cells, Math.floor(cell / cells), 6 * cell];
    const [a, d] = [cell + j, cell + j + cells + 1];
    const sides = [j === 0 ? 2 : -1, i === cells - 1 ? 1 : -1, -1, -1, j === cells - 1 ? 3 : -1, i === 0 ? 0 : -1];
    vertex.set([a, a + 1, d + 1, a, d + 1, d], first);
    side.set(sides, first);
    twin.set(
      [4 - 6 * cells, 11, 3, 2, 6 * cells, -5].map((offset, k) => (sides[k] < 0 ? first + offset : -1)),
      first,
    );
  }
  return { points, vertex, twin, side, curved: new Map() };
}

/** Points along a curve, so close that it turns by at most `turn` between them and no chord is longer than allowed. */
function chordsOf(curve: Curve, turn: number, allowed: (x: number, y: number) => number): Point[] {
  if (curve.kind === 'line') return [curve.point(0), curve.point(1)];
  const divide = (from: number, to: number): Point[] => {
    const middle = (from + to) / 2;
    const [a, b, [p, q, r]] = [curve.point(from), curve.point(to), [from, middle, to].map((t) => normalOf(curve, t))];
    const isFlat = apart(p, q) + apart(q, r) <= turn || to - from < 1e-4;
    const isShort = apart(a, b) <= allowed(...curve.point(middle)) || to - from < 1e-9;
    return isFlat && isShort && to - from < 0.3 ? [b] : [...divide(from, middle), ...divide(middle, to)];
  };
  return [curve.point(0), ...divide(0, 1)];
}

function apart(a: Point, b: Point): number {
  return Math.hypot(a[0] - b[0], a[1] - b[1]);
}

/** Keeps the elements beside a tight bend about as small as its chords. */
function bends(chords: readonly Point[][], turn: number, grading: number): SizeSource[] {
  const stride = Math.ceil(0.5 / turn);
  return chords.flatMap((points) =>
    points.flatMap(([x, y], i) =>
      points.length > 2 && i > 0 && (i - 1) % stride === 0
        ? [{ x, y, floor: (2 * apart(points[i - 1], points[i])) / grading }]
        : [],
    ),
  );
}

/** The domain's outline cut by the interfaces. An edge along curve i is marked as the sheet −2 − i. */
function outlineOf({ loops, tolerance, min, max }: Domain, chords: readonly Point[][], firstSide: number): Outline {
  const sides = chords.slice(firstSide);
  const rings = loops.map((loop) => sides.splice(0, loop.length).flatMap((points) => points.slice(0, -1)));
  const paints = rings.map((points, i): Paint => ({
    shape: { kind: 'polygon', points },
    label: -1,
    inverted: i === 0,
  }));
  // Curves that were typed to meet within rounding end exactly where the next begins.
  const starts = loops.flatMap((loop) => loop.map((_, i) => loop[(i + 1) % loop.length].curve.point(0)));
  const sheets = chords.map((own, i): Paint => {
    const points = i < firstSide ? own : [...own.slice(0, -1), starts[i - firstSide]];
    return { shape: { kind: 'polygon', points: [...points, ...points.slice(1, -1).reverse()] }, label: -2 - i };
  });
  return arrange([...paints, ...sheets], tolerance / Math.max(1, ...[...min, ...max].map(Math.abs)));
}

/** The two faces of a slit lie on one line, and differ in their direction. */
function sideAlong({ loops }: Domain, index: number, a: Point, b: Point): number {
  const slit = loops.find(
    (loop) =>
      loop.length === 2 &&
      loop.every(({ curve }) => curve.kind === 'line') &&
      loop.some((edge) => edge.index === index),
  );
  return (
    slit?.find(({ curve }) => curve.tangent(0)[0] * (b[0] - a[0]) + curve.tangent(0)[1] * (b[1] - a[1]) > 0)?.index ??
    index
  );
}

/** Moves the vertices that were placed on chords onto the curves. One on two curves goes to where those cross. */
function snapToCurves({ points, vertex, side, curved }: TriangleMesh, sides: [number, Curve][]): void {
  const curveOfSide = new Map(sides);
  const through = new Map<number, Set<Curve>>();
  for (const half of curved.keys()) for (const end of [half, next(half)]) through.set(vertex[end], new Set());
  vertex.forEach((_, half) => {
    const curve = curved.get(half) ?? curveOfSide.get(side[half]);
    if (curve) for (const end of [half, next(half)]) through.get(vertex[end])?.add(curve);
  });
  for (const [index, curves] of through) {
    for (let pass = 0; pass < (curves.size > 1 ? 30 : 1); pass++) {
      for (const curve of curves)
        points.set(curve.point(nearestOn(curve, points[2 * index], points[2 * index + 1]).t), 2 * index);
    }
  }
}
