import { blankMatrices } from '../../fem/element-operator';
import { energiesByGroup } from '../../fem/energies';
import { scatter } from '../../fem/space';
import type { Mesh } from '../../geometry/mesh';
import { BlockSystem } from '../../numerics/block-system';
import { Lu } from '../../numerics/lu';
import { tabulate, type Matrix } from '../../numerics/matrix';
import type { Permittivity } from '../scene';
import { WaveElements } from './wave-elements';
import { waveSpace, type WaveSpace } from './wave-space';

export interface WaveSettings {
  readonly degree: number;
  readonly regions: readonly Permittivity[];
  readonly signalCount: number;
  readonly groundedFarAway: boolean;
  /** How many factors are kept at once, given the number of unknowns. One by default. */
  readonly slots?: (unknownCount: number) => number;
  readonly checkpoint?: () => void;
}

/** The pencil A − n²·B of `WaveElements` on one mesh. A is the system's first matrix, and B its second. */
export class WaveSystem {
  readonly elements: WaveElements;
  readonly space: WaveSpace;
  readonly pencil: BlockSystem;
  readonly slots: number;
  /** For each slot, its Schur complement on the signals' voltages. */
  private readonly onSignals: Lu[] = [];
  private readonly regionCount: number;

  constructor(
    readonly mesh: Mesh,
    { degree, regions, signalCount, groundedFarAway, slots, checkpoint }: WaveSettings,
  ) {
    this.regionCount = regions.length;
    this.elements = new WaveElements(mesh, degree, regions, checkpoint);
    this.space = waveSpace(mesh, degree, signalCount, groundedFarAway);
    const blank = blankMatrices(mesh.count, this.elements.size);
    this.slots = slots?.(this.space.unknownCount) ?? 1;
    this.pencil = new BlockSystem({ mesh, connectivity: this.space }, blank, {
      second: blank,
      slots: this.slots,
      checkpoint,
    });
  }

  assemble(k: number): void {
    this.elements.assemble(k, this.pencil.valuesOf('first'), this.pencil.valuesOf('second'));
  }

  /** Factors A − εeff·B into a slot, and returns its Schur complement on the signals' voltages. */
  factor(epsEff: number, slot = 0): Matrix {
    const complement = this.pencil.factor(-epsEff, slot);
    this.onSignals[slot] = new Lu(complement);
    return complement;
  }

  /** Replaces each load by its solution. */
  solveAll(vectors: readonly Float64Array[], slot = 0): void {
    const { terminalCount } = this.space;
    this.pencil.solveAll(vectors, slot, (loads) =>
      loads.set(this.onSignals[slot].solve(loads.subarray(0, terminalCount))),
    );
  }

  /**
   * (A − n²·B)⁻¹·B times a field, for the n² that was last factored into the first slot. Every mode leaves no load on u,
   * and dropping that load removes the solutions with n = 0, which have no electric field.
   */
  invert(field: Float64Array): Float64Array {
    const image = this.pencil.times('second', field).fill(0, ...this.space.ownU);
    this.solveAll([image]);
    return image;
  }

  coefficientsOf(field: Float64Array): Float64Array {
    return scatter(this.space, field, this.elements.size);
  }

  /** For each region, ∫ ε·E_i·E_j between modes. An evanescent mode's axial field counts as negative. */
  electricEnergies(k: number, epsEff: readonly number[], fields: readonly Float64Array[]): Matrix[] {
    const { elements, space } = this;
    const byRegion = { groups: this.mesh.region, groupCount: this.regionCount };
    const [transverse, axial] = elements.electricField(k);
    const across = energiesByGroup(elements.electric, space, fields, { ...byRegion, reading: transverse });
    const along = energiesByGroup(elements.axial, space, fields, { ...byRegion, reading: axial });
    const betas = epsEff.map((value) => k * Math.sqrt(Math.abs(value)));
    return across.map((energy, region) =>
      tabulate(
        fields.length,
        fields.length,
        (i, j) => energy[i][j] + Math.sign(epsEff[i]) * betas[i] * betas[j] * along[region][i][j],
      ),
    );
  }

  release(): void {
    this.pencil.release();
  }
}
