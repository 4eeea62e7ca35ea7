import { address, newReals, real } from './arrays';
import { Integers, newIntegers } from './integers';
import { Pattern } from './pattern';

/** See `ElementMatrices` in src/numerics/frontal-system.ts. */
export class Matrices {
  constructor(
    readonly size: i32,
    readonly values: usize,
    readonly offset: Integers,
    readonly weights: usize,
  ) {}

  of(element: i32): usize {
    return address(this.values, this.offset[element]);
  }

  weight(element: i32): f64 {
    return real(this.weights, element);
  }
}

export function newMatrices(size: i32, values: usize, offset: Integers, weights: usize): Matrices {
  return new Matrices(size, values, offset, weights);
}

/** The sum of the first three entries on the diagonal of every element's matrix, which are those of its vertices. */
export function vertexTrace(matrices: Matrices): f64 {
  let sum: f64 = 0;
  for (let t = 0; t < matrices.offset.length; t++) {
    for (let k = 0; k < 3; k++) sum += matrices.weight(t) * real(matrices.of(t), k * (matrices.size + 1));
  }
  return sum;
}

/** The memory in which matrices of one pattern are factored and solved. */
export class System {
  readonly waiting: Integers;
  /** One element's matrix. */
  readonly scratch: usize;
  /** One front, and its columns of L. */
  readonly work: usize;
  readonly panel: usize;
  readonly stack: usize;
  private readonly factors: usize;

  /** @param slots How many factors are kept at once. */
  constructor(
    readonly pattern: Pattern,
    elementSize: i32,
    readonly slots: i32,
  ) {
    const side = f64(max(pattern.largestFront, elementSize) + 8);
    this.waiting = newIntegers(pattern.tree.parent.length);
    this.scratch = newReals(elementSize * elementSize);
    this.work = newReals(side * side);
    this.panel = newReals(side * side);
    this.stack = newReals(pattern.stackSize);
    this.factors = newReals(f64(slots) * pattern.factorSize);
  }

  /** Where the factor in a slot starts, and that in the slot before it ends. */
  factorIn(slot: i32): usize {
    return address(this.factors, slot * i32(this.pattern.factorSize));
  }
}

export function newSystem(pattern: Pattern, elementSize: i32, slots: i32): System {
  return new System(pattern, elementSize, slots);
}
