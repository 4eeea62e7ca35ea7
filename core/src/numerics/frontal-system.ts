import { inBlocks, type FrontalPattern } from './frontal-pattern';
import { borrowing, Kernel } from './kernel';
import { tabulate, type Matrix } from './matrix';

/** Element e contributes `weight[e]` times the symmetric `size` × `size` matrix that starts at `values[offset[e]]`. */
export interface ElementMatrices {
  readonly size: number;
  readonly values: Float64Array;
  readonly offset: Int32Array;
  readonly weight: Float64Array;
}

export interface SystemSettings {
  /** B, laid out in any way but of the same size. */
  readonly second?: ElementMatrices;
  /** How many factors are kept at once: one by default. */
  readonly slots?: number;
  /** How many vectors there is room for at once: one by default. */
  readonly lanes?: number;
  readonly checkpoint?: () => void;
}

export type Operand = 'first' | 'second';

/**
 * The symmetric matrices A + shift·B, given by elements and factored down to their terminals (Duff and Reid, 1983).
 * The matrices and their factors stay in the kernel's memory.
 */
export class FrontalSystem {
  protected readonly kernel: Kernel<string>;
  protected readonly frontCount: number;
  protected readonly size: number;

  constructor(
    protected readonly pattern: FrontalPattern,
    { size, values, offset, weight }: ElementMatrices,
    { second, slots = 1, lanes = 1, checkpoint }: SystemSettings = {},
  ) {
    const { parent, elementStart, elements } = pattern.tree;
    const { rowStart, rowInParent, pivotCount, entryPlace, entryLocal, entryFactor, connectivity } = pattern;
    const square = (Math.max(pattern.largestFront, size) + 8) ** 2;
    const regions = {
      parent,
      elementStart,
      elements,
      rowStart,
      rows: slots === 0 ? 0 : pattern.rows,
      rowInParent,
      pivotCount,
      entryStart: connectivity.start,
      entryPlace,
      entryLocal,
      entryFactor,
      values,
      offset,
      weight,
      secondValues: second?.values ?? 0,
      secondOffset: second?.offset ?? 0,
      secondWeight: second?.weight ?? 0,
      waiting: parent.length,
      scratch: size * size,
      work: square,
      panel: square,
      stack: pattern.stackSize,
      lower: slots * pattern.factorSize,
      vector: lanes * connectivity.unknownCount,
      result: lanes * connectivity.unknownCount,
    };
    checkpoint?.();
    this.kernel = new Kernel(regions, checkpoint);
    this.frontCount = parent.length;
    this.size = size;
  }

  /** The system's own copy of a matrix's `values`, to be rewritten in place. */
  valuesOf(operand: Operand): Float64Array {
    return this.kernel.reals(operand === 'first' ? 'values' : 'secondValues');
  }

  /** Factors A + shift·B into a slot, and returns the Schur complement on the terminals. */
  factor(shift = 0, slot = 0): Matrix {
    this.kernel.routines.factor(this.frontCount, this.size, shift, slot * this.pattern.factorSize);
    const [count, stack] = [this.pattern.connectivity.terminalCount, this.kernel.reals('stack')];
    return tabulate(count, count, (i, j) => stack[Math.min(i, j) * inBlocks(count) + Math.max(i, j)]);
  }

  /** @param settle Replaces the reduced loads on the terminals, which come first, by the terminals' values. */
  solve(load: Float64Array, slot = 0, settle?: (terminals: Float64Array) => void): Float64Array {
    const vector = this.single('vector');
    vector.set(load);
    this.kernel.routines.forward(this.frontCount, slot * this.pattern.factorSize);
    settle?.(vector);
    this.kernel.routines.backward(this.frontCount, (slot + 1) * this.pattern.factorSize);
    return vector.slice();
  }

  /** The unknowns of least energy for the given values on the terminals. */
  extend(terminalValues: readonly number[]): Float64Array {
    const vector = this.single('vector').fill(0);
    vector.set(terminalValues);
    this.kernel.routines.backward(this.frontCount, this.pattern.factorSize);
    return vector.slice();
  }

  /** A or B times a vector of unknowns. */
  times(operand: Operand, unknowns: Float64Array): Float64Array {
    const result = this.single('result').fill(0);
    this.kernel.reals('vector').set(unknowns);
    this.kernel.routines.multiply(this.frontCount, this.size, operand === 'second');
    return result.slice();
  }

  release(): void {
    this.kernel.release();
  }

  private single(region: 'vector' | 'result'): Float64Array {
    return this.kernel.reals(region).subarray(0, this.pattern.connectivity.unknownCount);
  }
}

/** The Schur complement on the terminals, for when the factor itself is not needed. */
export function schurComplement(pattern: FrontalPattern, matrices: ElementMatrices, checkpoint?: () => void): Matrix {
  return borrowing(new FrontalSystem(pattern, matrices, { slots: 0, checkpoint }), (system) => system.factor());
}

/** The unknowns of least energy for each set of values on the terminals. */
export function leastEnergy(
  pattern: FrontalPattern,
  matrices: ElementMatrices,
  terminalValues: readonly (readonly number[])[],
  checkpoint?: () => void,
): Float64Array[] {
  return borrowing(new FrontalSystem(pattern, matrices, { checkpoint }), (system) => {
    system.factor();
    return terminalValues.map((values) => system.extend(values));
  });
}
