import { LANES } from './algebra-kernel';
import type { FrontalPattern } from './frontal-pattern';
import { FrontalSystem, type ElementMatrices, type Operand, type SystemSettings } from './frontal-system';
import type { Address } from './kernel';

/** Up to this many vectors are quicker one at a time than in a block. */
const FEW = 2;

/** A frontal system that solves for and multiplies many vectors, a block of them at a time. */
export class BlockSystem extends FrontalSystem {
  private readonly checkpoint?: () => void;

  constructor(pattern: FrontalPattern, first: ElementMatrices, settings: SystemSettings) {
    super(pattern, first, { ...settings, lanes: LANES });
    this.checkpoint = settings.checkpoint;
  }

  /** Replaces each load by its solution, as `solve` gives it. */
  solveAll(vectors: readonly Float64Array[], slot = 0, settle?: (terminals: Float64Array) => void): void {
    const { kernel, system, pattern } = this;
    const block = this.blockAt(this.vector);
    const terminals = new Float64Array(pattern.connectivity.terminalCount);
    for (const batch of this.batchesOf(vectors)) {
      if (batch.length <= FEW) {
        for (const vector of batch) vector.set(this.solve(vector, slot, settle));
        continue;
      }
      interleave(batch, block);
      kernel.routines.forwardBlock(system, slot, this.vector);
      for (let lane = 0; settle && lane < batch.length; lane++) {
        for (let i = 0; i < terminals.length; i++) terminals[i] = block[i * LANES + lane];
        settle(terminals);
        for (let i = 0; i < terminals.length; i++) block[i * LANES + lane] = terminals[i];
      }
      kernel.routines.backwardBlock(system, slot, this.vector);
      separate(block, batch);
    }
  }

  /**
   * Writes each vector as a sum over the slots of what `extend` would give with that slot's factor.
   *
   * @param terminalValues By slot, and then by vector.
   */
  extendAll(terminalValues: readonly (readonly (readonly number[])[])[], vectors: readonly Float64Array[]): void {
    const { kernel, system } = this;
    const [block, sum] = [this.blockAt(this.vector), this.blockAt(this.product)];
    let first = 0;
    for (const batch of this.batchesOf(vectors)) {
      sum.fill(0);
      terminalValues.forEach((ofSlot, slot) => {
        block.fill(0);
        batch.forEach((_, lane) => ofSlot[first + lane].forEach((value, i) => (block[i * LANES + lane] = value)));
        kernel.routines.backwardBlock(system, slot, this.vector);
        kernel.routines.combine(sum.byteOffset, 1, sum.byteOffset, 1, block.byteOffset, sum.length);
      });
      separate(sum, batch);
      first += batch.length;
    }
  }

  /** Writes A or B times each vector to the same place of `products`. */
  timesAll(operand: Operand, vectors: readonly Float64Array[], products: readonly Float64Array[]): void {
    const { kernel, system } = this;
    const [block, result] = [this.blockAt(this.vector), this.blockAt(this.product)];
    let first = 0;
    for (const batch of this.batchesOf(vectors)) {
      const targets = products.slice(first, (first += batch.length));
      if (batch.length <= FEW) {
        batch.forEach((vector, i) => targets[i].set(this.times(operand, vector)));
        continue;
      }
      interleave(batch, block);
      result.fill(0);
      kernel.routines.multiplyBlock(system, this.operands[operand].matrices, this.vector, this.product);
      separate(result, targets);
    }
  }

  private blockAt(address: Address): Float64Array {
    return this.kernel.reals(address, LANES * this.pattern.connectivity.unknownCount);
  }

  private *batchesOf(vectors: readonly Float64Array[]): Generator<Float64Array[]> {
    for (let first = 0; first < vectors.length; first += LANES) {
      this.checkpoint?.();
      yield vectors.slice(first, first + LANES);
    }
  }
}

/** Rows are copied this many at a time, so that they stay in the cache while each vector has its turn. */
const STRETCH = 256;

function interleave(vectors: readonly Float64Array[], block: Float64Array): void {
  const { length } = vectors[0];
  if (vectors.length < LANES) block.fill(0);
  for (let from = 0; from < length; from += STRETCH) {
    const to = Math.min(length, from + STRETCH);
    for (let lane = 0; lane < vectors.length; lane++) {
      const vector = vectors[lane];
      for (let i = from; i < to; i++) block[i * LANES + lane] = vector[i];
    }
  }
}

function separate(block: Float64Array, vectors: readonly Float64Array[]): void {
  const { length } = vectors[0];
  for (let from = 0; from < length; from += STRETCH) {
    const to = Math.min(length, from + STRETCH);
    for (let lane = 0; lane < vectors.length; lane++) {
      const vector = vectors[lane];
      for (let i = from; i < to; i++) vector[i] = block[i * LANES + lane];
    }
  }
}
