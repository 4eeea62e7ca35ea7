import { Groups } from './groups';
import { next } from './half-edges';
import { filled, Integers, newIntegers } from './integers';
import { Mesh } from './mesh';

/** See src/fem/space.ts. */
export const FREE = -1;
export const ZERO = -2;
/** A link is an element, one of its corners, a terminal and a factor. */
const LINK_COLUMNS = 4;

/** See src/numerics/frontal-pattern.ts, which reads the fields in this order. */
export class Connectivity {
  constructor(
    public unknownCount: i32,
    readonly terminalCount: i32,
    readonly start: Integers,
    readonly local: Integers,
    readonly unknown: Integers,
    readonly factor: Integers,
  ) {}

  set(entry: i32, local: i32, unknown: i32, factor: i32): void {
    this.local[entry] = local;
    this.unknown[entry] = unknown;
    this.factor[entry] = factor;
  }
}

export function newConnectivity(
  unknownCount: i32,
  terminalCount: i32,
  start: Integers,
  local: Integers,
  unknown: Integers,
  factor: Integers,
): Connectivity {
  return new Connectivity(unknownCount, terminalCount, start, local, unknown, factor);
}

/**
 * Numbers the functions of continuous elements of one degree.
 *
 * @param size The functions of an element that are unknowns: those of its vertices and sides, and perhaps its bubbles.
 * @param holders What holds a side with the label −k is `holders[k]`.
 * @param pinned Further vertices held at zero.
 */
export function continuousSpace(
  mesh: Mesh,
  degree: i32,
  size: i32,
  terminalCount: i32,
  holders: Integers,
  pinned: Integers,
  links: Integers,
): Connectivity {
  const vertex = mesh.vertex;
  const edge = mesh.edge;
  const ofVertex = filled(mesh.vertexCount, FREE);
  const ofEdge = filled(mesh.edgeCount, FREE);
  for (let half = 0; half < vertex.length; half++) {
    const holder = holders[-mesh.boundary[half]];
    if (holder === FREE) continue;
    ofVertex[vertex[half]] = holder;
    ofVertex[vertex[next(half)]] = holder;
    ofEdge[edge[half]] = ZERO;
  }
  for (let i = 0; i < pinned.length; i++) ofVertex[pinned[i]] = ZERO;

  const linked = newIntegers(links.length / LINK_COLUMNS);
  for (let link = 0; link < linked.length; link++) linked[link] = links[LINK_COLUMNS * link];
  const linksOf = new Groups(linked, mesh.count);
  const capacity = size * mesh.count + linked.length;
  const space = new Connectivity(
    terminalCount,
    terminalCount,
    newIntegers(mesh.count + 1),
    newIntegers(capacity),
    newIntegers(capacity),
    newIntegers(capacity),
  );
  let entries = 0;
  for (let t = 0; t < mesh.count; t++) {
    for (let k = 0; k < 3; k++) {
      const corner = vertex[3 * t + k];
      const side = edge[3 * t + k];
      if (ofVertex[corner] === FREE) ofVertex[corner] = space.unknownCount++;
      if (ofVertex[corner] !== ZERO) space.set(entries++, k, ofVertex[corner], 1);
      if (ofEdge[side] === ZERO) continue;
      const isFirstUse = ofEdge[side] === FREE;
      if (isFirstUse) {
        ofEdge[side] = space.unknownCount;
        space.unknownCount += degree - 1;
      }
      for (let i = 0; i < degree - 1; i++) {
        space.set(entries++, 3 + k * (degree - 1) + i, ofEdge[side] + i, isFirstUse || i % 2 === 0 ? 1 : -1);
      }
    }
    for (let i = 3 * degree; i < size; i++) space.set(entries++, i, space.unknownCount++, 1);
    for (let i = linksOf.start[t]; i < linksOf.start[t + 1]; i++) {
      const row = LINK_COLUMNS * linksOf.items[i];
      space.set(entries++, links[row + 1], links[row + 2], links[row + 3]);
    }
    space.start[t + 1] = entries;
  }
  return space;
}
