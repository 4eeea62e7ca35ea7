import { next } from '../../geometry/half-edges';
import type { Separator } from '../../numerics/sparse/dissection';
import { nearestOn, type Curve } from '../domain/curve';
import { lagrangeNodes } from './lagrange';
import type { TriangleMesh } from './mesh';

/** Isoparametric Lagrange elements over a mesh. */
export interface Space {
  readonly mesh: TriangleMesh;
  readonly degree: number;
  readonly elementCount: number;
  /** The nodes of each element, `size` at a time. */
  readonly nodes: Int32Array;
  readonly size: number;
  readonly nodeCount: number;
  /** x and y of each node. */
  readonly points: Float64Array;
  readonly isCurved: Uint8Array;
}

export function spaceOf(mesh: TriangleMesh, degree: number): Space {
  const { vertex, twin } = mesh;
  const local = lagrangeNodes(degree);
  const elementCount = vertex.length / 3;
  let nodeCount = mesh.points.length / 2;
  const firstOnEdge = twin.map((other, half) => (other < half ? (nodeCount += degree - 1) - degree + 1 : -1));
  const nodes = new Int32Array(elementCount * local.length).map((_, k) => {
    const [first, shares] = [3 * Math.floor(k / local.length), local[k % local.length]];
    if (shares.includes(degree)) return vertex[first + shares.indexOf(degree)];
    if (!shares.includes(0)) return nodeCount++;
    const side = (shares.indexOf(0) + 1) % 3;
    const own = firstOnEdge[first + side];
    return own >= 0 ? own + shares[(side + 1) % 3] - 1 : firstOnEdge[twin[first + side]] + shares[side] - 1;
  });
  const points = new Float64Array(2 * nodeCount);
  const isCurved = new Uint8Array(elementCount);
  for (let element = 0; element < elementCount; element++) {
    const offsets = [0, 1, 2].map((side) => {
      const curve = mesh.curved.get(3 * element + side);
      return curve && offsetFromChord(mesh, 3 * element + side, curve);
    });
    isCurved[element] = Number(offsets.some(Boolean));
    local.forEach((shares, n) => {
      for (let axis = 0; axis < 2; axis++) {
        let sum = 0;
        for (let side = 0; side < 3; side++) {
          const [a, b] = [shares[side] / degree, shares[(side + 1) % 3] / degree];
          sum += a * mesh.points[2 * vertex[3 * element + side] + axis];
          // The blend of Szabó and Babuška (1991), which is smooth enough to keep the order.
          if (a * b > 0) sum += (4 * a * b * (offsets[side]?.((1 + b - a) / 2)[axis] ?? 0)) / (1 - (b - a) ** 2);
        }
        points[2 * nodes[element * local.length + n] + axis] = sum;
      }
    });
  }
  return { mesh, degree, elementCount, nodes, size: local.length, nodeCount, points, isCurved };
}

/** The step from a point of a half-edge's chord to its curve. */
function offsetFromChord({ points, vertex }: TriangleMesh, half: number, curve: Curve): (share: number) => number[] {
  const [a, b] = [half, next(half)].map((end) => points.subarray(2 * vertex[end], 2 * vertex[end] + 2));
  const known = new Map<number, number[]>();
  return (share) => {
    const [x, y] = [0, 1].map((axis) => a[axis] + share * (b[axis] - a[axis]));
    const offset =
      known.get(share) ?? curve.point(nearestOn(curve, x, y).t).map((value, axis) => value - (axis ? y : x));
    known.set(share, offset);
    return offset;
  };
}

/** Nested dissection by halving the elements, so that each separator is one line of nodes. */
export function dissectElements({ mesh, nodes, size, nodeCount, elementCount }: Space): Separator {
  const centres = [0, 1].map((axis) =>
    new Float64Array(elementCount).map((_, element) =>
      [0, 1, 2].reduce((sum, k) => sum + mesh.points[2 * mesh.vertex[3 * element + k] + axis], 0),
    ),
  );
  const isTaken = new Uint8Array(nodeCount);
  const mark = new Int32Array(nodeCount);
  let stamp = 0;
  /** The nodes, not yet taken, that belong to both sets of elements. */
  const shared = (low: Int32Array, high: Int32Array): Int32Array => {
    const found: number[] = [];
    stamp++;
    for (const element of low) for (let k = element * size; k < (element + 1) * size; k++) mark[nodes[k]] = stamp;
    for (const element of high) {
      for (let k = element * size; k < (element + 1) * size; k++) {
        if (mark[nodes[k]] === stamp && !isTaken[nodes[k]]) found.push(nodes[k]);
        mark[nodes[k]] = 0;
      }
    }
    return Int32Array.from(found);
  };
  const split = (elements: Int32Array): Separator => {
    const isLeaf = elements.length * size <= 64;
    const cuts = (isLeaf ? [] : centres).map((key) => {
      const sorted = elements.slice().sort((a, b) => key[a] - key[b]);
      const halves = [sorted.subarray(0, sorted.length >> 1), sorted.subarray(sorted.length >> 1)];
      return { halves, unknowns: shared(halves[0], halves[1]) };
    });
    const [{ halves, unknowns } = { halves: [], unknowns: shared(elements, elements) }] = cuts.sort(
      (a, b) => a.unknowns.length - b.unknowns.length,
    );
    for (const node of unknowns) isTaken[node] = 1;
    return { unknowns, parts: halves.map(split) };
  };
  return split(new Int32Array(elementCount).map((_, element) => element));
}
