import type { AlgebraKernel } from './algebra-kernel';
import type { Address } from './kernel';

/**
 * How the coefficients of each element follow from the unknowns. Each entry adds `factor` times unknown `unknown` to
 * coefficient `local`; the entries of element e run from `start[e]` up to `start[e + 1]`.
 */
export interface Connectivity {
  readonly unknownCount: number;
  /** The first unknowns are terminals, which are never eliminated. */
  readonly terminalCount: number;
  readonly start: Int32Array;
  readonly local: Int32Array;
  readonly unknown: Int32Array;
  readonly factor: Int8Array;
}

/** What decides the structure of a multifrontal factorisation. */
export interface FrontalPattern {
  /** The three vertices of each element, whose graph gives the order of elimination. */
  readonly mesh: { readonly vertex: Int32Array; readonly vertexCount: number };
  readonly connectivity: Connectivity;
}

/** Orders and analyses a pattern in a kernel. */
export function putPattern(kernel: AlgebraKernel, { mesh, connectivity }: FrontalPattern): Address {
  const { routines } = kernel;
  const { unknownCount, terminalCount } = connectivity;
  const put = (name: 'start' | 'local' | 'unknown' | 'factor'): Address => kernel.putIntegers(connectivity[name]);
  return routines.analyse(
    routines.assemblyTree(kernel.putIntegers(mesh.vertex), mesh.vertexCount),
    routines.newConnectivity(unknownCount, terminalCount, put('start'), put('local'), put('unknown'), put('factor')),
  );
}

/** The counts of a connectivity that is in a kernel. */
export function countsOf(kernel: AlgebraKernel, space: Address): Pick<Connectivity, 'unknownCount' | 'terminalCount'> {
  return { unknownCount: kernel.field(space, 0), terminalCount: kernel.field(space, 1) };
}

export function copyConnectivity(kernel: AlgebraKernel, space: Address): Connectivity {
  const [start, local, unknown, factor] = [2, 3, 4, 5].map((field) => kernel.integers(kernel.field(space, field)));
  const lists = { start: start.slice(), local: local.slice(), unknown: unknown.slice(), factor: new Int8Array(factor) };
  return { ...countsOf(kernel, space), ...lists };
}
