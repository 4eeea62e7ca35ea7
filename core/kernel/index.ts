// The inner steps of the line solver, in AssemblyScript. src/geometry/kernel.ts and src/numerics/algebra-kernel.ts list
// them for their callers.

export { combine, newReals } from './arrays';
export { tabulateBasis } from './basis';
export { addProduct, backwardBlock, forwardBlock, multiplyBlock } from './blocks';
export { newIntegers, reset } from './integers';
export { coefficientsOf, condense } from './condense';
export { fluxSpace } from './flux-space';
export { factor } from './fronts';
export { joinSides } from './geometry/sides';
export { arrangeFrom, meshFrom } from './geometry/tape';
export { integrate } from './integrate';
export { byElement, labelsOf, newMesh } from './mesh';
export { analyse } from './pattern';
export { multiply } from './product';
export { continuousSpace, newConnectivity } from './space';
export { backward, forward } from './substitute';
export { newMatrices, newSystem, vertexTrace } from './system';
export { assemblyTree } from './tree';
