import { InputError } from '../errors';
import { KERNEL } from './kernel.generated';

/** The little of WebAssembly's interface that is used here. Core is checked without the DOM's types, which hold it. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: unknown };
};

/** The `byteOffset` of a view of the kernel's memory. */
type Address = number;

/** The vectors in one of the kernel's blocks. */
export const LANES = 8;

export function inLanes(count: number): number {
  return LANES * Math.ceil(count / LANES);
}

/** See core/kernel. */
interface Routines {
  analyse(frontCount: number, unknownCount: number, capacity: number): boolean;
  factor(frontCount: number, elementSize: number, shift: number, start: number): void;
  forward(frontCount: number, start: number): void;
  backward(frontCount: number, end: number): void;
  multiply(frontCount: number, elementSize: number, isSecond: boolean): void;
  condense(count: number, pivots: number, kept: number): void;
  forwardBlock(block: Address, frontCount: number, start: number): void;
  backwardBlock(block: Address, frontCount: number, end: number): void;
  multiplyBlock(block: Address, product: Address, frontCount: number, elementSize: number, isSecond: boolean): void;
  combine(target: Address, a: number, x: Address, b: number, y: Address, count: number): void;
  addProduct(
    c: Address,
    scale: number,
    a: Address,
    aRowStep: number,
    aColumnStep: number,
    b: Address,
    height: number,
    depth: number,
    width: number,
    isSymmetric: boolean,
  ): void;
}

interface Instance {
  readonly routines: Routines;
  readonly memory: { readonly buffer: ArrayBuffer; grow(pages: number): number };
  readonly addresses: Record<string, { value: number }>;
  checkpoint?: () => void;
}

/** An array to copy in, or a number of doubles to set aside. Those hold whatever was there before. */
type Region = Int8Array | Int32Array | Float64Array | number;

const PAGE = 65_536;
/** Address 0 means "none". */
const FIRST_ADDRESS = 1024;
/** Loops that go in blocks may run this many bytes past a region. */
const OVERRUN = 32;
/** WebAssembly memory never shrinks, so an instance that has grown past this is dropped after use. */
const MOST_BYTES_KEPT = 48 * 2 ** 20;
/** Addresses are signed 32-bit numbers. */
const MOST_BYTES = 2 ** 31 - PAGE;

let compiled: object | undefined;
let spare: Instance | undefined;

function instantiate(): Instance {
  compiled ??= new WebAssembly.Module(KERNEL);
  const { exports } = new WebAssembly.Instance(compiled, { fronts: { checkpoint: () => instance.checkpoint?.() } });
  const { memory } = exports as Pick<Instance, 'memory'>;
  const instance: Instance = { routines: exports as Routines, memory, addresses: exports as Instance['addresses'] };
  return instance;
}

function bytesOf(region: Region): number {
  return typeof region === 'number' ? 8 * region : region.byteLength;
}

/** An instance of the kernel in core/kernel, with named regions laid out in its memory. An empty one has address 0. */
export class Kernel<Name extends string> {
  private instance: Instance | undefined;
  private readonly starts = {} as Record<Name, number>;
  private readonly lengths = {} as Record<Name, number>;

  constructor(regions: Record<Name, Region>, checkpoint?: () => void) {
    const { starts, lengths } = this;
    let end = FIRST_ADDRESS;
    for (const name in regions) {
      starts[name] = end;
      lengths[name] = bytesOf(regions[name]);
      end += 64 * Math.ceil((lengths[name] + OVERRUN) / 64);
    }
    if (end > MOST_BYTES) throw new InputError('', 'this design is too detailed: one solve would need over 2 GB');
    const instance = (this.instance = spare ?? instantiate());
    spare = undefined;
    instance.checkpoint = checkpoint;
    const missing = end - instance.memory.buffer.byteLength;
    if (missing > 0) instance.memory.grow(Math.ceil(missing / PAGE));
    const { buffer } = instance.memory;
    const [integers, reals] = [new Int32Array(buffer), new Float64Array(buffer)];
    for (const name in regions) {
      const region: Region = regions[name];
      instance.addresses[name].value = lengths[name] === 0 ? 0 : starts[name];
      if (region instanceof Int32Array) integers.set(region, starts[name] / 4);
      else if (region instanceof Float64Array) reals.set(region, starts[name] / 8);
      else if (region instanceof Int8Array) new Int8Array(buffer).set(region, starts[name]);
    }
  }

  get routines(): Routines {
    return this.held().routines;
  }

  /** A view, which lasts until `release`. */
  reals(name: Name): Float64Array {
    return new Float64Array(this.held().memory.buffer, this.starts[name], this.lengths[name] / 8);
  }

  /** A copy of the first integers of a region. */
  integers(name: Name, count: number): Int32Array {
    return new Int32Array(this.held().memory.buffer, this.starts[name], count).slice();
  }

  /** Hands the memory on to the next kernel, which then pays no page faults. Without this it is collected as usual. */
  release(): void {
    const instance = this.held();
    this.instance = instance.checkpoint = undefined;
    if (instance.memory.buffer.byteLength <= MOST_BYTES_KEPT) spare = instance;
  }

  private held(): Instance {
    if (!this.instance) throw new Error('this kernel has been released');
    return this.instance;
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
