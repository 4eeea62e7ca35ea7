import { basisSize, expand } from '../../fem/basis';
import { stiffnessMatrices } from '../../fem/element-operator';
import { ruleFor } from '../../fem/quadrature';
import { continuousSpace, scatter, FREE, ZERO } from '../../fem/space';
import { measure, metric } from '../../fem/stiffness';
import { determinantOf } from '../../geometry/mesh';
import { patchPoint } from '../../geometry/patch';
import { triangleOf } from '../../geometry/half-edges';
import { leastEnergy } from '../../numerics/frontal-system';
import { lossShare, withPermittivityAt } from '../frequency/dielectric';
import { electrostaticPalette, FAR, isGroundedFarAway, signalLabel } from '../scene';
import { DEGREE, evaluateOnSide, type Body } from './body';

/** Where the losses fall, from the static fields of a wave. Neither part has a set scale. */
export interface LossPattern {
  /** Each element's loads of ε·tan δ·|E|², summing to 1 over the vertex functions, or all zero. */
  readonly dielectric: Float64Array;
  /** ∮ J² on each face under a thin skin, where the current lies as the charge does in vacuum. */
  readonly surface: number[];
  /** For each face, the signal whose surface it is, or −1. */
  readonly signalOf: number[];
}

/** @param frequency Hz. It matters only to a conductive material. */
export function lossPattern(
  body: Body,
  voltages: readonly number[],
  frequency: number,
  checkpoint?: () => void,
): LossPattern {
  const { scene, mesh, firstConductor, faces } = body;
  const size = basisSize(DEGREE);
  const { conductor } = electrostaticPalette(scene);
  const labelOf = (region: number): number => (region >= firstConductor ? conductor(region - firstConductor) : 0);
  // Every side of an element of metal is held at its conductor's voltage.
  const boundary = mesh.boundary.map((label, half) => labelOf(mesh.region[triangleOf(half)]) || label);
  const holder = (label: number): number =>
    signalLabel(label) >= 0 ? signalLabel(label) : label === FAR && !isGroundedFarAway(scene) ? FREE : ZERO;
  const space = continuousSpace({ ...mesh, boundary }, DEGREE, {
    terminalCount: scene.terminalCount,
    holder,
    bubbles: true,
  });
  // Only the signals' voltages are given, so a floating net finds its own.
  const pattern = { mesh, connectivity: { ...space, terminalCount: voltages.length } };
  const { dielectrics } = withPermittivityAt(scene.section, frequency);
  const materials = body.solids.map((_, region) => {
    const { er = 1, erInPlane = er } = dielectrics[region - 1] ?? {};
    const stated = region > 0 ? scene.section.dielectrics.at(region - 1) : undefined;
    const tanD = stated ? lossShare(stated, frequency) : 0;
    return { mean: Math.sqrt(er * erInPlane), stretch: Math.sqrt(erInPlane / er), tanD };
  });
  const [loaded, vacuum] = [
    stiffnessMatrices(
      mesh,
      DEGREE,
      (region) => materials[region].mean,
      (region) => materials[region].stretch,
    ),
    stiffnessMatrices(mesh, DEGREE, () => 1),
  ].map((matrices) => scatter(space, leastEnergy(pattern, matrices, [voltages], checkpoint)[0], size));

  const dielectric = new Float64Array(mesh.count * size);
  let total = 0;
  for (let t = 0; t < mesh.count; t++) {
    const { mean, stretch, tanD } = materials[mesh.region[t]];
    if (tanD === 0) continue;
    const rule = ruleFor(mesh, t, DEGREE, 1);
    rule.weight.forEach((weight, q) => {
      measure(mesh, t, rule.xi[q], rule.eta[q], stretch);
      const [a, b] = [expand(rule.dXi, q, size, loaded, t * size), expand(rule.dEta, q, size, loaded, t * size)];
      const heat = weight * mean * tanD * (metric[0] * a * a + 2 * metric[1] * a * b + metric[2] * b * b);
      for (let i = 0; i < size; i++) dielectric[t * size + i] += heat * rule.value[q * size + i];
      total += heat;
    });
  }

  const point = patchPoint();
  const surface = faces.map(({ half, element, basis, along, weights, isMetal }) =>
    weights.reduce((sum, weight, q) => {
      if (!isMetal) return 0;
      evaluateOnSide(mesh, half, along[q], point);
      const [a, b] = [
        expand(basis.dXi, q, size, vacuum, element * size),
        expand(basis.dEta, q, size, vacuum, element * size),
      ];
      return (
        sum +
        (weight * ((a * point[5] - b * point[3]) ** 2 + (b * point[2] - a * point[4]) ** 2)) / determinantOf(point) ** 2
      );
    }, 0),
  );
  const signalOf = faces
    .map(({ beyond }) => signalLabel(labelOf(beyond)))
    .map((net) => (net >= 0 && net < voltages.length ? net : -1));
  return { dielectric: dielectric.map((load) => (total > 0 ? load / total : 0)), surface, signalOf };
}
