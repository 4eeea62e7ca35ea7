import { rotationalTable } from '../../fem/edge-basis';
import { evaluateElement, type Mesh } from '../../geometry/mesh';
import { patchPoint } from '../../geometry/patch';
import { norm } from '../../geometry/predicates';
import { boundsOf, type Point } from '../../geometry/shapes';
import { next } from '../../geometry/half-edges';
import { gaussLegendre } from '../../numerics/gauss';
import { GROUND, signalLabel, type Scene } from '../scene';

/** Moves a path off any edge of the mesh that it runs along, to the side that mirrors keep. */
const NUDGE: Point = [1e-9, 0.7e-9];
/** Of paths that are equally short, this prefers the one that starts nearest to the signal's middle. */
const PULL_TO_MIDDLE = 1e-3;

type Chord = readonly [from: Point, to: Point];

/** The weight of each rotational function of one element in ∫ w·dl. */
export interface PathPiece {
  readonly element: number;
  readonly weights: Float64Array;
}

/** Where each half-edge starts. */
export function cornerPoints(mesh: Mesh): Point[] {
  const point = patchPoint();
  return Array.from(mesh.vertex, (_, half): Point => {
    evaluateElement(mesh, Math.floor(half / 3), Number(half % 3 === 1), Number(half % 3 === 2), point);
    return [point[0], point[1]];
  });
}

/** For each signal, the shortest straight path to ground: under the middle of a microstrip, or across a slot. */
export function voltagePaths(scene: Scene, mesh: Mesh, degree: number): PathPiece[][] {
  const corners = cornerPoints(mesh);
  const chordsOf = (label: number): Chord[] =>
    corners.flatMap((corner, half) => (mesh.boundary[half] === label ? [[corner, corners[next(half)]] as const] : []));
  const grounds = chordsOf(GROUND);
  return scene.signals.map(({ shape }, signal) => {
    const box = boundsOf(shape);
    const middle: Point = [(box.x0 + box.x1) / 2, (box.y0 + box.y1) / 2];
    let best: { path: Chord; cost: number } | undefined;
    for (const start of chordsOf(signalLabel(signal)).flatMap((chord) => [chord[0], nearestOn(chord, middle)])) {
      for (const ground of grounds) {
        const end = nearestOn(ground, start);
        const cost = distance(start, end) + PULL_TO_MIDDLE * distance(start, middle);
        if (!best || cost < best.cost) best = { path: [start, end], cost };
      }
    }
    return best ? piecesOf(best.path, corners, degree) : [];
  });
}

function distance(a: Point, b: Point): number {
  return norm(a[0] - b[0], a[1] - b[1]);
}

function nearestOn([a, b]: Chord, [x, y]: Point): Point {
  const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
  const share = Math.max(0, Math.min(1, ((x - a[0]) * dx + (y - a[1]) * dy) / (dx * dx + dy * dy) || 0));
  return [a[0] + share * dx, a[1] + share * dy];
}

/** Clips a path to each element. In a curved element it bends with the element, and so stays unbroken. */
function piecesOf(path: Chord, corners: readonly Point[], degree: number): PathPiece[] {
  const gauss = gaussLegendre(degree);
  const pieces: PathPiece[] = [];
  for (let element = 0; 3 * element < corners.length; element++) {
    if (isBeside(corners, 3 * element, path, 0) || isBeside(corners, 3 * element, path, 1)) continue;
    const [from, to] = path.map(([x, y]) =>
      barycentric(corners.slice(3 * element, 3 * element + 3), x + NUDGE[0], y + NUDGE[1]),
    );
    const change = to.map((value, i) => value - from[i]);
    let [enter, leave] = [0, 1];
    from.forEach((value, i) => {
      if (change[i] > 0) enter = Math.max(enter, -value / change[i]);
      else if (change[i] < 0) leave = Math.min(leave, -value / change[i]);
      else if (value < 0) leave = 0;
    });
    if (!(leave > enter && change.every(Number.isFinite))) continue;
    const [xi, eta] = [1, 2].map((i) =>
      Array.from(gauss.nodes, (node) => from[i] + (enter + node * (leave - enter)) * change[i]),
    );
    const { size, alongXi, alongEta } = rotationalTable(degree, { xi, eta });
    const weights = new Float64Array(size);
    alongXi.forEach((value, at) => {
      const along = value * change[1] + alongEta[at] * change[2];
      weights[at % size] += gauss.weights[Math.floor(at / size)] * (leave - enter) * along;
    });
    pieces.push({ element, weights });
  }
  return pieces;
}

/** Whether the three corners from `first` on lie wholly to one side of a path, along an axis. */
function isBeside(corners: readonly Point[], first: number, path: Chord, axis: 0 | 1): boolean {
  const least = Math.min(corners[first][axis], corners[first + 1][axis], corners[first + 2][axis]) - NUDGE[axis];
  const most = Math.max(corners[first][axis], corners[first + 1][axis], corners[first + 2][axis]) - NUDGE[axis];
  return least > Math.max(path[0][axis], path[1][axis]) || most < Math.min(path[0][axis], path[1][axis]);
}

function barycentric([a, b, c]: readonly Point[], x: number, y: number): number[] {
  const determinant = (b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1]);
  const xi = ((x - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (y - a[1])) / determinant;
  const eta = ((b[0] - a[0]) * (y - a[1]) - (x - a[0]) * (b[1] - a[1])) / determinant;
  return [1 - xi - eta, xi, eta];
}
