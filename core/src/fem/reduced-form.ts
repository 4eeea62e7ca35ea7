import { InputError } from '../errors';
import type { Mesh } from '../geometry/mesh';
import { complex, type Complex } from '../numerics/complex';
import { tabulateComplex, type ComplexMatrix } from '../numerics/complex-matrix';
import type { Connectivity } from '../numerics/frontal-pattern';
import type { ElementMatrices } from '../numerics/frontal-system';
import { innerProducts, mixVectors } from '../numerics/long-vectors';
import { combine, scaled, type Matrix } from '../numerics/matrix';
import { addScaled } from '../numerics/sparse/krylov';
import { symmetricEigen } from '../numerics/symmetric-eigen';
import { elementLoads } from './element-operator';
import { energiesByGroup } from './energies';

/** A field that adds less than this share of its own energy to the basis is left out. */
const NOVELTY = 1e-13;
/** The most numbers that the basis may hold: 1.2 GB of them. */
const LARGEST_BASIS = 1.5e8;

/** The fields that were solved for one set of real weights. */
export interface Snapshot {
  /** Every element's coefficients, for each unit input. They are overwritten. */
  readonly solutions: Float64Array[];
  readonly weights: readonly number[];
}

/**
 * The energy Σ w·∫|∇u|², with a weight w for each region, on the span of fields that were solved for real weights.
 * It can then be made stationary for complex weights at little cost. As a Galerkin model it keeps the signs of the
 * full one: weights in one quadrant give a result in that quadrant.
 */
export class ReducedForm {
  /** For each region, the products of the basis: one field for each input, and then orthonormal ones with no input. */
  private readonly products: Matrix[];
  private readonly inputCount: number;

  /**
   * @param stiffness With bubbles, and with a weight of 1 everywhere.
   * @param snapshots Those of the greatest contrast first: the small energy that they have in a heavy region then stays
   * clear of the rounding of the others.
   */
  constructor(mesh: Mesh, stiffness: ElementMatrices, regionCount: number, snapshots: Iterable<Snapshot>) {
    const basis = new Basis(mesh, stiffness, regionCount);
    for (const snapshot of snapshots) basis.add(snapshot);
    this.products = basis.productsOf([...basis.inputs, ...basis.others]);
    this.inputCount = basis.inputs.length;
  }

  /** The stationary energy as a form in the inputs. Weights in one quadrant need no pivoting. */
  at(weights: readonly Complex[]): ComplexMatrix {
    const size = this.products[0].length;
    const [re, im] = [new Float64Array(size * size), new Float64Array(size * size)];
    this.products.forEach((product, region) => {
      for (let i = 0; i < size; i++) {
        for (let j = 0; j <= i; j++) {
          re[i * size + j] += weights[region].re * product[i][j];
          im[i * size + j] += weights[region].im * product[i][j];
        }
      }
    });
    for (let k = size - 1; k >= this.inputCount; k--) {
      const row = k * size;
      const squared = re[row + k] ** 2 + im[row + k] ** 2;
      for (let i = 0; i < k; i++) {
        const ratioRe = (re[row + i] * re[row + k] + im[row + i] * im[row + k]) / squared;
        const ratioIm = (im[row + i] * re[row + k] - re[row + i] * im[row + k]) / squared;
        for (let j = 0; j <= i; j++) {
          re[i * size + j] -= ratioRe * re[row + j] - ratioIm * im[row + j];
          im[i * size + j] -= ratioRe * im[row + j] + ratioIm * re[row + j];
        }
      }
    }
    return tabulateComplex(this.inputCount, this.inputCount, (i, j) => {
      const entry = Math.max(i, j) * size + Math.min(i, j);
      return complex(re[entry], im[entry]);
    });
  }
}

class Basis {
  inputs: Float64Array[] = [];
  readonly others: Float64Array[] = [];
  /** The space in which each element has coefficients of its own. */
  private readonly broken: Connectivity;

  constructor(
    private readonly mesh: Mesh,
    private readonly stiffness: ElementMatrices,
    private readonly regionCount: number,
  ) {
    const { size } = stiffness;
    const unknown = new Int32Array(mesh.count * size).map((_, i) => i);
    this.broken = {
      unknownCount: unknown.length,
      terminalCount: 0,
      start: new Int32Array(mesh.count + 1).map((_, t) => t * size),
      local: unknown.map((i) => i % size),
      unknown,
      factor: new Int8Array(unknown.length).fill(1),
    };
  }

  productsOf(fields: readonly Float64Array[]): Matrix[] {
    return energiesByGroup(this.stiffness, this.broken, fields, {
      groups: this.mesh.region,
      groupCount: this.regionCount,
    });
  }

  add({ solutions: fields, weights }: Snapshot): void {
    for (const field of fields) this.removeLevels(field);
    if (this.inputs.length === 0) {
      this.inputs = fields;
      return;
    }
    if ((this.others.length + 2 * fields.length) * fields[0].length > LARGEST_BASIS) {
      throw new InputError(
        'section',
        'it has too many signals for so lossy a dielectric: one solve would need over 2 GB',
      );
    }
    const energies = this.energyOf(fields, weights).map((row, i) => row[i]);
    fields.forEach((field, input) => addScaled(field, -1, this.inputs[input]));
    // A second pass removes what rounding leaves of the first.
    for (let pass = 0; pass < 2 && this.others.length > 0; pass++) this.removeOthers(fields);
    const novel = this.orthonormal(fields, weights, energies, NOVELTY);
    if (novel.length === 0) return;
    const evenly = weights.map(() => 1);
    this.others.push(
      ...this.orthonormal(
        novel,
        evenly,
        novel.map(() => 1),
        0,
      ),
    );
  }

  private energyOf(fields: readonly Float64Array[], weights: readonly number[]): Matrix {
    const products = this.productsOf(fields);
    return products.reduce((sum, product, region) => combine(1, sum, weights[region], product), scaled(products[0], 0));
  }

  /** Overwrites fields with an orthonormal basis of those mixtures that hold more than a share of the given energies. */
  private orthonormal(
    fields: Float64Array[],
    weights: readonly number[],
    energies: readonly number[],
    least: number,
  ): Float64Array[] {
    const roots = energies.map(Math.sqrt);
    const shares = this.energyOf(fields, weights).map((row, i) => row.map((entry, j) => entry / (roots[i] * roots[j])));
    const { values, vectors } = symmetricEigen(shares);
    const mixes = vectors
      .filter((_, k) => values[k] > Math.max(least, NOVELTY * values[0]))
      .map((vector, k) => vector.map((entry, i) => entry / (roots[i] * Math.sqrt(values[k]))));
    const kept = fields.slice(0, mixes.length);
    mixVectors(mixes, fields, kept);
    return kept;
  }

  private removeOthers(fields: readonly Float64Array[]): void {
    const overlaps = innerProducts(
      fields.map((field) => elementLoads(this.stiffness, field)),
      this.others,
    );
    const mixes = overlaps.map((row, i) => [
      ...fields.map((_, j) => Number(i === j)),
      ...row.map((overlap) => -overlap),
    ]);
    mixVectors(mixes, [...fields, ...this.others], fields);
  }

  /** A constant has no energy, but its rounding would swamp that of a nearly level field. */
  private removeLevels(field: Float64Array): void {
    for (let first = 0; first < field.length; first += this.stiffness.size) {
      const level = field[first];
      for (let corner = 0; corner < 3; corner++) field[first + corner] -= level;
    }
  }
}
