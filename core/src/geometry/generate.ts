import { borrowing, type Address } from '../numerics/kernel';
import type { Corner } from './corners';
import { copyField, copySides, geometry, type GeometryKernel } from './kernel';
import type { Mesh } from './mesh';
import type { Outline } from './outline';
import { Patch } from './patch';
import type { Circle } from './shapes';
import type { SizeSource } from './size-field';

/** Each ring round a corner is this much smaller than the one outside it. */
export const RING_RATIO = 0.3;
/** A wire is a line charge, whose field falls faster than any corner's, so it needs smaller elements. */
const CIRCLE_WEIGHT = 0.7;
/** The arguments of a patch, and the bulge of each of its sides. */
const PATCH_COLUMNS = 9;

/** A corner at which the field is singular, and the rings of ever smaller elements that close in on it. */
export interface Fan {
  readonly corner: Corner;
  readonly rings: number;
}

export interface MeshPlan {
  readonly fans: readonly Fan[];
  /** Places to refine towards, besides the fans and the circles. */
  readonly sources: readonly SizeSource[];
  /** The most that a triangle's circumdiameter may be, over its distance from the nearest of those. */
  readonly grading: number;
  /** The most that a circumdiameter may be anywhere, as for a wave. */
  readonly largest?: number;
  readonly mostTriangles: number;
  readonly checkpoint?: () => void;
}

/** Meshes the regions of an outline whose labels are not negative. */
export function generateMesh(outline: Outline, plan: MeshPlan): Mesh {
  const tape: number[] = [];
  writeOutline(tape, outline);
  writePlan(tape, outline, plan);
  return borrowing(geometry.borrow(plan.checkpoint), (kernel) =>
    copyMesh(kernel, kernel.routines.meshFrom(kernel.putReals(tape), RING_RATIO)),
  );
}

/** A circle is given by a number, and in full where it first comes. */
function writeOutline(tape: number[], { x, y, edges }: Outline): void {
  tape.push(x.length);
  for (let vertex = 0; vertex < x.length; vertex++) tape.push(x[vertex], y[vertex]);
  tape.push(edges.length);
  const circles: Circle[] = [];
  for (const { from, to, circle, left, right, sheet } of edges) {
    const known = circle ? circles.indexOf(circle) : -1;
    if (circle && known < 0) tape.push(from, to, circles.push(circle) - 1, circle.x, circle.y, circle.r);
    else tape.push(from, to, known);
    tape.push(left, right, sheet);
  }
}

function writePlan(tape: number[], { edges }: Outline, plan: MeshPlan): void {
  const sources: SizeSource[] = [];
  tape.push(plan.fans.length);
  for (const { corner, rings } of plan.fans) {
    tape.push(corner.vertex, corner.radius, rings, corner.spokes.length);
    for (const { bearing, label } of corner.spokes) tape.push(bearing, label);
    sources.push({ x: corner.x, y: corner.y, floor: corner.radius, weight: 1 });
  }
  for (const { circle } of edges) {
    if (circle) sources.push({ x: circle.x, y: circle.y, floor: circle.r, weight: CIRCLE_WEIGHT });
  }
  tape.push(sources.length + plan.sources.length);
  for (const { x, y, floor, weight = 1 } of sources.concat(plan.sources)) tape.push(x, y, floor, weight);
  tape.push((plan.largest ?? Infinity) / plan.grading, plan.grading, plan.mostTriangles);
}

function copyMesh(kernel: GeometryKernel, mesh: Address): Mesh {
  const { edgeCount, edge, twin } = copySides(kernel, kernel.field(mesh, 1));
  return {
    count: edge.length / 3,
    vertexCount: kernel.field(mesh, 0),
    edgeCount,
    edge,
    twin,
    vertex: copyField(kernel, mesh, 2),
    boundary: copyField(kernel, mesh, 3),
    region: copyField(kernel, mesh, 4),
    patch: copyField(kernel, mesh, 5),
    similar: copyField(kernel, mesh, 6),
    fan: copyField(kernel, mesh, 7),
    local: kernel.reals(kernel.field(mesh, 8)).slice(),
    patches: patchesOf(kernel.reals(kernel.field(mesh, 9))),
  };
}

function patchesOf(table: Float64Array): Patch[] {
  const patches: Patch[] = [];
  for (let at = 0; at < table.length; at += PATCH_COLUMNS) {
    const patch = new Patch(table[at], table[at + 1], table[at + 2], table[at + 3], table[at + 4], table[at + 5]);
    for (let side = 0; side < 3; side++) if (table[at + 6 + side] !== 0) patch.bend(side, table[at + 6 + side]);
    patches.push(patch);
  }
  return patches;
}
