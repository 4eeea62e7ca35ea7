import { algebra, type AlgebraKernel } from './algebra-kernel';
import { putPattern, type FrontalPattern } from './frontal-pattern';
import { borrowing, type Address } from './kernel';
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

/** Element matrices in a kernel. */
export interface HeldMatrices {
  readonly matrices: Address;
  readonly values: Address;
  readonly valueCount: number;
}

export function putMatrices(kernel: AlgebraKernel, { size, values, offset, weight }: ElementMatrices): HeldMatrices {
  const held = kernel.putReals(values);
  const matrices = kernel.routines.newMatrices(size, held, kernel.putIntegers(offset), kernel.putReals(weight));
  return { matrices, values: held, valueCount: values.length };
}

/** The Schur complement on `count` terminals, as the kernel's `factor` leaves it. */
export function complementAt(kernel: AlgebraKernel, address: Address, count: number): Matrix {
  const height = 4 * Math.ceil(count / 4);
  const columns = kernel.reals(address, height * count);
  return tabulate(count, count, (i, j) => columns[Math.min(i, j) * height + Math.max(i, j)]);
}

/**
 * The symmetric matrices A + shift·B, given by elements and factored down to their terminals (Duff and Reid, 1983).
 * The matrices and their factors stay in the kernel's memory.
 */
export class FrontalSystem {
  private held: AlgebraKernel | undefined;
  protected readonly system: Address;
  protected readonly operands: Record<Operand, HeldMatrices>;
  protected readonly vector: Address;
  protected readonly product: Address;

  constructor(
    protected readonly pattern: FrontalPattern,
    matrices: ElementMatrices,
    { second, slots = 1, lanes = 1, checkpoint }: SystemSettings = {},
  ) {
    checkpoint?.();
    const kernel = (this.held = algebra.borrow(checkpoint));
    this.system = kernel.routines.newSystem(putPattern(kernel, pattern), matrices.size, slots);
    const first = putMatrices(kernel, matrices);
    this.operands = { first, second: second ? putMatrices(kernel, second) : first };
    this.vector = kernel.routines.newReals(lanes * pattern.connectivity.unknownCount);
    this.product = kernel.routines.newReals(lanes * pattern.connectivity.unknownCount);
  }

  /** The system's own copy of a matrix's `values`, to be rewritten in place. */
  valuesOf(operand: Operand): Float64Array {
    const { values, valueCount } = this.operands[operand];
    return this.kernel.reals(values, valueCount);
  }

  /** Factors A + shift·B into a slot, and returns the Schur complement on the terminals. */
  factor(shift = 0, slot = 0): Matrix {
    const { first, second } = this.operands;
    const complement = this.kernel.routines.factor(this.system, first.matrices, second.matrices, shift, slot);
    return complementAt(this.kernel, complement, this.pattern.connectivity.terminalCount);
  }

  /** @param settle Replaces the reduced loads on the terminals, which come first, by the terminals' values. */
  solve(load: Float64Array, slot = 0, settle?: (terminals: Float64Array) => void): Float64Array {
    const vector = this.unknownsAt(this.vector);
    vector.set(load);
    this.kernel.routines.forward(this.system, slot, this.vector);
    settle?.(vector);
    this.kernel.routines.backward(this.system, slot, this.vector);
    return vector.slice();
  }

  /** The unknowns of least energy for the given values on the terminals. */
  extend(terminalValues: readonly number[]): Float64Array {
    const vector = this.unknownsAt(this.vector).fill(0);
    vector.set(terminalValues);
    this.kernel.routines.backward(this.system, 0, this.vector);
    return vector.slice();
  }

  /** A or B times a vector of unknowns. */
  times(operand: Operand, unknowns: Float64Array): Float64Array {
    const product = this.unknownsAt(this.product).fill(0);
    this.unknownsAt(this.vector).set(unknowns);
    this.kernel.routines.multiply(this.system, this.operands[operand].matrices, this.vector, this.product);
    return product.slice();
  }

  release(): void {
    this.kernel.release();
    this.held = undefined;
  }

  protected get kernel(): AlgebraKernel {
    if (!this.held) throw new Error('this system has been released');
    return this.held;
  }

  private unknownsAt(address: Address): Float64Array {
    return this.kernel.reals(address, this.pattern.connectivity.unknownCount);
  }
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
