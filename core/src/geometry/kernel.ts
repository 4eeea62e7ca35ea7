import { lenderOf, type Address, type Kernel, type Lender } from '../numerics/kernel';
import type { Mesh } from './mesh';
import { MeshError } from './outline';

/** See core/kernel/geometry. */
interface Routines {
  arrangeFrom(tape: Address, tolerance: number): Address;
  meshFrom(tape: Address, ringRatio: number): Address;
  joinSides(vertex: Address, boundary: Address, vertexCount: number): Address;
}

export type GeometryKernel = Kernel<Routines>;

/** Arranges shapes, and meshes outlines. */
export const geometry: Lender<Routines> = lenderOf((message) => new MeshError(message));

/** A copy of the integers that a field of an object holds. */
export function copyField(kernel: GeometryKernel, object: Address, index: number): Int32Array {
  return kernel.integers(kernel.field(object, index)).slice();
}

export function copySides(kernel: GeometryKernel, sides: Address): Pick<Mesh, 'edgeCount' | 'edge' | 'twin'> {
  return { edgeCount: kernel.field(sides, 0), edge: copyField(kernel, sides, 1), twin: copyField(kernel, sides, 2) };
}
