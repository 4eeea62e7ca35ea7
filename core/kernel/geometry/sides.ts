import { next, NONE } from '../half-edges';
import { filled, Integers, newIntegers } from '../integers';

/** See `Mesh` in src/geometry/mesh.ts. src/geometry/kernel.ts reads the fields in this order. */
export class Sides {
  constructor(
    readonly edgeCount: i32,
    readonly edge: Integers,
    readonly twin: Integers,
  ) {}
}

/** Pairs the half-edges that no boundary divides, through a linked list of those that leave each vertex. */
export function joinSides(vertex: Integers, boundary: Integers, vertexCount: i32): Sides {
  const edge = newIntegers(vertex.length);
  const twin = filled(vertex.length, NONE);
  const lastFrom = filled(vertexCount, NONE);
  const earlier = newIntegers(vertex.length);
  let edgeCount = 0;
  for (let half = 0; half < vertex.length; half++) {
    let other = boundary[half] === 0 ? lastFrom[vertex[next(half)]] : NONE;
    while (other !== NONE && vertex[next(other)] !== vertex[half]) other = earlier[other];
    if (other === NONE) {
      edge[half] = edgeCount++;
      earlier[half] = lastFrom[vertex[half]];
      lastFrom[vertex[half]] = half;
    } else {
      edge[half] = edge[other];
      twin[half] = other;
      twin[other] = half;
    }
  }
  return new Sides(edgeCount, edge, twin);
}
