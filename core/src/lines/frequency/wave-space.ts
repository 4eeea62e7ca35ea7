import { basisSize } from '../../fem/basis';
import { rotationalSize } from '../../fem/edge-basis';
import { continuousSpace, FREE, ZERO } from '../../fem/space';
import { evaluateElement, type Mesh } from '../../geometry/mesh';
import { patchPoint } from '../../geometry/patch';
import { norm } from '../../geometry/predicates';
import { next, triangleOf } from '../../geometry/half-edges';
import { DisjointSets } from '../../numerics/disjoint-sets';
import type { Connectivity } from '../../numerics/frontal-pattern';
import { FAR, MIRROR, signalLabel } from '../scene';

export interface WaveSpace extends Connectivity {
  /** The range of the unknowns of u that φ does not share. */
  readonly ownU: readonly [from: number, to: number];
}

/**
 * Numbers the unknowns of `WaveElements`. The first are the signals' voltages, which φ and u share.
 *
 * @param groundedFarAway Whether the far boundary is metal. Otherwise it is a magnetic wall, like a mirror, and one
 * more unknown adds a constant to u everywhere. That holds the net current at zero, as the static solve holds the net
 * charge; without it an unbalanced line would turn into a single-wire surface wave over a distance of many wavelengths.
 */
export function waveSpace(mesh: Mesh, degree: number, signalCount: number, groundedFarAway: boolean): WaveSpace {
  const isMetal = (label: number): boolean => label !== 0 && label !== MIRROR && (label !== FAR || groundedFarAway);
  const holder = (label: number): number =>
    !isMetal(label) ? FREE : signalLabel(label) >= 0 ? signalLabel(label) : ZERO;
  // A floating net has its own φ and u. They are not tied, so it carries neither net charge nor net current.
  const terminalCount = mesh.boundary.reduce((count, label) => Math.max(count, signalLabel(label) + 1), signalCount);
  const scalar = continuousSpace(mesh, degree, { terminalCount, holder, bubbles: true });
  const scalars = basisSize(degree);
  const own = scalar.unknownCount - signalCount;
  let unknownCount = scalar.unknownCount + own;
  const ofEdge = new Map(cotree(mesh, isMetal).map((half) => [mesh.edge[half], { half, id: unknownCount++ }]));

  const choke = groundedFarAway ? undefined : unknownCount++;

  const start = new Int32Array(mesh.count + 1);
  const [local, unknown, factor]: number[][] = [[], [], []];
  const add = (coefficient: number, id: number, sign: number): void => {
    local.push(coefficient);
    unknown.push(id);
    factor.push(sign);
  };
  for (let t = 0; t < mesh.count; t++) {
    for (let i = scalar.start[t]; i < scalar.start[t + 1]; i++) {
      const id = scalar.unknown[i];
      add(scalar.local[i], id, scalar.factor[i]);
      add(scalars + scalar.local[i], id < signalCount ? id : id + own, scalar.factor[i]);
    }
    for (let side = 0; side < 3; side++) {
      if (choke !== undefined) add(scalars + side, choke, 1);
      const edge = ofEdge.get(mesh.edge[3 * t + side]);
      if (edge) add(2 * scalars + side, edge.id, edge.half === 3 * t + side ? 1 : -1);
    }
    for (let i = 3; i < rotationalSize(degree); i++) add(2 * scalars + i, unknownCount++, 1);
    start[t + 1] = local.length;
  }
  const entries = { local: Int32Array.from(local), unknown: Int32Array.from(unknown), factor: Int8Array.from(factor) };
  const ownU = [scalar.unknownCount, scalar.unknownCount + own] as const;
  return { unknownCount, terminalCount: signalCount, start, ...entries, ownU };
}

/**
 * One half-edge of each edge outside a spanning tree that includes all metal (Albanese and Rubinacci, 1988). Whitney
 * functions on those span no gradient. The tree also joins separate grounds, as a bond wire would, so it grows from
 * the signals outwards to keep such bonds short.
 */
function cotree(mesh: Mesh, isMetal: (label: number) => boolean): number[] {
  const joined = new DisjointSets(mesh.vertexCount);
  const join = (half: number): boolean => joined.join(mesh.vertex[half], mesh.vertex[next(half)]);
  const point = patchPoint();
  const remoteness = Array.from(mesh.vertex, (_, half) => {
    evaluateElement(mesh, triangleOf(half), Number(half % 3 === 1), Number(half % 3 === 2), point);
    return norm(point[0], point[1]);
  });
  const free: number[] = [];
  mesh.boundary.forEach((label, half) => {
    if (isMetal(label)) join(half);
    else if (mesh.twin[half] < half) free.push(half);
  });
  const cost = (half: number): number => Math.max(remoteness[half], remoteness[next(half)]);
  return free.sort((a, b) => cost(a) - cost(b)).filter((half) => !join(half));
}
