// The numeric loops of the line solver, in AssemblyScript. src/numerics/kernel.ts lays out their memory.

export * from './regions';
export { combine } from './arrays';
export { addProduct, backwardBlock, forwardBlock, multiplyBlock } from './blocks';
export { condense } from './condense';
export { factor } from './fronts';
export { analyse } from './pattern';
export { multiply } from './product';
export { backward, forward } from './substitute';
