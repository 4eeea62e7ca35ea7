import { tabulateBasis, type BasisTable } from '../../fem/basis';
import { next } from '../../geometry/half-edges';
import { memoise } from '../../numerics/memoise';

/** The unit triangle cut into `divisions`² equal triangles, with the basis at their vertices. */
export interface Lattice extends BasisTable {
  readonly xi: readonly number[];
  readonly eta: readonly number[];
  /** The point at which each half-edge starts, three for each triangle. */
  readonly triangles: readonly number[];
  /** The opposite half-edge, or for one on the rim the complement (~) of its place in `rim`. */
  readonly twin: readonly number[];
  /** The half-edges round the rim, anticlockwise from vertex 0. */
  readonly rim: readonly number[];
}

export const latticeOf = memoise((degree: number, divisions: number): Lattice => {
  const index = (i: number, j: number): number => j * (divisions + 1) - (j * (j - 1)) / 2 + i;
  const [xi, eta, triangles]: number[][] = [[], [], []];
  for (let j = 0; j <= divisions; j++) {
    for (let i = 0; i + j <= divisions; i++) {
      xi.push(i / divisions);
      eta.push(j / divisions);
      if (i + j < divisions) triangles.push(index(i, j), index(i + 1, j), index(i, j + 1));
      if (i + j < divisions - 1) triangles.push(index(i + 1, j), index(i + 1, j + 1), index(i, j + 1));
    }
  }
  const halfEdges = new Map(triangles.map((from, half) => [from * xi.length + triangles[next(half)], half]));
  const between = (from: number, to: number): number => halfEdges.get(from * xi.length + to) ?? -1;
  const steps = Array.from({ length: divisions }, (_, k) => k);
  const rim = [
    ...steps.map((k) => between(index(k, 0), index(k + 1, 0))),
    ...steps.map((k) => between(index(divisions - k, k), index(divisions - k - 1, k + 1))),
    ...steps.map((k) => between(index(0, divisions - k), index(0, divisions - k - 1))),
  ];
  const twin = triangles.map((from, half) => between(triangles[next(half)], from));
  rim.forEach((half, place) => (twin[half] = ~place));
  return { xi, eta, triangles, twin, rim, ...tabulateBasis(degree, xi, eta) };
});
