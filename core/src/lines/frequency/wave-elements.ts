import { basisSize } from '../../fem/basis';
import { rotationalSize, rotationalTable } from '../../fem/edge-basis';
import type { Reading } from '../../fem/energies';
import { blankMatrices } from '../../fem/element-operator';
import { ruleFor } from '../../fem/quadrature';
import { measure, metric } from '../../fem/stiffness';
import type { Mesh } from '../../geometry/mesh';
import type { ElementMatrices } from '../../numerics/frontal-system';
import { addScaled } from '../../numerics/sparse/krylov';
import type { Permittivity } from '../scene';

/** The curl term of a tiny element is a constraint; a heavier weight than this would only cost digits. */
export const HEAVIEST_CURL = 1e9;

/**
 * The element integrals of a wave e^(−j·n·k·z) with E_t = −∇φ + k·w, E_z = j·n·k·(φ − u) and H_t ∝ ∇u − k·w, where w
 * holds no gradients. Maxwell's equations make A − n²·B stationary, with
 *
 *     A = ∫ ε·|∇φ − k·w|² − |curl w|²,    B = ∫ |∇u − k·w|² − k²·ε_z·(φ − u)².
 *
 * This is the edge-element problem of Lee, Sun and Cendes (1991) in a basis that stays well conditioned down to k = 0,
 * where it becomes the two static problems. An element's coefficients are those of φ, then u, then w.
 */
export class WaveElements {
  readonly scalarSize: number;
  readonly size: number;
  /** Over the gradients and then the rotational functions: ∫ ε·a·b and ∫ a·b. */
  readonly electric: ElementMatrices;
  private readonly magnetic: ElementMatrices;
  private readonly curls: ElementMatrices;
  /** ∫ ε_z·a·b over the scalar functions. */
  readonly axial: ElementMatrices;

  constructor(mesh: Mesh, degree: number, regions: readonly Permittivity[], checkpoint?: () => void) {
    const [scalars, rotations] = [basisSize(degree), rotationalSize(degree)];
    const vectors = scalars + rotations;
    this.scalarSize = scalars;
    this.size = scalars + vectors;
    [this.electric, this.magnetic, this.curls, this.axial] = [vectors, vectors, rotations, scalars].map((size) =>
      blankMatrices(mesh.count, size),
    );
    for (let t = 0; t < mesh.count; t++) {
      checkpoint?.();
      this.integrate(mesh, t, degree, regions[mesh.region[t]]);
    }
  }

  private integrate(mesh: Mesh, t: number, degree: number, { x, y }: Permittivity): void {
    const rule = ruleFor(mesh, t, degree, 1);
    const table = rotationalTable(degree, rule);
    const { size } = this.electric;
    for (let q = 0; q < rule.weight.length; q++) {
      const a = joined(rule.dXi, rule.size, table.alongXi, table.size, q);
      const b = joined(rule.dEta, rule.size, table.alongEta, table.size, q);
      const area = measure(mesh, t, rule.xi[q], rule.eta[q], 1);
      addVectorProducts(this.magnetic, t, a, b, rule.weight[q]);
      addProducts(this.curls, t, table.curl, q, rule.weight[q] * Math.min(HEAVIEST_CURL, 1 / area));
      addProducts(this.axial, t, rule.value, q, rule.weight[q] * area * x);
      if (x === y) continue;
      measure(mesh, t, rule.xi[q], rule.eta[q], Math.sqrt(x / y));
      addVectorProducts(this.electric, t, a, b, rule.weight[q] * Math.sqrt(x * y));
    }
    if (x !== y) return;
    const block = ({ values }: ElementMatrices): Float64Array =>
      values.subarray(t * size * size, (t + 1) * size * size);
    addScaled(block(this.electric), x, block(this.magnetic));
  }

  /** Writes the element matrices of A and B at wavenumber k, over zeros or over those of another k. */
  assemble(k: number, a: Float64Array, b: Float64Array): void {
    const { scalarSize: scalars, size } = this;
    const vectors = size - scalars;
    const rotations = vectors - scalars;
    const [electric, magnetic, curls, axial] = [
      this.electric.values,
      this.magnetic.values,
      this.curls.values,
      this.axial.values,
    ];
    for (let t = 0; t < this.axial.weight.length; t++) {
      const base = t * size * size;
      for (let i = 0, from = t * vectors * vectors; i < vectors; i++) {
        const phiRow = base + (i < scalars ? i : i + scalars) * size;
        const uRow = base + (i + scalars) * size + scalars;
        const curlRow = (t * rotations + i - scalars) * rotations - scalars;
        for (let j = 0; j < vectors; j++, from++) {
          const factor = (i < scalars ? 1 : -k) * (j < scalars ? 1 : -k);
          const at = phiRow + (j < scalars ? j : j + scalars);
          a[at] = factor * electric[from] - (i < scalars || j < scalars ? 0 : curls[curlRow + j]);
          b[uRow + j] = factor * magnetic[from];
        }
      }
      for (let i = 0, from = t * scalars * scalars; i < scalars; i++) {
        for (let j = 0; j < scalars; j++) {
          const value = k * k * axial[from++];
          const at = base + i * size + j;
          b[at] = -value;
          b[at + scalars] = b[at + scalars * size] = value;
          b[at + scalars * size + scalars] -= value;
        }
      }
    }
  }

  /** ∇φ − k·w, as `electric` takes it, and φ − u, as `axial` does. */
  electricField(k: number): [across: Reading, along: Reading] {
    const { scalarSize: scalars, size } = this;
    const reading = (ofPhi: number, ofU: number, ofW: number): Reading =>
      Array.from({ length: size }, (_, i) => (i < scalars ? [i, ofPhi] : [i - scalars, i < 2 * scalars ? ofU : ofW]));
    return [reading(1, 0, -k), reading(1, -1, 0)];
  }
}

/** The rows of two tables at one point, end to end. */
function joined(
  first: Float64Array,
  firstSize: number,
  second: Float64Array,
  secondSize: number,
  point: number,
): number[] {
  const row: number[] = [];
  for (let i = 0; i < firstSize; i++) row.push(first[point * firstSize + i]);
  for (let i = 0; i < secondSize; i++) row.push(second[point * secondSize + i]);
  return row;
}

function addVectorProducts(
  { size, values }: ElementMatrices,
  element: number,
  a: readonly number[],
  b: readonly number[],
  weight: number,
): void {
  for (let i = 0, at = element * size * size; i < size; i++) {
    const first = weight * (metric[0] * a[i] + metric[1] * b[i]);
    const second = weight * (metric[1] * a[i] + metric[2] * b[i]);
    for (let j = 0; j < size; j++) values[at++] += first * a[j] + second * b[j];
  }
}

function addProducts(
  { size, values }: ElementMatrices,
  element: number,
  table: Float64Array,
  point: number,
  weight: number,
): void {
  for (let i = 0, at = element * size * size; i < size; i++) {
    const factor = weight * table[point * size + i];
    for (let j = 0; j < size; j++) values[at++] += factor * table[point * size + j];
  }
}
