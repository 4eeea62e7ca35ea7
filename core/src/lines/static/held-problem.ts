import { basisSize } from '../../fem/basis';
import type { CondensedStiffness, HeldStiffness } from '../../fem/condensed-stiffness';
import { FREE, HeldMesh, ZERO, type Chain } from '../../fem/space';
import type { Mesh } from '../../geometry/mesh';
import { algebra, type AlgebraKernel } from '../../numerics/algebra-kernel';
import { countsOf } from '../../numerics/frontal-pattern';
import { complementAt } from '../../numerics/frontal-system';
import type { Address } from '../../numerics/kernel';
import type { Matrix } from '../../numerics/matrix';
import { FAR, insulates, MIRROR, signalLabel } from '../scene';

/** The potential and stream-function problems on one mesh, ready to be solved for any permittivities. */
export interface Electrostatics {
  readonly mesh: Mesh;
  readonly degree: number;
  readonly signalCount: number;
  /** The signals, and after them the floating nets. */
  readonly netCount: number;
  /** Whether the far boundary takes the potential at which it carries no charge. */
  readonly floats: boolean;
  readonly checkpoint?: () => void;
}

/** One of the two spaces in the kernel, with the memory in which it is factored. */
export interface HeldSpace {
  readonly connectivity: Address;
  readonly system: Address;
  readonly unknownCount: number;
  readonly terminalCount: number;
}

/** A problem in the kernel's memory, where it is numbered, ordered and factored without a copy in between. */
export class HeldProblem {
  private readonly kernel: AlgebraKernel;
  private readonly mesh: HeldMesh;
  private readonly tree: Address;
  private readonly stiffnesses = new Map<CondensedStiffness, HeldStiffness>();

  /** @param givesFields Whether factors are kept, as `fields` needs. */
  constructor(
    private readonly problem: Electrostatics,
    private readonly givesFields: boolean,
  ) {
    problem.checkpoint?.();
    this.kernel = algebra.borrow(problem.checkpoint);
    this.mesh = new HeldMesh(this.kernel, problem.mesh);
    this.tree = this.mesh.assemblyTree();
  }

  /** Its terminals are the potentials of the nets, and then that of a floating far boundary. */
  potentialSpace(): HeldSpace {
    const { degree, netCount, floats } = this.problem;
    const holder = (label: number): number => {
      if (label === MIRROR) return FREE;
      if (label === FAR && floats) return netCount;
      return signalLabel(label) >= 0 ? signalLabel(label) : ZERO;
    };
    return this.analysed(this.mesh.continuousSpace(degree, { terminalCount: netCount + Number(floats), holder }));
  }

  /** Its terminals are the fluxes along the chains. */
  fluxSpace(): { space: HeldSpace; chains: Chain[] } {
    const { connectivity, chains } = this.mesh.fluxSpace(this.problem.degree, insulates);
    return { space: this.analysed(connectivity), chains };
  }

  /** The least energy, as a quadratic form in the terminals, with each region's stiffness times its coefficient. */
  energy(space: HeldSpace, stiffness: CondensedStiffness, coefficients: readonly number[]): Matrix {
    const matrices = this.matrices(stiffness, coefficients);
    this.problem.checkpoint?.();
    const complement = this.kernel.routines.factor(space.system, matrices, matrices, 0, 0);
    return complementAt(this.kernel, complement, space.terminalCount);
  }

  /** Every element's coefficients of the fields that have that energy, for each set of values on the terminals. */
  fields(
    space: HeldSpace,
    stiffness: CondensedStiffness,
    coefficients: readonly number[],
    terminals: readonly (readonly number[])[],
  ): Float64Array[] {
    const { kernel } = this;
    const { condensed, offset } = this.held(stiffness);
    const count = this.problem.mesh.count * basisSize(this.problem.degree);
    const unknowns = kernel.routines.newReals(space.unknownCount);
    const field = kernel.routines.newReals(count);
    this.energy(space, stiffness, coefficients);
    return terminals.map((values) => {
      kernel.reals(unknowns, space.unknownCount).fill(0).set(values);
      kernel.routines.backward(space.system, 0, unknowns);
      kernel.routines.coefficientsOf(space.connectivity, unknowns, condensed, offset, field);
      return kernel.reals(field, count).slice();
    });
  }

  /** The sum of the elements' vertex stiffnesses: about 2 each for a good shape, and the aspect ratio for a sliver. */
  slenderness(stiffness: CondensedStiffness, coefficients: readonly number[]): number {
    return this.kernel.routines.vertexTrace(this.matrices(stiffness, coefficients));
  }

  release(): void {
    this.kernel.release();
  }

  private analysed(connectivity: Address): HeldSpace {
    const { routines } = this.kernel;
    this.problem.checkpoint?.();
    const pattern = routines.analyse(this.tree, connectivity);
    const system = routines.newSystem(pattern, 3 * this.problem.degree, this.givesFields ? 1 : 0);
    const { unknownCount, terminalCount } = countsOf(this.kernel, connectivity);
    return { connectivity, system, unknownCount, terminalCount };
  }

  private held(stiffness: CondensedStiffness): HeldStiffness {
    const held = this.stiffnesses.get(stiffness) ?? stiffness.putInto(this.kernel, this.givesFields);
    this.stiffnesses.set(stiffness, held);
    return held;
  }

  private matrices(stiffness: CondensedStiffness, coefficients: readonly number[]): Address {
    const { values, offset } = this.held(stiffness);
    return this.kernel.routines.newMatrices(stiffness.size, values, offset, this.mesh.byElement(coefficients));
  }
}
