import { next, NONE, previous, triangleOf } from '../half-edges';
import { filled, Integers, newIntegers } from '../integers';
import { List } from '../list';
import { square } from './predicates';
import { Plan } from './refine';
import { joinSides, Sides } from './sides';
import { Triangulation } from './triangulation';

/** For each patch: x, y of vertex 0, the offsets of the two others from it, and the bulge of each side. */
const PATCH_COLUMNS = 9;

/** See `Mesh` in src/geometry/mesh.ts. src/geometry/generate.ts reads the fields in this order. */
export class Mesh {
  vertexCount: i32 = 0;
  sides: Sides | null = null;
  readonly vertex: Integers;
  readonly boundary: Integers;
  readonly region: Integers;
  readonly patch: Integers;
  readonly similar: Integers;
  readonly fan: Integers;
  readonly local: StaticArray<f64>;
  readonly patches: StaticArray<f64>;

  constructor(count: i32, patchCount: i32) {
    this.vertex = newIntegers(3 * count);
    this.boundary = newIntegers(3 * count);
    this.region = newIntegers(count);
    this.patch = newIntegers(count);
    this.similar = newIntegers(count);
    this.fan = filled(count, NONE);
    this.local = new StaticArray<f64>(6 * count);
    this.patches = new StaticArray<f64>(PATCH_COLUMNS * patchCount);
  }
}

/**
 * Turns a triangulation into elements, cutting the triangles round each fan's centre into similar rings. No triangle may
 * touch two centres.
 *
 * @param ratio The size of each ring over that of the one outside it.
 */
export function cutIntoRings(triangulation: Triangulation, plan: Plan, ratio: f64): Mesh {
  const origin = triangulation.origin;
  const firstEdges = new List<i32>(triangulation.region.length);
  let count = 0;
  for (let edge = 0; edge < origin.length; edge += 3) {
    if (triangulation.region[triangleOf(edge)] < 0) continue;
    const first = plan.fanAt(origin[edge + 1]) >= 0 ? edge + 1 : plan.fanAt(origin[edge + 2]) >= 0 ? edge + 2 : edge;
    const fan = plan.fanAt(origin[first]);
    firstEdges.push(first);
    count += 1 + (fan < 0 ? 0 : 2 * plan.fans[fan].rings);
  }
  const mesh = new Mesh(count, firstEdges.length);
  const cutter = new RingCutter(triangulation, mesh, ratio);
  for (let patch = 0; patch < firstEdges.length; patch++) {
    const fan = plan.fanAt(origin[firstEdges[patch]]);
    cutter.addPatch(patch, firstEdges[patch], fan, fan < 0 ? 0 : plan.fans[fan].rings);
  }
  mesh.sides = joinSides(mesh.vertex, mesh.boundary, mesh.vertexCount);
  return mesh;
}

class RingCutter {
  /** The negative label beyond each half-edge of the triangulation, or 0. */
  private readonly beyond: Integers;
  /** The mesh's vertex at the start of each half-edge. */
  private readonly vertexOf: Integers;
  /** The first of the vertices that rings put on each half-edge. */
  private readonly innerVertices: Integers;
  private corners: i32 = 0;

  constructor(
    private readonly triangulation: Triangulation,
    private readonly mesh: Mesh,
    private readonly ratio: f64,
  ) {
    const beyond = labelsBeyond(triangulation);
    this.beyond = beyond;
    this.vertexOf = wedgeVertices(triangulation, beyond, mesh);
    this.innerVertices = filled(beyond.length, NONE);
  }

  /** @param out The half-edge that leaves the patch's vertex 0. */
  addPatch(patch: i32, out: i32, fan: i32, ringCount: i32): void {
    const mesh = this.mesh;
    const rim = next(out);
    const back = previous(out);
    const row = PATCH_COLUMNS * patch;
    const isCurved = this.describe(row, out);
    const table = mesh.patches;
    // The shorter diagonal of each ring gives the smaller angles.
    const fromA =
      square(table[row + 2]) + square(table[row + 3]) < (1 + 1e-9) * (square(table[row + 4]) + square(table[row + 5]));
    const firstA = this.verticesAlong(out, ringCount);
    const firstB = this.verticesAlong(back, ringCount);
    const first = triangleOf(this.corners);
    let a = this.vertexOf[rim];
    let b = this.vertexOf[back];
    let rimLabel = this.beyond[rim];
    let size: f64 = 1;
    for (let ring = 0; ring < ringCount; ring++) {
      const inner = size * this.ratio;
      if (fromA) {
        this.addCorner(firstB + ring, 0, inner, 0);
        this.addCorner(a, size, 0, rimLabel);
        this.addCorner(b, 0, size, this.beyond[back]);
        this.addCorner(firstA + ring, inner, 0, this.beyond[out]);
        this.addCorner(a, size, 0, 0);
        this.addCorner(firstB + ring, 0, inner, 0);
      } else {
        this.addCorner(firstA + ring, inner, 0, this.beyond[out]);
        this.addCorner(a, size, 0, rimLabel);
        this.addCorner(b, 0, size, 0);
        this.addCorner(firstA + ring, inner, 0, 0);
        this.addCorner(b, 0, size, this.beyond[back]);
        this.addCorner(firstB + ring, 0, inner, 0);
      }
      a = firstA + ring;
      b = firstB + ring;
      rimLabel = 0;
      size = inner;
    }
    this.addCorner(this.vertexOf[out], 0, 0, this.beyond[out]);
    this.addCorner(a, size, 0, rimLabel);
    this.addCorner(b, 0, size, this.beyond[back]);

    const last = first + 2 * ringCount;
    for (let element = first; element <= last; element++) {
      mesh.region[element] = this.triangulation.region[triangleOf(out)];
      mesh.patch[element] = patch;
      mesh.similar[element] = isCurved || element === last ? element : first + ((element - first) & 1);
    }
    mesh.fan[last] = fan;
  }

  /** @param label What lies beyond the side that starts at this corner. */
  private addCorner(vertex: i32, xi: f64, eta: f64, label: i32): void {
    const half = this.corners++;
    this.mesh.vertex[half] = vertex;
    this.mesh.boundary[half] = label;
    this.mesh.local[2 * half] = xi;
    this.mesh.local[2 * half + 1] = eta;
  }

  /** Fills in a row of the table of patches, and returns whether the patch is curved. */
  private describe(row: i32, out: i32): bool {
    const triangulation = this.triangulation;
    const table = this.mesh.patches;
    let isCurved = false;
    for (let k = 0, edge = out; k < 3; k++, edge = next(edge)) {
      const vertex = triangulation.origin[edge];
      table[row + 2 * k] = triangulation.x[vertex] - (k === 0 ? 0.0 : table[row]);
      table[row + 2 * k + 1] = triangulation.y[vertex] - (k === 0 ? 0.0 : table[row + 1]);
      table[row + 6 + k] = triangulation.bulgeOf(edge);
      if (table[row + 6 + k] !== 0) isCurved = true;
    }
    return isCurved;
  }

  private verticesAlong(spoke: i32, ringCount: i32): i32 {
    const inner = this.innerVertices;
    if (inner[spoke] === NONE) {
      inner[spoke] = this.mesh.vertexCount;
      this.mesh.vertexCount += ringCount;
      if (this.beyond[spoke] === 0) inner[this.triangulation.twin[spoke]] = inner[spoke];
    }
    return inner[spoke];
  }
}

function labelsBeyond(triangulation: Triangulation): Integers {
  const outline = triangulation.outline;
  const beyond = newIntegers(triangulation.origin.length);
  for (let edge = 0; edge < beyond.length; edge++) {
    const constraint = triangulation.constraint[edge];
    if (constraint === NONE) continue;
    const sheet = outline.edges[constraint >> 1].sheet;
    beyond[edge] = sheet !== 0 ? sheet : min(0, outline.labelLeftOf(constraint ^ 1));
  }
  return beyond;
}

/** Numbers the start of each half-edge, with one vertex for each wedge of triangles that no boundary divides. */
function wedgeVertices(triangulation: Triangulation, beyond: Integers, mesh: Mesh): Integers {
  const twin = triangulation.twin;
  const vertexOf = filled(twin.length, NONE);
  for (let start = 0; start < twin.length; start++) {
    if (triangulation.region[triangleOf(start)] < 0 || vertexOf[start] !== NONE) continue;
    const vertex = mesh.vertexCount++;
    for (let edge = start; vertexOf[edge] === NONE; edge = twin[previous(edge)]) {
      vertexOf[edge] = vertex;
      if (beyond[previous(edge)] !== 0) break;
    }
    for (let edge = start; beyond[edge] === 0 && vertexOf[next(twin[edge])] === NONE; edge = next(twin[edge])) {
      vertexOf[next(twin[edge])] = vertex;
    }
  }
  return vertexOf;
}
