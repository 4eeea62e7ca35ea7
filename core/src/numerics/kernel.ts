import { orient2d } from 'robust-predicates';
import { KERNEL } from './kernel.generated';

/** The little of WebAssembly's interface that is used here. Core is checked without the DOM's types, which hold it. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: unknown };
};

/** Where an array or an object lies in a kernel's memory. */
export type Address = number;

interface MemoryRoutines {
  readonly memory: { readonly buffer: ArrayBuffer };
  newIntegers(count: number): Address;
  newReals(count: number): Address;
  reset(): void;
}

/** WebAssembly memory grows by doubling and never shrinks, so an instance that has grown past this is dropped after use. */
const MOST_BYTES_KEPT = 128 * 2 ** 20;

/** V8 shares the compiled code between threads. */
let compiled: object | undefined;
/** The instance last released, whose next borrower pays no page faults. */
let spare: Kernel<unknown> | undefined;

export interface Lender<Routines> {
  /** An instance with nothing in its memory. */
  borrow(checkpoint?: () => void): Kernel<Routines>;
}

/**
 * Lends the kernel in core/kernel to the callers of some of its routines.
 *
 * @param errorOf Gives the error to throw for one that those routines throw.
 */
export function lenderOf<Routines>(errorOf: (message: string) => Error): Lender<Routines> {
  return {
    borrow(checkpoint) {
      const kernel = spare ?? new Kernel();
      spare = undefined;
      kernel.checkpoint = checkpoint;
      kernel.errorOf = errorOf;
      return kernel as Kernel<Routines>;
    },
  };
}

function keep(kernel: Kernel<unknown>): void {
  spare = kernel;
}

/** An instance of the kernel. Views of its memory last until it next allocates. */
export class Kernel<Routines> {
  readonly routines: Routines & MemoryRoutines;
  checkpoint: (() => void) | undefined;
  errorOf: (message: string) => Error = Error;
  private words = new Int32Array(0);
  private doubles = new Float64Array(0);

  constructor() {
    const abort = (message: Address): never => {
      const characters = new Uint16Array(this.allWords().buffer, message, this.bytesOf(message) / 2);
      throw this.errorOf(String.fromCharCode(...characters));
    };
    const imports = { env: { abort }, host: { checkpoint: () => this.checkpoint?.(), orient2d } };
    compiled ??= new WebAssembly.Module(KERNEL);
    this.routines = new WebAssembly.Instance(compiled, imports).exports as Routines & MemoryRoutines;
  }

  putIntegers(values: ArrayLike<number>): Address {
    const address = this.routines.newIntegers(values.length);
    this.allWords().set(values, address / 4);
    return address;
  }

  putReals(values: ArrayLike<number>): Address {
    const address = this.routines.newReals(values.length);
    this.allDoubles().set(values, address / 8);
    return address;
  }

  /** Views of new arrays of doubles, whose contents are left over. The `byteOffset` of each is its address. */
  newViews(...counts: number[]): Float64Array[] {
    return counts.map((count) => this.routines.newReals(count)).map((address, i) => this.reals(address, counts[i]));
  }

  /** One of the four-byte fields of an object, counted in the order in which its class declares them. */
  field(object: Address, index: number): number {
    return this.allWords()[object / 4 + index];
  }

  /** A view. */
  integers(array: Address): Int32Array {
    return this.allWords().subarray(array / 4, (array + this.bytesOf(array)) / 4);
  }

  /** A view. Doubles that are held by their address alone need their count. */
  reals(array: Address, count = this.bytesOf(array) / 8): Float64Array {
    return this.allDoubles().subarray(array / 8, array / 8 + count);
  }

  /** Hands the memory on to the next borrower. Without this it is collected as usual. */
  release(): void {
    this.checkpoint = undefined;
    this.routines.reset();
    if (this.allWords().byteLength <= MOST_BYTES_KEPT) keep(this);
  }

  /** AssemblyScript writes the size of an array or a string just before it. */
  private bytesOf(object: Address): number {
    return this.field(object, -1);
  }

  /** Memory that grows leaves its old views empty. */
  private allWords(): Int32Array {
    if (this.words.length === 0) this.words = new Int32Array(this.routines.memory.buffer);
    return this.words;
  }

  private allDoubles(): Float64Array {
    if (this.doubles.length === 0) this.doubles = new Float64Array(this.routines.memory.buffer);
    return this.doubles;
  }
}

/** Does some work with a kernel, or what holds one, and then releases it. */
export function borrowing<Holder extends { release(): void }, Result>(
  holder: Holder,
  work: (holder: Holder) => Result,
): Result {
  try {
    return work(holder);
  } finally {
    holder.release();
  }
}
