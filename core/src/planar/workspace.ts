import { KERNEL } from './kernel.generated';

/** The little of WebAssembly's interface that is used here. Core is checked without the DOM's types, which hold it. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: unknown };
};

/** See core/kernel/dense-complex, where each argument is named. */
type Routine =
  | 'addPairs'
  | 'addProducts'
  | 'couple'
  | 'finishPanel'
  | 'green'
  | 'modeShapes'
  | 'packPanel'
  | 'scatter'
  | 'substitute';

interface Routines extends Readonly<Record<Routine, (...addressesAndNumbers: number[]) => void>> {
  readonly memory: { readonly buffer: ArrayBuffer; grow(pages: number): number };
  firstFreeAddress(): number;
}

/** A matrix of doubles by rows, in a workspace. Both of its sizes are padded with zeros to a multiple of four. */
export interface Block {
  readonly address: number;
  readonly rows: number;
  readonly stride: number;
}

const PAGE = 65_536;
/** Growing is slow, and pages cost nothing until they are written. */
const SPARE_PAGES = 64;

export const padded = (count: number): number => 4 * Math.ceil(count / 4);

export const rowAddress = ({ address, stride }: Block, row: number): number => address + 8 * row * stride;

let compiled: object | undefined;

/** Memory that the kernel can reach, handed out as from a stack. */
export class Workspace {
  readonly routines = new WebAssembly.Instance((compiled ??= new WebAssembly.Module(KERNEL))).exports as Routines;
  private readonly start = 1024 * Math.ceil(this.routines.firstFreeAddress() / 1024);
  private end = this.start;
  /** Memory beyond this has never been written, and is left so. */
  private fresh = this.start;
  private doubles = new Float64Array(this.routines.memory.buffer);

  /** A block of zeros. It outdates every view. */
  block(rows: number, columns: number): Block {
    const block = { address: this.end, rows: padded(rows), stride: padded(columns) };
    this.end += 8 * block.rows * block.stride;
    const missing = this.end - this.doubles.byteLength;
    if (missing > 0) {
      this.routines.memory.grow(Math.ceil(missing / PAGE) + SPARE_PAGES);
      this.doubles = new Float64Array(this.routines.memory.buffer);
    }
    this.doubles.fill(0, block.address / 8, Math.min(this.end, this.fresh) / 8);
    this.fresh = Math.max(this.fresh, this.end);
    return block;
  }

  /** A block that holds the given rows. */
  blockOf(rows: readonly ArrayLike<number>[]): Block {
    const block = this.block(rows.length, rows.at(0)?.length ?? 0);
    rows.forEach((row, i) => this.doubles.set(row, rowAddress(block, i) / 8));
    return block;
  }

  /** The address of a copy. */
  integers(values: Int32Array): number {
    const { address } = this.block(1, values.length / 8 + 1);
    new Int32Array(this.doubles.buffer, address, values.length).set(values);
    return address;
  }

  view({ address, rows, stride }: Block): Float64Array {
    return this.doubles.subarray(address / 8, address / 8 + rows * stride);
  }

  /** target += a·bᵀ, over the columns that both have. */
  addProduct(target: Block, a: Block, b: Block): void {
    const { routines } = this;
    routines.addProducts(
      target.address,
      target.stride,
      a.address,
      a.stride,
      b.address,
      b.stride,
      a.rows,
      b.rows,
      Math.min(a.stride, b.stride),
    );
  }

  /** a·bᵀ. */
  product(a: Block, b: Block): Block {
    const target = this.block(a.rows, b.rows);
    this.addProduct(target, a, b);
    return target;
  }

  /** Takes back every block. */
  clear(): void {
    this.end = this.start;
  }

  /** Takes back the blocks that some work has made. */
  briefly<Result>(work: () => Result): Result {
    const { end } = this;
    try {
      return work();
    } finally {
      this.end = end;
    }
  }
}
