import { isCurved, type Mesh } from '../geometry/mesh';
import type { ElementMatrices } from '../numerics/frontal-system';
import type { Connectivity, FrontalPattern } from '../numerics/frontal-pattern';
import { memoise } from '../numerics/memoise';
import { basisSize } from './basis';
import { ruleFor, triangleRule, type TriangleRule } from './quadrature';
import { elementStiffness, measure } from './stiffness';

/** One whole `size` × `size` matrix for each element, all zero, with weight 1. */
export function blankMatrices(count: number, size: number): ElementMatrices {
  const offset = new Int32Array(count).map((_, t) => t * size * size);
  return { size, values: new Float64Array(count * size * size), offset, weight: new Float64Array(count).fill(1) };
}

/** ∫ c·(k·u_x·v_x + u_y·v_y / k), with c and the stretch k given by region. */
export function stiffnessMatrices(
  mesh: Mesh,
  degree: number,
  coefficient: (region: number) => number,
  stretch: (region: number) => number = () => 1,
): ElementMatrices {
  const size = basisSize(degree);
  const matrices = blankMatrices(mesh.count, size);
  for (let t = 0; t < mesh.count; t++) {
    elementStiffness(mesh, t, degree, stretch(mesh.region[t]), matrices.values, matrices.offset[t]);
    matrices.weight[t] = coefficient(mesh.region[t]);
  }
  return matrices;
}

function lowerMass(rule: TriangleRule, area: (point: number) => number): Float64Array {
  const { size, value } = rule;
  const lower = new Float64Array(size * size);
  for (let q = 0; q < rule.weight.length; q++) {
    const weight = rule.weight[q] * area(q);
    for (let i = 0; i < size; i++) {
      for (let j = 0; j <= i; j++) lower[i * size + j] += weight * value[q * size + i] * value[q * size + j];
    }
  }
  return lower;
}

const referenceMass = memoise((degree: number) => lowerMass(triangleRule(degree, degree + 1, 1), () => 1));

/** ∫ c·u·v, with c given by region. Straight elements share the first matrix. */
export function massMatrices(mesh: Mesh, degree: number, coefficient: (region: number) => number): ElementMatrices {
  const size = basisSize(degree);
  const weight = Float64Array.from(mesh.region, coefficient);
  let count = 1;
  const offset = mesh.region.map((_, t) => (weight[t] !== 0 && isCurved(mesh, t) ? size * size * count++ : 0));
  const values = new Float64Array(count * size * size);
  mirrorInto(values, 0, size, referenceMass(degree));
  for (let t = 0; t < mesh.count; t++) {
    if (offset[t] > 0) {
      const rule = ruleFor(mesh, t, degree);
      const area = (q: number): number => measure(mesh, t, rule.xi[q], rule.eta[q], 1);
      mirrorInto(values, offset[t], size, lowerMass(rule, area));
    } else if (weight[t] !== 0) {
      weight[t] *= measure(mesh, t, 0, 0, 1);
    }
  }
  return { size, values, offset, weight };
}

function mirrorInto(values: Float64Array, at: number, size: number, lower: Float64Array): void {
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) values[at + i * size + j] = values[at + j * size + i] = lower[i * size + j];
  }
}

/** Each element's matrix times its own coefficients. */
export function elementLoads(
  { size, values, offset, weight }: ElementMatrices,
  coefficients: Float64Array,
): Float64Array {
  const loads = new Float64Array(coefficients.length);
  for (let t = 0; t < weight.length; t++) {
    if (weight[t] === 0) continue;
    for (let i = 0, at = offset[t]; i < size; i++) {
      let sum = 0;
      for (let j = t * size; j < (t + 1) * size; j++) sum += values[at++] * coefficients[j];
      loads[t * size + i] = weight[t] * sum;
    }
  }
  return loads;
}

/** The pattern that eliminates every unknown, terminals included. */
export function completePattern(mesh: Mesh, space: Connectivity): FrontalPattern {
  return { mesh, connectivity: { ...space, terminalCount: 0 } };
}
