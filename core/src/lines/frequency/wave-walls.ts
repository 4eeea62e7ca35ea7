import { tabulateBasis } from '../../fem/basis';
import { evaluateElement, type Mesh } from '../../geometry/mesh';
import { patchPoint } from '../../geometry/patch';
import { norm } from '../../geometry/predicates';
import { triangleOf } from '../../geometry/half-edges';
import { gaussLegendre } from '../../numerics/gauss';
import { memoise } from '../../numerics/memoise';
import { electrostaticPalette, insulates, type Scene } from '../scene';
import { tailFactors } from './edge-tails';
import { CROWDING_FREQUENCY } from './rough-faces';
import { surfaceFinder, surfaceResistance, type Surface } from './surfaces';
import type { Place, Points } from './wave-fields';

/** Perfect metal counts for this much of the most resistive, which keeps forms over the walls definite. */
const LEAST_WEIGHT = 1e-4;

/** A quadrature point on the surface of the metal. */
export interface WallPoint extends Place {
  /** The half-edge that it lies on. */
  readonly half: number;
  readonly length: number;
  readonly surface: Surface;
  /** The metal's surface resistance under a thin skin, over that of the most resistive. */
  readonly weight: number;
}

/** ξ and η of the unit triangle's vertices. */
const CORNERS = [
  [0, 0],
  [1, 0],
  [0, 1],
] as const;

function alongSide(side: number, share: number): [xi: number, eta: number] {
  const [from, to] = [CORNERS[side], CORNERS[(side + 1) % 3]];
  return [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])];
}

const sideRule = memoise((degree: number, side: number): Points & { weights: ArrayLike<number> } => {
  const { nodes, weights } = gaussLegendre(degree + 1);
  const [xi, eta] = [0, 1].map((axis) => Array.from(nodes, (share) => alongSide(side, share)[axis]));
  return { xi, eta, weights, ...tabulateBasis(degree, xi, eta) };
});

/** A rule for integrals of the square of the current, round all the metal that bounds a mesh. */
export function wallPoints(scene: Scene, mesh: Mesh, degree: number): WallPoint[] {
  const point = patchPoint();
  const { regions } = electrostaticPalette(scene);
  const surfaceAt = surfaceFinder(scene);
  const walls: Omit<WallPoint, 'weight'>[] = [];
  mesh.boundary.forEach((label, half) => {
    if (label === 0 || insulates(label)) return;
    const [element, side] = [triangleOf(half), half % 3];
    evaluateElement(mesh, element, ...alongSide(side, 0.5), point);
    const surface = surfaceAt(point[0], point[1], regions[mesh.region[element]].y === 1);
    const points = sideRule(degree, side);
    const [dXi, dEta] = [0, 1].map((axis) => CORNERS[(side + 1) % 3][axis] - CORNERS[side][axis]);
    points.xi.forEach((xi, index) => {
      evaluateElement(mesh, element, xi, points.eta[index], point);
      const stretch = norm(point[2] * dXi + point[4] * dEta, point[3] * dXi + point[5] * dEta);
      walls.push({ element, points, index, half, length: stretch * points.weights[index], surface });
    });
  });
  const lengths = new Float64Array(mesh.boundary.length);
  for (const { half, length } of walls) lengths[half] += length;
  const tails = tailFactors(mesh, lengths);
  const resistances = new Map(
    surfacesOf(walls).map((surface) => [surface, surfaceResistance(surface, CROWDING_FREQUENCY)]),
  );
  const highest = Math.max(...resistances.values()) || 1;
  return walls.map((wall) => ({
    ...wall,
    length: wall.length * tails[wall.half],
    weight: Math.max(LEAST_WEIGHT, (resistances.get(wall.surface) ?? 0) / highest),
  }));
}

export function surfacesOf(walls: readonly Pick<WallPoint, 'surface'>[]): Surface[] {
  return [...new Set(walls.map(({ surface }) => surface))];
}

/** The integral of a function over each surface, in the order of `surfacesOf`. */
export function wallSums(walls: readonly WallPoint[], integrand: (wall: WallPoint) => number): number[] {
  const sums = new Map<Surface, number>();
  for (const wall of walls) sums.set(wall.surface, (sums.get(wall.surface) ?? 0) + wall.length * integrand(wall));
  return [...sums.values()];
}
