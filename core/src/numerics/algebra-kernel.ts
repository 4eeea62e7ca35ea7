import { InputError } from '../errors';
import { lenderOf, type Address, type Kernel, type Lender } from './kernel';

/** The vectors in one of the kernel's blocks. */
export const LANES = 8;

export function inLanes(count: number): number {
  return LANES * Math.ceil(count / LANES);
}

/** See core/kernel. */
interface Routines {
  newMesh(
    vertexCount: number,
    edgeCount: number,
    vertex: Address,
    edge: Address,
    boundary: Address,
    region: Address,
  ): Address;
  labelsOf(mesh: Address): Address;
  byElement(mesh: Address, values: Address): Address;
  continuousSpace(
    mesh: Address,
    degree: number,
    size: number,
    terminalCount: number,
    holders: Address,
    pinned: Address,
    links: Address,
  ): Address;
  fluxSpace(mesh: Address, twin: Address, degree: number, holders: Address): Address;
  newConnectivity(
    unknownCount: number,
    terminalCount: number,
    start: Address,
    local: Address,
    unknown: Address,
    factor: Address,
  ): Address;

  tabulateBasis(degree: number, size: number, xi: Address, eta: Address, count: number): Address;
  integrate(size: number, pointCount: number, dXi: Address, dEta: Address, metrics: Address): Address;
  condense(
    size: number,
    kept: number,
    terms: Address,
    termCount: number,
    first: Address,
    weights: Address,
    recovers: boolean,
  ): Address;
  coefficientsOf(space: Address, unknowns: Address, condensed: Address, offset: Address, coefficients: Address): void;

  assemblyTree(triangles: Address, vertexCount: number): Address;
  analyse(tree: Address, space: Address): Address;
  newMatrices(size: number, values: Address, offset: Address, weights: Address): Address;
  vertexTrace(matrices: Address): number;
  newSystem(pattern: Address, elementSize: number, slots: number): Address;
  factor(system: Address, first: Address, second: Address, shift: number, slot: number): Address;
  forward(system: Address, slot: number, vector: Address): void;
  backward(system: Address, slot: number, vector: Address): void;
  multiply(system: Address, matrices: Address, vector: Address, result: Address): void;

  forwardBlock(system: Address, slot: number, block: Address): void;
  backwardBlock(system: Address, slot: number, block: Address): void;
  multiplyBlock(system: Address, matrices: Address, block: Address, product: Address): void;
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

export type AlgebraKernel = Kernel<Routines>;

/** Function spaces, element matrices and their factorisation. */
export const algebra: Lender<Routines> = lenderOf((message) => new InputError('', message));
