// The arrangement of shapes and the mesher, in AssemblyScript. src/geometry/kernel.ts calls them.

export { newIntegers, reset } from '../integers';
export { arrangeFrom, meshFrom, newReals } from './tape';
export { joinSides } from './sides';
