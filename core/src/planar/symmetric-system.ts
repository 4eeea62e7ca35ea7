import { padded, rowAddress, type Block, type Workspace } from './workspace';

/** Columns eliminated together, and finished columns applied at once. The two keep an update within the cache. */
const [PANEL, DEPTH] = [32, 128];

/**
 * A dense complex symmetric matrix, of which the lower triangle is kept, and its factors L·D·Lᵀ. Vectors have re and im
 * side by side. There is no pivoting: the moment matrices need none.
 */
export class SymmetricSystem {
  /** Padded with ones on the diagonal. */
  readonly size: number;
  readonly block: Block;
  private readonly packed: number;

  constructor(
    private readonly workspace: Workspace,
    readonly count: number,
  ) {
    this.size = padded(count);
    this.packed = workspace.block(2 * Math.min(PANEL, this.size), 2 * Math.min(DEPTH, this.size)).address;
    this.block = workspace.block(this.size, 2 * this.size);
    const { values } = this;
    for (let i = count; i < this.size; i++) values[2 * (i * this.size + i)] = 1;
  }

  /** The real part of entry (i, j) is at 2·(i·size + j). */
  get values(): Float64Array {
    return this.workspace.view(this.block);
  }

  factor(checkpoint?: () => void): void {
    const { size, packed } = this;
    const { routines } = this.workspace;
    const { address, stride } = this.block;
    for (let first = 0; first < size; first += PANEL) {
      checkpoint?.();
      const width = Math.min(PANEL, size - first);
      const row = rowAddress(this.block, first);
      for (let from = 0; from < first; from += DEPTH) {
        const depth = Math.min(DEPTH, first - from);
        routines.packPanel(packed, address, size, first, width, from, depth);
        const [target, finished] = [row + 16 * first, row + 16 * from];
        routines.addProducts(target, stride, finished, stride, packed, 2 * depth, size - first, 2 * width, 2 * depth);
      }
      routines.finishPanel(address, size, first, width, packed);
    }
  }

  /** Turns the load at an address into its solution, for the matrix's leading block of the given size. */
  substitute(vector: number, count: number = this.count): void {
    this.workspace.routines.substitute(this.block.address, this.size, count, vector);
  }

  /** For a real load. */
  solve(load: ArrayLike<number>): Float64Array {
    const { workspace, count } = this;
    return workspace.briefly(() => {
      const block = workspace.block(1, 2 * count);
      const vector = workspace.view(block);
      for (let i = 0; i < count; i++) vector[2 * i] = load[i];
      this.substitute(block.address);
      return vector.slice(0, 2 * count);
    });
  }
}
