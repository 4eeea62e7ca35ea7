import { newReals, put, real } from './arrays';
import { Integers } from './integers';

/** See `Mesh` in src/geometry/mesh.ts. */
export class Mesh {
  constructor(
    readonly vertexCount: i32,
    readonly edgeCount: i32,
    readonly vertex: Integers,
    readonly edge: Integers,
    readonly boundary: Integers,
    readonly region: Integers,
  ) {}

  get count(): i32 {
    return this.region.length;
  }
}

export function newMesh(
  vertexCount: i32,
  edgeCount: i32,
  vertex: Integers,
  edge: Integers,
  boundary: Integers,
  region: Integers,
): Mesh {
  return new Mesh(vertexCount, edgeCount, vertex, edge, boundary, region);
}

/** The labels that the boundary has. */
export function labelsOf(mesh: Mesh): Integers {
  const labels: i32[] = [];
  for (let half = 0; half < mesh.boundary.length; half++) {
    const label = mesh.boundary[half];
    if (label !== 0 && !labels.includes(label)) labels.push(label);
  }
  return StaticArray.fromArray(labels);
}

/** Gives each element the value of its region. */
export function byElement(mesh: Mesh, values: usize): usize {
  const spread = newReals(mesh.count);
  for (let t = 0; t < mesh.count; t++) put(spread, t, real(values, mesh.region[t]));
  return spread;
}
