import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../src/errors';
import { analyzeSection, analyzeWithField } from '../../../src/lines/analyze';
import { sceneOf } from '../../../src/lines/scene';
import { mismatchOf } from '../../../src/lines/static/mismatch';
import { solveStatic } from '../../../src/lines/static/solve';
import { multiply } from '../../../src/numerics/matrix';
import { disagreementsOf } from '../cross-checks';
import { randomRealSection } from '../random-materials';
import { randomSection, transformed } from '../random-sections';

function isLine(section) {
  try {
    sceneOf(section);
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

const lines = (hostile = false) =>
  fc
    .noBias(fc.nat())
    .map((seed) => randomSection(seed, hostile))
    .filter(isLine);
const check = (numRuns, ...args) => fc.assert(fc.property(...args), { seed: 2026, numRuns, endOnFailure: true });

function expectOverlap(a, b) {
  for (const key of ['C', 'L', 'Zc']) {
    a[key].forEach((row, i) =>
      row.forEach((_, j) => {
        expect(a.bounds[key].lower[i][j]).toBeLessThanOrEqual(b.bounds[key].upper[i][j]);
        expect(b.bounds[key].lower[i][j]).toBeLessThanOrEqual(a.bounds[key].upper[i][j]);
      }),
    );
  }
  a.modes.forEach(({ epsEff }, k) => {
    expect(epsEff.lower).toBeLessThanOrEqual(b.modes[k].epsEff.upper);
    expect(b.modes[k].epsEff.lower).toBeLessThanOrEqual(epsEff.upper);
  });
}

test('a tighter bracket overlaps a looser one', () => {
  check(25, lines(), (section) => {
    const [loose, tight] = [1e-2, 1e-6].map((tolerance) => analyzeSection(section, { tolerance }));
    expect(tight.reached).toBeLessThanOrEqual(1e-6);
    expectOverlap(loose, tight);
  });
});

test('scale, translation and mirroring change nothing', () => {
  const sign = fc.constantFrom(-1, 1);
  const shift = fc.integer({ min: -1000, max: 1000 });
  check(25, lines(), fc.integer({ min: -60, max: 40 }), sign, sign, shift, shift, (section, power, sx, sy, dx, dy) => {
    const scale = 10 ** (power / 10);
    const moved = transformed(section, sx * scale, sy * scale, dx * scale * 1e-3, dy * scale * 1e-3);
    expectOverlap(analyzeSection(section), analyzeSection(moved));
  });
});

test('the mismatch of the elements sums to the gap between the bounds', () => {
  check(25, lines(), (section) => {
    const { field } = solveStatic(sceneOf(section), 1e-3, {});
    const { lower, upper } = field.capacitance;
    mismatchOf(field).perElement.forEach((mismatch, i) => {
      const sum = mismatch.reduce((total, share) => total + share, 0);
      expect(Math.abs(sum - (upper[i][i] - lower[i][i]))).toBeLessThan(1e-9 * upper[i][i]);
    });
  });
});

test('the modes and the impedance matrix solve the line equations', () => {
  check(15, lines(), (section) => {
    const { C, L, Zc, modes } = analyzeSection(section, { tolerance: 1e-3 });
    multiply(multiply(Zc, C), Zc).forEach((row, i) =>
      row.forEach((value, j) => expect(value / L[i][i]).toBeCloseTo(L[i][j] / L[i][i], 9)),
    );
    for (const { voltages, delay } of modes) {
      const [image] = multiply(multiply([voltages], C), L);
      image.forEach((value, i) => expect(value / delay.value ** 2).toBeCloseTo(voltages[i], 2));
    }
  });
});

test('slivers, tangents and near misses at any scale give a bracket and a finite picture', () => {
  check(60, lines(true), (section) => {
    const { analysis, field } = analyzeWithField(section, { tolerance: 1e-3 });
    expect(analysis.converged).toBe(true);
    expect([field.positions, field.strength, field.fieldLines].every((list) => list.every(Number.isFinite))).toBe(true);
    expectOverlap(analysis, analyzeSection(transformed(section, -3, 3), { tolerance: 1e-2 }));
  });
});

test('plating, floating metal, signals of several parts and anisotropy agree with their twins', () => {
  const sections = fc.noBias(fc.nat()).map((seed) => randomRealSection(seed, true));
  check(30, sections.filter(isLine), (section) => {
    expect(disagreementsOf(section, analyzeSection(section, { tolerance: 1e-3 }))).toEqual([]);
  });
});

test.each([
  ['two faces that nearly coincide cross a wire', 11833],
  ['two sleeves differ by 2e-9 of their radius', 39288],
])('arcs are not halved without end where %s', (_, seed) => {
  const floating = randomRealSection(seed, true);
  const section = { ...floating, conductors: floating.conductors.map((metal) => ({ ...metal, floating: false })) };
  let checks = 0;
  const checkpoint = () => expect(++checks).toBeLessThan(2000);
  expect(analyzeSection(section, { tolerance: 1e-2, checkpoint }).triangles).toBeLessThan(10_000);
});
