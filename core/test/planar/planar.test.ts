import { sum } from 'd3-array';
import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { LIGHT_SPEED } from '@core/constants';
import { parseDesign } from '@core/design/file';
import { resolveLayout } from '@core/design/layout/resolve';
import { layoutSourceOf } from '@core/design/layout/write';
import { analyzeSection } from '@core/lines/analyze';
import { abs, arg, complex, div, sub } from '@core/numerics/complex';
import { complexEigen } from '@core/numerics/complex-eigen';
import {
  adjoint,
  multiplyComplex,
  solveComplex,
  tabulateComplex,
  transposeComplex,
} from '@core/numerics/complex-matrix';
import { largestChange, solveBand } from '@core/planar/band';
import { painted } from '@core/planar/cells';
import { gridded } from '@core/planar/currents';
import { planAt, planGrids } from '@core/planar/plan';
import { lowestResonance } from '@core/planar/resonances';
import { surfaceCurrent } from '@core/planar/surface-current';
import { SymmetricSystem } from '@core/planar/symmetric-system';
import { symmetricCurrentsOf } from '@core/planar/symmetry';
import { runHere } from '@core/planar/tasks';
import { Workspace } from '@core/planar/workspace';
import { solvePlanar } from '@core/studies/layout';

const rect = (...corners) => ({ rect: corners });
const layoutOf = (keys) =>
  resolveLayout({
    format: 1,
    unit: 'mm',
    layout: { substrate: { h: 0.5, er: 3.66 }, metal: { sigma: 'perfect' }, ...keys },
  }).layout;
const through = (length, width, side, keys = {}) => ({
  box: { size: [length, 2 * side + width], air: 5 },
  shapes: [rect(0, side, length, side + width)],
  ports: [{ at: [0, side + width / 2] }, { at: [length, side + width / 2] }],
  ...keys,
});
const band = (layout, frequencies, level) =>
  solveBand(planAt(layout, frequencies.at(-1), level), frequencies, runHere());
const scatteringAt = async (layout, frequency, level) => (await band(layout, [frequency], level)).points[0].scattering;

test('the dense factors solve as LU with pivoting does, across several panels', () => {
  const size = 70;
  const matrix = tabulateComplex(size, size, (i, j) =>
    complex(Math.cos(i * j + 1) + 9 * Number(i === j), Math.sin(i + j)),
  );
  const system = new SymmetricSystem(new Workspace(), size);
  matrix.forEach((row, i) =>
    row.slice(0, i + 1).forEach(({ re, im }, j) => system.values.set([re, im], 2 * (i * system.size + j))),
  );
  system.factor();
  const load = matrix.map((_, i) => Math.cos(i));
  const found = system.solve(load);
  solveComplex(
    matrix,
    load.map((value) => [complex(value)]),
  ).forEach(([wanted], i) => expect(abs(sub(wanted, complex(found[2 * i], found[2 * i + 1])))).toBeLessThan(1e-11));
});

describe('a plain line', () => {
  test('of air stripline has the 50 Ω and the quarter wave of its closed form, along either axis', async () => {
    const air = { substrate: { h: 0.5, er: 1 }, box: { size: [4.996541, 8.6543], air: 0.5 } };
    const s = await scatteringAt(layoutOf(through(4.996541, 1.4423896, 3.6059552, air)), 15e9, 4);
    expect(abs(s[0][0])).toBeLessThan(1e-3);
    expect((arg(s[1][0]) * 180) / Math.PI).toBeCloseTo(-90, 1);
    const turned = layoutOf({
      ...air,
      box: { size: [8.6543, 4.996541], air: 0.5 },
      shapes: [rect(3.6059552, 0, 5.0483448, 4.996541)],
      ports: [{ at: [4.3, 0] }, { at: [4.3, 4.996541] }],
    });
    expect(largestChange(s, await scatteringAt(turned, 15e9, 4))).toBeLessThan(1e-5);
  });

  test.each([0.25, 1.08, 3.5])('%s mm wide has the Z0 of the cross-section solver', async (width) => {
    const layout = layoutOf(through(40, width, 4, { metal: { t: 0.035, sigma: 'perfect' } }));
    const [[s11], [s21]] = await scatteringAt(layout, 0.5e9, 4);
    // For a lossless line, (Z0/50)² = ((1 + S11)² − S21²) / ((1 − S11)² − S21²).
    const size = (a, b) => abs(complex(1 + a * s11.re + b * s21.re, a * s11.im + b * s21.im));
    const impedance = 50 * Math.sqrt((size(1, 1) * size(1, -1)) / (size(-1, 1) * size(-1, -1)));
    const [{ y0, y1 }] = layout.shapes;
    const { z0 } = analyzeSection({
      groundPlanes: [],
      enclosure: { kind: 'rect', x0: 0, y0: 0, x1: layout.size[1], y1: 5.5e-3 },
      dielectrics: [{ er: 3.66, shape: { kind: 'layer', y0: 0, y1: 0.5e-3 } }],
      conductors: [{ name: 'strip', shape: { kind: 'rect', x0: y0, y0: 0.5e-3, x1: y1, y1: 0.535e-3 } }],
    });
    expect(Math.abs(impedance / z0.value - 1)).toBeLessThan(0.005);
  });

  test('filled with a lossy dielectric loses what a plane wave does, and nothing in its ports', async () => {
    const medium = { er: 4, tanD: 0.02, at: 5e9 };
    const keys = { substrate: { h: 0.5, ...medium }, cover: medium, box: { size: [4, 4.5], air: 0.5 } };
    const [[s11], [s21]] = await scatteringAt(layoutOf(through(4, 0.5, 2, keys)), 5e9, 2);
    const nepers = (Math.PI * 5e9 * 2 * 0.02 * 4e-3) / LIGHT_SPEED;
    expect(-Math.log(abs(s11) ** 2 + abs(s21) ** 2) / (2 * nepers)).toBeCloseTo(1, 1);
  });

  test('carries the 0.2 A of one watt in 50 Ω', async () => {
    const { lines, cells, density } = surfaceCurrent(await band(layoutOf(through(10, 1.1, 3)), [2e9], 2), 0, 0);
    const widthOf = (row) => lines[1][row + 1] - lines[1][row];
    expect(
      density.reduce((sum, size, k) => sum + (cells[2 * k] === 1 ? size * widthOf(cells[2 * k + 1]) : 0), 0),
    ).toBeCloseTo(0.2, 2);
  });
});

describe('a slanted edge', () => {
  const inAir = { substrate: { h: 0.5, er: 1 } };

  test.each([20, 45, 70])(
    'leaves a line at %s° whole, and its error within the change between grids',
    async (degrees) => {
      const [width, length, angle] = [0.8, 8, (degrees * Math.PI) / 180];
      const [x, y, cut] = [length * Math.cos(angle), length * Math.sin(angle), (width / 2) * Math.tan(angle / 2)];
      const side = (sign) =>
        [
          [0, 2],
          [2 - sign * cut, 2],
          [2 + x - sign * cut, 2 + y],
          [4 + x, 2 + y],
        ].map(([along, across]) => [along, across + (sign * width) / 2]);
      const layout = layoutOf({
        ...inAir,
        box: { size: [4 + x, 4 + y], air: 0.5 },
        shapes: [{ polygon: [...side(-1), ...side(1).reverse()] }],
        ports: [{ at: [0, 2] }, { at: [4 + x, 2 + y] }],
      });
      const { matrices, errors } = await solvePlanar(layout, [1e9], 'draft');
      // Cohn's stripline of this width has 75.9 Ω. The bends shorten it a little.
      const phase = (2 * Math.PI * 1e9 * (4 + length) * 1e-3) / LIGHT_SPEED;
      const wanted = div(complex(1), complex(Math.cos(phase), ((75.9 / 50 + 50 / 75.9) / 2) * Math.sin(phase)));
      expect(errors[0]).toBeLessThan(0.04);
      expect(abs(sub(matrices[0][1][0], wanted))).toBeLessThan(errors[0] + 0.01);
    },
  );

  test('costs little where it only takes the tip off a corner', () => {
    const unknownsWith = (cut) => {
      const stub = {
        polygon: [
          [4, 4],
          [5, 4],
          [5, 6 - cut],
          [5 - cut, 6],
          [4, 6],
        ],
      };
      return planAt(layoutOf(through(10, 1, 3, { shapes: [rect(0, 3, 10, 4), stub] })), 1e9, 3).unknowns;
    };
    expect(unknownsWith(0.03)).toBeLessThan(1.3 * unknownsWith(0));
  });

  test('gives a disc its area', () => {
    const layout = layoutOf(through(10, 1, 4, { shapes: [rect(0, 4, 10, 5), { circle: [5, 6, 2.5] }] }));
    const { lines } = planAt(layout, 1e9, 2);
    const cells = painted(lines, [layout.shapes[1]]).filled();
    const area = sum(cells, ([i, j]) => (lines[0][i + 1] - lines[0][i]) * (lines[1][j + 1] - lines[1][j]));
    expect(area / (Math.PI * 2.5e-3 ** 2)).toBeCloseTo(1, 1);
  });
});

test.each([
  ['both mirrors', 4, [rect(0, 3, 10, 4), rect(4, 1, 6, 6)], [rect(4.8, 1.2, 5.2, 1.6), rect(4.8, 5.4, 5.2, 5.8)]],
  ['a half turn', 2, [rect(0, 3, 10, 4), rect(2, 1, 3, 4), rect(7, 3, 8, 6)], []],
])('a layout with %s gives what it gives when that is slightly spoilt', async (_, sectors, shapes, vias) => {
  const solved = async (depth) => {
    const resistors = [{ rect: [4.5, 3, 5.5, 4], ohms: 20 }];
    const layout = layoutOf(through(10, 1, 3, { shapes, vias, resistors, box: { size: [10, depth], air: 5 } }));
    return band(layout, [1e9, 2e9, 3e9, 4e9, 5e9, 6e9], 1);
  };
  const [exact, spoilt] = [await solved(7), await solved(7.0001)];
  const sizesOf = ({ plan }) => symmetricCurrentsOf(gridded(plan.layout, plan.lines)).sectors.map(({ count }) => count);
  expect(Math.max(...sizesOf(exact))).toBeLessThan((1.2 * exact.plan.unknowns) / sectors);
  expect(Math.max(...sizesOf(spoilt))).toBeGreaterThan(1.6 * Math.max(...sizesOf(exact)));
  exact.points.forEach(({ scattering }, k) =>
    expect(largestChange(scattering, spoilt.points[k].scattering)).toBeLessThan(1e-4),
  );
});

test('towards direct current a resistor divides, and a via shorts', async () => {
  const direct = async (keys) => (await band(layoutOf(through(10, 1, 3, keys)), [0, 1e9], 1)).points[0].scattering;
  const resistor = await direct({
    shapes: [rect(0, 3, 4.5, 4), rect(5.5, 3, 10, 4)],
    resistors: [{ rect: [4.5, 3, 5.5, 4], ohms: 100 }],
  });
  expect(abs(sub(resistor[1][0], complex(0.5)))).toBeLessThan(1e-3);
  expect(abs(sub((await direct({ vias: [{ circle: [5, 3.5, 0.2] }] }))[0][0], complex(-1)))).toBeLessThan(1e-3);
});

test('an empty box resonates where a cavity does', () => {
  const inAir = (size, air) =>
    lowestResonance(layoutOf({ ...through(10, 1, 3), substrate: { h: 1, er: 1 }, box: { size, air } }));
  expect(inAir([30, 20], 4) / ((LIGHT_SPEED / 2) * Math.hypot(1 / 0.03, 1 / 0.02))).toBeCloseTo(1, 6);
  expect(inAir([30, 8], 39) / ((LIGHT_SPEED / 2) * Math.hypot(1 / 0.03, 1 / 0.04))).toBeCloseTo(1, 6);
});

describe('a seeded layout', () => {
  const tenth = (min, max) => fc.integer({ min, max }).map((value) => value / 10);
  const stub = fc.tuple(tenth(10, 100), tenth(3, 20), tenth(5, 45), tenth(65, 110));
  const layouts = fc.sample(fc.array(stub, { minLength: 1, maxLength: 3 }), { seed: 17, numRuns: 4 }).map((stubs, k) =>
    layoutOf({
      ...(k % 2 === 1 && { substrate: { h: 0.8, er: 4.3, tanD: 0.02, at: 1e9 }, metal: { t: 0.035 } }),
      box: { size: [14, 12], air: 4, lid: k === 2 ? 'open' : 'metal' },
      shapes: [
        rect(0, 5, 14, 6),
        rect(12.4, 6, 13, 12),
        ...stubs.map(([x, width, low, high]) => rect(x, low, x + width, high)),
      ],
      vias: k < 2 ? [rect(stubs[0][0], stubs[0][3] - 0.3, stubs[0][0] + 0.3, stubs[0][3])] : [],
      ports: [{ at: [0, 5.5] }, { at: [14, 5.5] }, { at: [12.7, 12] }],
    }),
  );
  // The band passes the box's first resonance.
  const frequencies = Array.from({ length: 37 }, (_, k) => 0.2e9 + k * 0.5e9);

  test.each([...layouts.keys()])(
    '%s is reciprocal and passive, and between its solves is what a solve gives',
    async (index) => {
      const { plan, points } = await band(layouts[index], frequencies, 0);
      for (const { scattering: s } of points) {
        expect(largestChange(s, transposeComplex(s))).toBeLessThan(1e-7);
        expect(Math.max(...complexEigen(multiplyComplex(adjoint(s), s)).values.map(abs))).toBeLessThan(1 + 1e-4);
      }
      const direct = await solveBand(plan, [frequencies[11]], runHere());
      expect(largestChange(direct.points[0].scattering, points[11].scattering)).toBeLessThan(2e-3);
    },
  );
});

const comb = Array.from({ length: 60 }, (_, k) => rect(0.1 * k + 0.5, 0.1 * k + 0.3, 0.1 * k + 3.5, 0.1 * k + 0.35));

test.each([
  [{ ports: [{ at: [0, 1] }] }, 'layout.ports[0]', /port 1 misses the metal/],
  [{ ports: [{ at: [1, 3.5] }] }, 'layout.ports[0]', /not on a wall/],
  [{ ports: [{ at: [0, 3.2] }, { at: [0, 3.8] }] }, 'layout.ports[1]', /one strip/],
  [{ shapes: [rect(0, 3, 10, 4), rect(4, 4, 5, 7.5)] }, 'layout.shapes[1]', /outside the box/],
  [{ vias: [{ circle: [5, 1, 0.2] }] }, 'layout.vias[0]', /not under any metal/],
  [{ resistors: [{ rect: [4, 4, 5, 5], ohms: 50 }] }, 'layout.resistors[0]', /two opposite sides/],
  [{ shapes: [rect(0, 3, 10, 4), ...comb] }, 'layout', /needs \d+ unknowns/],
])('a layout that cannot be solved is refused by name: %#', (keys, field, reason) => {
  expect(() => planGrids(layoutOf(through(10, 1, 3, keys)), 1e9)).toThrow(
    expect.objectContaining({ field, reason: expect.stringMatching(reason) }),
  );
});

test('a stored layout keeps its meaning, and is written back as the same layout', () => {
  const { layout } = resolveLayout(
    parseDesign(readFileSync(new URL('../fixtures/format-1/layout.tline', import.meta.url))),
  );
  expect(layout.resistors[0].ohms).toBe(100);
  expect(layout.stack.metal.t).toBeCloseTo(17.5e-6, 12);
  const again = resolveLayout({ format: 1, unit: 'mm', layout: layoutSourceOf(layout, 'mm') }).layout;
  const rounded = (found) =>
    JSON.stringify(found, (_, value) => (typeof value === 'number' ? value.toPrecision(9) : value));
  expect(rounded(again)).toBe(rounded(layout));
});

test('a via that is small beside the strips still grounds them on the coarsest grid', async () => {
  const layout = layoutOf({
    substrate: { h: 1.5, er: 4 },
    box: { size: [12, 12], air: 8 },
    shapes: [rect(0, 4, 8, 7)],
    vias: [rect(7, 5, 7.1, 5.1)],
    ports: [{ at: [0, 5] }],
  });
  const { points } = await solveBand(planAt(layout, 1e8, 0), [1e8], runHere());
  expect(points[0].scattering[0][0].re).toBeLessThan(-0.95);
});
