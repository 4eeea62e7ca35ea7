import { describe, expect, test } from 'vitest';
import { CondensedStiffness } from '@core/fem/condensed-stiffness';
import { rotationalTable } from '@core/fem/edge-basis';
import { completePattern, elementLoads, massMatrices, stiffnessMatrices } from '@core/fem/element-operator';
import { lowestEigenpairs } from '@core/fem/lowest-eigenpairs';
import { ruleFor, triangleRule } from '@core/fem/quadrature';
import { continuousSpace, FREE, gather, scatter, ZERO } from '@core/fem/space';
import { arrange } from '@core/geometry/arrangement';
import { cornersOf } from '@core/geometry/corners';
import { generateMesh } from '@core/geometry/generate';
import { GROUND, signalLabel } from '@core/lines/scene';
import { HeldProblem } from '@core/lines/static/held-problem';
import { determinantOf, isCurved } from '@core/geometry/mesh';
import { dot } from '@core/numerics/matrix';
import { pointIn } from '../geometry/mesh-invariants';
import { circle, rect, seeded } from '../lines/random-sections';

const [DEGREE, SIZE, STRETCH] = [3, 10, 1.7];

function meshOf(box, ...discs) {
  const outline = arrange(
    [...discs.map((shape) => ({ shape, label: 1 })), { shape: box, label: -1, inverted: true }],
    1e-11,
  );
  const fans = cornersOf(outline).map((corner) => ({ corner, rings: 0 }));
  return generateMesh(outline, { fans, sources: [], grading: 1.75, mostTriangles: 1e4 });
}

// The disc leaves the box's corner almost along the floor, which is all but a cusp.
const mesh = meshOf(rect(0, 0, 2, 3), circle(-0.003, 1, Math.hypot(0.003, 1)));
const random = seeded(5);
const noise = (length) => Float64Array.from({ length }, () => random() - 0.5);

/** ∫ u² and ∫ k·ux² + uy²/k on one element, by a rule far finer than the solver's. */
function energies(element, coefficients) {
  const rule = triangleRule(DEGREE, 16, mesh.fan[element] < 0 ? 1 : 10);
  let [mass, stiffness] = [0, 0];
  rule.weight.forEach((weight, q) => {
    const point = pointIn(mesh, element, rule.xi[q], rule.eta[q]);
    const [u, uXi, uEta] = [rule.value, rule.dXi, rule.dEta].map((table) =>
      dot(coefficients, table.subarray(q * SIZE)),
    );
    const [, , xXi, yXi, xEta, yEta] = point;
    const area = determinantOf(point);
    const [ux, uy] = [(uXi * yEta - uEta * yXi) / area, (uEta * xXi - uXi * xEta) / area];
    mass += weight * area * u * u;
    stiffness += weight * area * (STRETCH * ux * ux + (uy * uy) / STRETCH);
  });
  return { mass, stiffness };
}

describe('on straight, curved and nearly cusped elements', () => {
  const coefficient = (region) => 2 + region;
  const stiffness = stiffnessMatrices(mesh, DEGREE, coefficient, () => STRETCH);
  const coefficients = noise(mesh.count * SIZE);
  const own = (values, element) => values.subarray(element * SIZE, (element + 1) * SIZE);

  test('mass and stiffness are their integrals', () => {
    const loads = {
      mass: elementLoads(massMatrices(mesh, DEGREE, coefficient), coefficients),
      stiffness: elementLoads(stiffness, coefficients),
    };
    mesh.region.forEach((region, element) => {
      for (const [key, exact] of Object.entries(energies(element, own(coefficients, element)))) {
        const energy = dot(own(loads[key], element), own(coefficients, element));
        expect(energy / (coefficient(region) * exact), `${key} of element ${element}`).toBeCloseTo(1, 7);
      }
    });
  });

  test('recovered bubbles carry no load', () => {
    const problem = { mesh, degree: DEGREE, signalCount: 1, netCount: 1, floats: false };
    const boundary = mesh.boundary.map((label, half) => label && (half % 5 === 0 ? signalLabel(0) : GROUND));
    const held = new HeldProblem({ ...problem, mesh: { ...mesh, boundary } }, true);
    const condensed = new CondensedStiffness(mesh, DEGREE, [STRETCH, STRETCH]);
    const [recovered] = held.fields(held.potentialSpace(), condensed, [2, 3], [[1]]);
    expect(recovered.some((value, i) => i % SIZE === SIZE - 1 && Math.abs(value) > 0.01)).toBe(true);
    const loads = elementLoads(stiffness, recovered);
    for (let element = 0; element < mesh.count; element++) expect(own(loads, element)[SIZE - 1]).toBeCloseTo(0, 9);
  });

  test('gathering is the transpose of scattering', () => {
    const space = continuousSpace(mesh, DEGREE, { terminalCount: 0, holder: () => FREE, bubbles: true });
    const values = noise(space.unknownCount);
    expect(dot(gather(space, coefficients, SIZE), values)).toBeCloseTo(
      dot(coefficients, scatter(space, values, SIZE)),
      12,
    );
  });
});

test('a surplus point each way integrates two more powers', () => {
  const straight = mesh.region.findIndex((_, element) => !isCurved(mesh, element));
  const { xi, weight } = ruleFor(mesh, straight, DEGREE, 1);
  expect(
    dot(
      weight,
      xi.map((value) => value ** 6),
    ),
  ).toBeCloseTo(1 / (7 * 8), 15);
});

test('the lowest eigenvalue of a rectangle is found from a random start', () => {
  const box = meshOf(rect(0, 0, 1, 1.2));
  const space = continuousSpace(box, 8, { terminalCount: 0, holder: () => ZERO, bubbles: true });
  const [stiffness, mass] = [stiffnessMatrices, massMatrices].map((matrices) => matrices(box, 8, () => 1));
  const pencil = { pattern: completePattern(box, space), stiffness, mass, shift: 20, nullSpace: [] };
  expect(lowestEigenpairs(pencil, { count: 1 })[0].value / (Math.PI ** 2 * (1 + 1 / 1.44))).toBeCloseTo(1, 9);
});

test("an edge function's curl is that of its components", () => {
  const step = 1e-5;
  const points = { xi: [0.2, 0.2 + step, 0.2 - step, 0.2, 0.2], eta: [0.3, 0.3, 0.3, 0.3 + step, 0.3 - step] };
  const { size, alongXi, alongEta, curl } = rotationalTable(4, points);
  for (let i = 0; i < size; i++) {
    const slope = (part, ahead) => (part[ahead * size + i] - part[(ahead + 1) * size + i]) / (2 * step);
    expect(curl[i]).toBeCloseTo(slope(alongEta, 1) - slope(alongXi, 3), 6);
  }
});
