import { basisSize } from '../../fem/basis';
import { rotationalSize } from '../../fem/edge-basis';
import { continuousSpace, FREE, ZERO } from '../../fem/space';
import type { Mesh } from '../../geometry/mesh';
import { norm } from '../../geometry/predicates';
import type { Point } from '../../geometry/shapes';
import { next } from '../../geometry/half-edges';
import { DisjointSets } from '../../numerics/disjoint-sets';
import type { Connectivity } from '../../numerics/frontal-pattern';
import { FAR, MIRROR, signalLabel } from '../scene';
import { cornerPoints } from './wave-voltage';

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
  const ofEdge = new Map(
    cotree(mesh, isMetal, signalCount > 2).map((half) => [mesh.edge[half], { half, id: unknownCount++ }]),
  );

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
 *
 * @param isBus Joins each signal to ground by its shortest path first. A voltage is measured along the tree, and a row of
 * signals that was joined to ground at one place would resonate as a patch when all their voltages are held.
 */
function cotree(mesh: Mesh, isMetal: (label: number) => boolean, isBus: boolean): number[] {
  const joined = new DisjointSets(mesh.vertexCount);
  const join = (half: number): boolean => joined.join(mesh.vertex[half], mesh.vertex[next(half)]);
  const corners = cornerPoints(mesh);
  const remoteness = corners.map(([x, y]) => norm(x, y));
  const free: number[] = [];
  mesh.boundary.forEach((label, half) => {
    if (isMetal(label)) join(half);
    else if (mesh.twin[half] < half) free.push(half);
  });
  const first = isBus ? pathsToGround(mesh, corners, isMetal) : new Set<number>();
  const cost = (half: number): number =>
    first.has(mesh.edge[half]) ? 0 : Math.max(remoteness[half], remoteness[next(half)]);
  return free.sort((a, b) => cost(a) - cost(b)).filter((half) => !join(half));
}

/** The edges on the shortest path from each signal or floating net to ground, by the relaxation of Bellman and Ford. */
function pathsToGround(mesh: Mesh, corners: readonly Point[], isMetal: (label: number) => boolean): Set<number> {
  const { vertex, boundary } = mesh;
  const lengths = corners.map(([x, y], half) => norm(corners[next(half)][0] - x, corners[next(half)][1] - y));
  const distance = new Float64Array(mesh.vertexCount).fill(Infinity);
  boundary.forEach((label, half) => {
    if (isMetal(label) && signalLabel(label) < 0) distance[vertex[half]] = 0;
  });
  /** For each vertex, the half-edge that ends there on its way from ground. */
  const arrival = new Int32Array(mesh.vertexCount).fill(-1);
  for (let hasChanged = true; hasChanged;) {
    hasChanged = false;
    for (let half = 0; half < vertex.length; half++) {
      const [reached, end] = [distance[vertex[half]] + lengths[half], vertex[next(half)]];
      if (!(reached < distance[end])) continue;
      distance[end] = reached;
      arrival[end] = half;
      hasChanged = true;
    }
  }
  const nearest = new Map<number, number>();
  boundary.forEach((label, half) => {
    const known = nearest.get(label);
    const isNearer = known === undefined || distance[vertex[half]] < distance[known];
    if (signalLabel(label) >= 0 && isNearer) nearest.set(label, vertex[half]);
  });
  const edges = new Set<number>();
  for (const start of nearest.values()) {
    for (let half = arrival[start]; half >= 0; half = arrival[vertex[half]]) edges.add(mesh.edge[half]);
  }
  return edges;
}
