import { expand } from '../../fem/basis';
import { determinantOf, evaluateElement, isCurved, type Mesh } from '../../geometry/mesh';
import { patchPoint } from '../../geometry/patch';
import { norm } from '../../geometry/predicates';
import type { Box } from '../../geometry/shapes';
import { next } from '../../geometry/half-edges';
import { sizeOf } from '../../geometry/gaps';
import { latticeOf, type Lattice } from './lattice';

/** Elements are drawn as triangles no longer than this share of the view. */
const FINENESS = 1 / 45;
const MOST_DIVISIONS = 12;

/** A finite-element function on small straight triangles, in the mesh's own units. */
export interface Samples {
  readonly positions: Float32Array;
  readonly triangles: Uint32Array;
  readonly value: Float32Array;
  /** The length of the gradient. */
  readonly slope: Float32Array;
  /** Pieces x0, y0, x1, y1 of the elements' edges. */
  readonly edges: number[];
}

export function divisionsFor(mesh: Mesh, element: number, view: Box): number {
  const point = patchPoint();
  evaluateElement(mesh, element, 1 / 3, 1 / 3, point);
  const length = Math.max(norm(point[2], point[3]), norm(point[4], point[5]));
  const outside = Math.max(0, view.x0 - point[0], point[0] - view.x1, view.y0 - point[1], point[1] - view.y1);
  const divisions = Math.ceil(length / (FINENESS * (sizeOf(view) + 2 * outside)));
  return Math.min(MOST_DIVISIONS, Math.max(isCurved(mesh, element) ? 8 : 2, divisions));
}

/** Samples each element on a lattice that is fine enough for its size in the view. */
export function sampleFunction(
  mesh: Mesh,
  degree: number,
  coefficients: Float64Array,
  view: Box,
  isShown: (element: number) => boolean = () => true,
): Samples {
  const lattices = new Map<number, Lattice>();
  let [pointCount, indexCount] = [0, 0];
  for (let t = 0; t < mesh.count; t++) {
    if (!isShown(t)) continue;
    const lattice = latticeOf(degree, divisionsFor(mesh, t, view));
    lattices.set(t, lattice);
    pointCount += lattice.xi.length;
    indexCount += lattice.triangles.length;
  }
  const positions = new Float32Array(2 * pointCount);
  const triangles = new Uint32Array(indexCount);
  const value = new Float32Array(pointCount);
  const slope = new Float32Array(pointCount);
  const edges: number[] = [];
  const point = patchPoint();
  let [first, index] = [0, 0];
  lattices.forEach((lattice, t) => {
    const { xi, eta, size } = lattice;
    for (let q = 0; q < xi.length; q++) {
      evaluateElement(mesh, t, xi[q], eta[q], point);
      positions[2 * (first + q)] = point[0];
      positions[2 * (first + q) + 1] = point[1];
      const uXi = expand(lattice.dXi, q, size, coefficients, t * size);
      const uEta = expand(lattice.dEta, q, size, coefficients, t * size);
      value[first + q] = expand(lattice.value, q, size, coefficients, t * size);
      slope[first + q] =
        norm(uXi * point[5] - uEta * point[3], uEta * point[2] - uXi * point[4]) / determinantOf(point);
    }
    // At a cusp the gradient of the polynomial is mostly noise over a vanishing Jacobian.
    if (mesh.fan[t] >= 0 && isCurved(mesh, t)) slope[first] = slope[first + 1];
    for (const corner of lattice.triangles) triangles[index++] = first + corner;
    const divisions = lattice.rim.length / 3;
    const stride = isCurved(mesh, t) ? 1 : divisions;
    for (let place = 0; place < lattice.rim.length; place += stride) {
      const side = 3 * t + Math.floor(place / divisions);
      if (mesh.twin[side] > side) continue;
      const a = first + lattice.triangles[lattice.rim[place]];
      const b = first + lattice.triangles[next(lattice.rim[place + stride - 1])];
      edges.push(positions[2 * a], positions[2 * a + 1], positions[2 * b], positions[2 * b + 1]);
    }
    first += xi.length;
  });
  return { positions, triangles, value, slope, edges };
}
