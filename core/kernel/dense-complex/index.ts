// The dense loops of the planar solver, in AssemblyScript. src/planar/workspace.ts lays out their memory.

export { couple, scatter } from './couple';
export { green } from './green';
export { addPairs, modeShapes } from './modes';
export { finishPanel, packPanel, substitute } from './panel';
export { addProducts } from './products';

/** The memory below this holds the tables of exp and the like. */
export function firstFreeAddress(): usize {
  return __heap_base;
}
