import { evaluateElement, type Mesh } from '../../geometry/mesh';
import { patchPoint } from '../../geometry/patch';
import { next } from '../../geometry/half-edges';

/** Openings in radians between which an edge is sharp, but not the tip of a sheet, whose loss has no bound. */
const [BLUNTEST, SHARPEST] = [1.2 * Math.PI, 1.95 * Math.PI];

/**
 * The factor on each half-edge's part in the square of the wall current. That grows as r^(2λ − 2) towards an edge with an
 * opening of π/λ, which the innermost element cannot follow. So its part is taken from the next piece of wall, as the rest
 * of a geometric series.
 *
 * @param lengths Of the half-edges that lie on metal, and 0 for the others.
 */
export function tailFactors(mesh: Mesh, lengths: Float64Array): Float64Array {
  const [leaving, arriving] = [0, 1].map(() => new Int32Array(mesh.vertexCount).fill(-1));
  mesh.boundary.forEach((label, half) => {
    if (label !== 0) leaving[mesh.vertex[half]] = arriving[mesh.vertex[next(half)]] = half;
  });

  const factors = new Float64Array(lengths.length).fill(1);
  const openings = openingsOf(mesh);
  for (const [vertex, opening] of openings) {
    if (leaving[vertex] < 0 || opening < BLUNTEST || opening > SHARPEST) continue;
    const [out, into] = [leaving[vertex], arriving[vertex]];
    for (const [inner, outer] of [
      [out, leaving[mesh.vertex[next(out)]]],
      [into, arriving[mesh.vertex[into]]],
    ]) {
      const endsAtCorner = openings.has(mesh.vertex[outer]) || openings.has(mesh.vertex[next(outer)]);
      if (endsAtCorner || lengths[inner] * lengths[outer] === 0) continue;
      const innerShare = (lengths[inner] / (lengths[inner] + lengths[outer])) ** ((2 * Math.PI) / opening - 1);
      factors[inner] = 0;
      factors[outer] += innerShare / (1 - innerShare);
    }
  }
  return factors;
}

/** The angle that the field fills round the centre of each fan. */
function openingsOf(mesh: Mesh): Map<number, number> {
  const point = patchPoint();
  const openings = new Map<number, number>();
  mesh.fan.forEach((fan, element) => {
    if (fan < 0) return;
    evaluateElement(mesh, element, 0, 0, point);
    const [, , ux, uy, vx, vy] = point;
    const vertex = mesh.vertex[3 * element];
    openings.set(vertex, (openings.get(vertex) ?? 0) + Math.atan2(ux * vy - uy * vx, ux * vx + uy * vy));
  });
  return openings;
}
