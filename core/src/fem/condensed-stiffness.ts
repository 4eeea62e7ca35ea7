import { isCurved, type Mesh } from '../geometry/mesh';
import type { AlgebraKernel } from '../numerics/algebra-kernel';
import type { Address } from '../numerics/kernel';
import { basisSize } from './basis';
import { curvedStiffness, measure, metric, referenceStiffness } from './stiffness';

/** Condensed stiffnesses in a kernel. */
export interface HeldStiffness {
  readonly condensed: Address;
  readonly values: Address;
  /** Where each element's matrix starts in `values`. */
  readonly offset: Address;
}

/** Element stiffnesses, whose bubbles the kernel eliminates. Similar elements share one. */
export class CondensedStiffness {
  /** The number of vertex and side functions. */
  readonly size: number;
  private readonly offset: Int32Array;
  /** A curved element is a term of its own. A straight one weights the three reference terms, which come last. */
  private readonly terms: Float64Array[] = [];
  /** For each distinct matrix, the first of its three terms, and their weights. */
  private readonly first: number[] = [];
  private readonly weights: number[] = [];

  /** @param stretch The `stretch` of each region, as `measure` takes it. */
  constructor(
    readonly mesh: Mesh,
    readonly degree: number,
    readonly stretch: readonly number[],
    checkpoint?: () => void,
  ) {
    const { terms, first, weights } = this;
    const size = (this.size = 3 * degree);
    const offset = (this.offset = new Int32Array(mesh.count));
    for (let t = 0; t < mesh.count; t++) {
      offset[t] = mesh.similar[t] === t ? size * size * first.length : offset[mesh.similar[t]];
      if (mesh.similar[t] !== t) continue;
      if (isCurved(mesh, t)) {
        if (terms.length % 16 === 0) checkpoint?.();
        first.push(terms.push(curvedStiffness(mesh, t, degree, stretch[mesh.region[t]])) - 1);
        weights.push(1, 0, 0);
      } else {
        measure(mesh, t, 0, 0, stretch[mesh.region[t]]);
        first.push(-1);
        weights.push(metric[0], metric[1], metric[2]);
      }
    }
    for (let e = 0; e < first.length; e++) if (first[e] < 0) first[e] = terms.length;
    terms.push(...referenceStiffness(degree));
  }

  /** @param recovers Whether the bubbles are to be filled in again. */
  putInto(kernel: AlgebraKernel, recovers: boolean): HeldStiffness {
    const { routines } = kernel;
    const { terms, size } = this;
    const full = basisSize(this.degree);
    const held = routines.newReals(terms.length * full * full);
    const view = kernel.reals(held, terms.length * full * full);
    terms.forEach((term, i) => view.set(term, i * full * full));
    const first = kernel.putIntegers(this.first);
    const condensed = routines.condense(full, size, held, terms.length, first, kernel.putReals(this.weights), recovers);
    return { condensed, values: kernel.field(condensed, 0), offset: kernel.putIntegers(this.offset) };
  }
}
