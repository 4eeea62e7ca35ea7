import type { Mesh } from '../geometry/mesh';
import { algebra, type AlgebraKernel } from '../numerics/algebra-kernel';
import { copyConnectivity, type Connectivity } from '../numerics/frontal-pattern';
import { borrowing, type Address } from '../numerics/kernel';
import { basisSize } from './basis';

/** Marks a vertex or side that has unknowns of its own. */
export const FREE = -1;
/** Marks a vertex or side held at zero. */
export const ZERO = -2;

/** Adds `factor` times a terminal to one vertex function of one element. */
export interface Link {
  readonly corner: number;
  readonly terminal: number;
  readonly factor: number;
}

export interface SpaceRules {
  readonly terminalCount: number;
  /** What holds a boundary side with the given label: FREE, ZERO, or a terminal whose value the side takes. */
  readonly holder: (label: number) => number;
  /** Whether the bubbles are unknowns too, instead of being condensed out. */
  readonly bubbles?: boolean;
  readonly links?: ReadonlyMap<number, readonly Link[]>;
}

/** A path of elements that carries unit flux from one piece of metal to another, given by their labels. */
export interface Chain {
  readonly source: number;
  readonly sink: number;
}

/** A mesh in a kernel, where the spaces that are made on it stay. */
export class HeldMesh {
  private readonly vertex: Address;
  private readonly address: Address;
  /** The labels that its boundary has. */
  private readonly labels: number[];

  constructor(
    private readonly kernel: AlgebraKernel,
    private readonly mesh: Mesh,
  ) {
    this.vertex = kernel.putIntegers(mesh.vertex);
    this.address = kernel.routines.newMesh(
      mesh.vertexCount,
      mesh.edgeCount,
      this.vertex,
      kernel.putIntegers(mesh.edge),
      kernel.putIntegers(mesh.boundary),
      kernel.putIntegers(mesh.region),
    );
    this.labels = Array.from(kernel.integers(kernel.routines.labelsOf(this.address)));
  }

  assemblyTree(): Address {
    return this.kernel.routines.assemblyTree(this.vertex, this.mesh.vertexCount);
  }

  /** Gives each element the value of its region. */
  byElement(values: readonly number[]): Address {
    return this.kernel.routines.byElement(this.address, this.kernel.putReals(values));
  }

  continuousSpace(degree: number, { terminalCount, holder, bubbles, links }: SpaceRules): Address {
    const { kernel } = this;
    const rows: number[] = [];
    links?.forEach((own, element) => {
      for (const { corner, terminal, factor } of own) rows.push(element, corner, terminal, factor);
    });
    return kernel.routines.continuousSpace(
      this.address,
      degree,
      bubbles ? basisSize(degree) : 3 * degree,
      terminalCount,
      this.holders(holder),
      kernel.putIntegers([]),
      kernel.putIntegers(rows),
    );
  }

  /** See core/kernel/flux-space.ts. Terminal k is the flux along chain k. */
  fluxSpace(degree: number, insulates: (label: number) => boolean): { connectivity: Address; chains: Chain[] } {
    const { kernel } = this;
    const holders = this.holders((label) => (insulates(label) ? ZERO : FREE));
    const space = kernel.routines.fluxSpace(this.address, kernel.putIntegers(this.mesh.twin), degree, holders);
    const ends = kernel.integers(kernel.field(space, 1));
    const chains: Chain[] = [];
    for (let at = 0; at < ends.length; at += 2) chains.push({ source: ends[at], sink: ends[at + 1] });
    return { connectivity: kernel.field(space, 0), chains };
  }

  private holders(holder: (label: number) => number): Address {
    const table = new Array<number>(1 - Math.min(0, ...this.labels)).fill(FREE);
    for (const label of this.labels) table[-label] = holder(label);
    return this.kernel.putIntegers(table);
  }
}

/** Numbers the vertex and side functions of continuous elements of one degree. */
export function continuousSpace(mesh: Mesh, degree: number, rules: SpaceRules): Connectivity {
  return borrowing(algebra.borrow(), (kernel) =>
    copyConnectivity(kernel, new HeldMesh(kernel, mesh).continuousSpace(degree, rules)),
  );
}

/** The coefficients of every element, `stride` apart, for given values of the unknowns. */
export function scatter(space: Connectivity, values: Float64Array, stride: number): Float64Array {
  const { start, local, unknown, factor } = space;
  const coefficients = new Float64Array(stride * (start.length - 1));
  for (let t = 0; t < start.length - 1; t++) {
    for (let i = start[t]; i < start[t + 1]; i++) coefficients[t * stride + local[i]] += factor[i] * values[unknown[i]];
  }
  return coefficients;
}

/** The transpose of `scatter`: sums each element's loads onto the unknowns. */
export function gather(space: Connectivity, loads: Float64Array, stride: number): Float64Array {
  const { start, local, unknown, factor } = space;
  const values = new Float64Array(space.unknownCount);
  for (let t = 0; t < start.length - 1; t++) {
    for (let i = start[t]; i < start[t + 1]; i++) values[unknown[i]] += factor[i] * loads[t * stride + local[i]];
  }
  return values;
}
