import { describe, expect, test } from 'vitest';
import { solveSection } from '@core/lines/analyze';
import { resolveLine } from '@core/design/resolve';
import { checkSize, sweepSettings } from '@core/formats/exports/request';
import { plainMesh } from '@core/lines/frequency/plain-mesh';
import { WaveModes } from '@core/lines/frequency/wave-modes';
import { distance } from '@core/lines/frequency/wave-tracker';
import { modesOf } from '@core/lines/network/modes';
import { interpolatedModes } from '@core/numerics/interpolated-pencil';
import { apply, combine, invertDefinite, scaled } from '@core/numerics/matrix';
import { layer, rect } from '../random-sections';

test('modes are interpolated between the Schur complements of a pencil with a pole', () => {
  // S = A − λ − c·cᵀ / (pole − λ), with one unknown eliminated.
  const [pole, c] = [-3, [0.3, 0.2]];
  const complementAt = (value) =>
    [
      [3, 0.4],
      [0.4, 2],
    ].map((row, i) => row.map((entry, j) => entry - (i === j ? value : 0) - (c[i] * c[j]) / (pole - value)));
  const nodes = [1.9, 2.3, 2.8, 3.2];
  const { values, parts } = interpolatedModes(nodes, nodes.map(complementAt));
  const vectors = parts.reduce((sum, part) => combine(1, sum, 1, part), scaled(parts[0], 0));
  expect(values[0]).toBeGreaterThan(3);
  expect(values[1]).toBeLessThan(2);
  values.forEach((value, k) => expect(Math.hypot(...apply(complementAt(value), vectors[k]))).toBeLessThan(1e-5));
});

describe('six microstrips', () => {
  const conductors = Array.from({ length: 6 }, (_, i) => ({
    name: `track ${i + 1}`,
    shape: rect(4e-4 * i, 2e-4, 4e-4 * i + 2e-4, 2.18e-4),
  }));
  const section = { conductors, groundPlanes: [0], dielectrics: [{ er: 4.2, shape: layer(0, 2e-4) }] };
  const { scene, symmetries, snap, regions, capacitance } = solveSection(section, { tolerance: 1e-3 }).attempt;
  const mesh = plainMesh(scene, symmetries.mirrors, { tolerance: 1e-2, degree: 2, snap, extraRings: 1 });

  /** With no tolerance, the interpolation is never trusted, and inverse iteration finds the modes. */
  const lineAt = (k, tolerance) => {
    const solver = new WaveModes(scene, mesh, 2, regions, tolerance);
    const [start, atRest] = solver.staticModes();
    const [modes, line] = solver.follow(start, k, start.epsEff);
    solver.release();
    return { modes, line, atRest };
  };

  test('have the same line by interpolation as by inverse iteration', () => {
    const k = (2 * Math.PI * 1e10 * scene.unit) / 299_792_458;
    const [interpolated, iterated] = [lineAt(k, 5e-5), lineAt(k, 0)];
    expect([interpolated.modes.shiftCount, iterated.modes.shiftCount]).toEqual([3, undefined]);
    expect(distance(interpolated.atRest.capacitance, capacitance.upper)).toBeLessThan(0.01);
    expect(distance(iterated.line.capacitance, iterated.atRest.capacitance)).toBeGreaterThan(0.002);
    for (const key of ['capacitance', 'vacuumCapacitance', 'crowding']) {
      expect(distance(interpolated.line[key], iterated.line[key])).toBeLessThan(5e-5);
    }
  });
});

test('modes of one speed are those of the capacitance matrix, at any frequency', () => {
  const C = scaled(
    [
      [2, -1, 0],
      [-1, 2, -1],
      [0, -1, 2],
    ],
    1e-11,
  );
  const [L, none] = [scaled(invertDefinite(C), 1 / 3e8 ** 2), scaled(C, 0)];
  for (const frequency of [1e6, 7e9]) {
    const modes = modesOf({ frequency, L, C, R: none, G: none, roughR: none });
    [2 - Math.SQRT2, 2, 2 + Math.SQRT2].forEach((value, k) =>
      expect(modes[k].z0.re).toBeCloseTo(1 / (3e-3 * value), 8),
    );
  }
});

test('64 signals are swept at as many points as can be exported, unless the design states more', () => {
  const conductors = Array.from({ length: 64 }, (_, i) => ({ name: `wire ${i}`, shape: { circle: [3 * i, 1, 0.2] } }));
  const file = { format: 1, unit: 'mm', section: { groundPlanes: [0], conductors } };
  const line = resolveLine(file);
  expect(sweepSettings(file, line)).toMatchObject({ from: 1e7, to: 2e10, points: 122 });
  const settings = sweepSettings({ ...file, frequency: { points: 201 } }, line);
  expect(() => checkSize({ line, settings })).toThrow(/at most 122/);
});
