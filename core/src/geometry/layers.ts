import { borrowing } from '../numerics/kernel';
import { distanceToSegment } from './curves';
import { copySides, geometry } from './kernel';
import type { Mesh } from './mesh';
import { patchPoint, type Patch } from './patch';
import { norm } from './predicates';
import { next, triangleOf } from './half-edges';

/** Each layer is this much thinner than the one beneath it. */
const LAYER_RATIO = 0.25;

/** A vertex, with its place in the patch at hand. */
interface Node {
  readonly vertex: number;
  readonly xi: number;
  readonly eta: number;
}

/** Part of an element. Side k runs from node k to the next. */
interface Part {
  readonly element: number;
  readonly nodes: readonly Node[];
  /** The half-edge of the old mesh along which each side lies, or −1. */
  readonly sides: readonly number[];
}

/**
 * Cuts the elements just inside some regions into ever thinner layers towards their surface, as a skin needs (Melenk,
 * hp-Finite Element Methods for Singular Perturbations, 2002). The elements outside do not change. Where two
 * such regions meet, both have a surface.
 *
 * @param thinnest How thin the outermost layer must be near a point of a region.
 */
export function withLayers(
  mesh: Mesh,
  isInside: (region: number) => boolean,
  thinnest: (x: number, y: number, region: number) => number,
): Mesh {
  const inside = (element: number): boolean => isInside(mesh.region[element]);
  const isSurface = (half: number): boolean => {
    if (half < 0 || mesh.twin[half] < 0) return false;
    const [own, other] = [triangleOf(half), triangleOf(mesh.twin[half])];
    return mesh.region[own] !== mesh.region[other] && (inside(own) || inside(other));
  };
  const onSurface = new Set<number>();
  mesh.vertex.forEach((vertex, half) => isSurface(half) && onSurface.add(vertex).add(mesh.vertex[next(half)]));

  let vertexCount = mesh.vertexCount;
  const firstOnEdge = new Map<string, number>();
  const verticesOn = (a: number, b: number, count: number): number => {
    const key = `${Math.min(a, b)} ${Math.max(a, b)}`;
    if (!firstOnEdge.has(key)) firstOnEdge.set(key, (vertexCount += count) - count);
    return firstOnEdge.get(key) as number;
  };

  // An edge that crosses the metal from surface to surface is halved, so that every part has a node inside.
  const halved = (part: Part): Part[] => {
    const { nodes, sides } = part;
    const k = [0, 1, 2].find(
      (side) =>
        onSurface.has(nodes[side].vertex) && onSurface.has(nodes[(side + 1) % 3].vertex) && !isSurface(sides[side]),
    );
    if (k === undefined) return [part];
    const [a, b, c] = rotated(nodes, k);
    const [ab, bc, ca] = rotated(sides, k);
    const middle = between(a, b, 0.5, verticesOn(a.vertex, b.vertex, 1));
    return [
      { ...part, nodes: [a, middle, c], sides: [ab, -1, ca] },
      { ...part, nodes: [middle, b, c], sides: [ab, bc, -1] },
    ].flatMap(halved);
  };
  const parts = Array.from({ length: mesh.count }, (_, t) => partOf(mesh, t)).flatMap((part) =>
    inside(part.element) ? halved(part) : part,
  );

  const layered = (part: Part): boolean =>
    inside(part.element) && part.nodes.some(({ vertex }) => onSurface.has(vertex));
  const cuts = new Map<number, number>();
  for (const part of parts.filter(layered)) {
    const places = part.nodes.map((node) => placeOf(mesh.patches[mesh.patch[part.element]], node));
    const outer = places.filter((_, k) => onSurface.has(part.nodes[k].vertex));
    const [[ax, ay], [bx, by] = [ax, ay]] = outer;
    part.nodes.forEach(({ vertex }, k) => {
      if (onSurface.has(vertex)) return;
      const [x, y] = places[k];
      const depth = outer.length === 2 ? distanceToSegment(ax, ay, bx, by, x, y) : norm(x - ax, y - ay);
      const wanted = thinnest(ax, ay, mesh.region[part.element]);
      const needed = Math.max(0, Math.ceil(Math.log(wanted / depth) / Math.log(LAYER_RATIO)));
      cuts.set(vertex, Math.min(needed, cuts.get(vertex) ?? Infinity));
    });
  }

  const chain = (deep: Node, surface: Node): Node[] => {
    const count = cuts.get(deep.vertex) ?? 0;
    const first = verticesOn(deep.vertex, surface.vertex, count);
    const steps = Array.from({ length: count }, (_, k) => between(surface, deep, LAYER_RATIO ** (k + 1), first + k));
    return [deep, ...steps, surface];
  };
  const ladderOf = (part: Part): Part[] => {
    const flags = part.nodes.map(({ vertex }) => onSurface.has(vertex));
    const isPoint = flags.filter(Boolean).length === 1;
    const [odd, p, q] = rotated(part.nodes, flags.indexOf(isPoint));
    const [oddP, pq, qOdd] = rotated(part.sides, flags.indexOf(isPoint));
    return isPoint
      ? ladder(part.element, chain(q, odd), chain(p, odd), [pq, qOdd, oddP, -1])
      : ladder(part.element, chain(odd, p), chain(odd, q), [-1, oddP, qOdd, pq]);
  };
  const pieces = parts.flatMap((part) => (layered(part) ? ladderOf(part) : part));
  return assemble(mesh, pieces, vertexCount);
}

function rotated<T>(items: readonly T[], first: number): T[] {
  return [items[first], items[(first + 1) % 3], items[(first + 2) % 3]];
}

function partOf({ vertex, local }: Mesh, element: number): Part {
  const sides = [3 * element, 3 * element + 1, 3 * element + 2];
  return {
    element,
    sides,
    nodes: sides.map((half) => ({ vertex: vertex[half], xi: local[2 * half], eta: local[2 * half + 1] })),
  };
}

function between(from: Node, to: Node, share: number, vertex: number): Node {
  return { vertex, xi: from.xi + share * (to.xi - from.xi), eta: from.eta + share * (to.eta - from.eta) };
}

function placeOf(patch: Patch, { xi, eta }: Node): [number, number] {
  const point = patchPoint();
  patch.evaluate(xi, eta, point);
  return [point[0], point[1]];
}

/** Triangles between two chains that run from the depth to the surface and share their first or their last node. */
function ladder(element: number, left: Node[], right: Node[], [top, leftSide, rightSide, bottom]: number[]): Part[] {
  const parts: Part[] = [];
  let [i, j] = [0, 0];
  if (left[0] === right[0]) {
    const isOnly = left.length === 2 && right.length === 2;
    parts.push({ element, nodes: [left[0], left[1], right[1]], sides: [leftSide, isOnly ? bottom : -1, rightSide] });
    [i, j] = [1, 1];
  }
  const rungsLeft = (): number => left.length + right.length - 2 - i - j;
  const meets = left[left.length - 1] === right[right.length - 1];
  while (rungsLeft() > (meets ? 2 : 0)) {
    const [above, below] = [i + j === 0 ? top : -1, rungsLeft() === 1 ? bottom : -1];
    const levelAfter = (nodes: Node[], at: number): number =>
      at + 2 < nodes.length ? at : 1000 + at + 2 - nodes.length;
    if (levelAfter(left, i) <= levelAfter(right, j)) {
      parts.push({ element, nodes: [left[i], left[++i], right[j]], sides: [leftSide, below, above] });
    } else parts.push({ element, nodes: [left[i], right[j + 1], right[j++]], sides: [below, rightSide, above] });
  }
  if (meets) {
    parts.push({
      element,
      nodes: [left[i + 1], right[j], left[i]],
      sides: [rightSide, i + j === 0 ? top : -1, leftSide],
    });
  }
  return parts;
}

function assemble(mesh: Mesh, parts: readonly Part[], vertexCount: number): Mesh {
  const count = parts.length;
  const [vertex, boundary] = [new Int32Array(3 * count), new Int32Array(3 * count)];
  const local = new Float64Array(6 * count);
  const fan = new Int32Array(count).fill(-1);
  parts.forEach(({ element, nodes, sides }, t) => {
    // The centre of a fan stays at vertex 0, where the quadrature expects a cusp.
    const apex = mesh.fan[element] < 0 ? -1 : nodes.findIndex((node) => node.vertex === mesh.vertex[3 * element]);
    if (apex >= 0) fan[t] = mesh.fan[element];
    for (let half = 3 * t; half < 3 * t + 3; half++) {
      const k = (half + Math.max(0, apex)) % 3;
      vertex[half] = nodes[k].vertex;
      boundary[half] = sides[k] < 0 ? 0 : mesh.boundary[sides[k]];
      local[2 * half] = nodes[k].xi;
      local[2 * half + 1] = nodes[k].eta;
    }
  });
  const inherited = (values: Int32Array): Int32Array => fan.map((_, t) => values[parts[t].element]);
  const joined = borrowing(geometry.borrow(), (kernel) =>
    copySides(kernel, kernel.routines.joinSides(kernel.putIntegers(vertex), kernel.putIntegers(boundary), vertexCount)),
  );
  return {
    ...joined,
    count,
    vertexCount,
    vertex,
    boundary,
    region: inherited(mesh.region),
    patches: mesh.patches,
    patch: inherited(mesh.patch),
    local,
    similar: fan.map((_, t) => t),
    fan,
  };
}
