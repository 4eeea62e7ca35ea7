import { describe, expect, it } from 'vitest';
import { inspectProblem } from '../../../src/design/problem/inspect';
import { layeredCheck } from '../../../src/design/problem/layered-check';
import { lineInLab } from '../../../src/design/problem/line-in-lab';
import { resolveProblem } from '../../../src/design/problem/resolve';
import { runProblem } from '../../../src/design/problem/run';
import type { ProblemSource } from '../../../src/design/problem/types';
import { analyzeSection, resolveLine, templates, type DesignFile } from '../../../src';
import { run as exportField } from '../../../src/kinds/problem/jobs/export-field';
import { run as probeField } from '../../../src/kinds/problem/jobs/probe-field';
import { run as solveField } from '../../../src/kinds/problem/jobs/solve-field';
import { frameOf, sheetOf, valueOn } from '../../../src/pde/lattice';

const control = { checkpoint: () => undefined, progress: () => undefined, partial: () => undefined };
const lineOf = (name: string) => templates.filter(({ id }) => id === name)[0].file;
const design = (problem: Partial<ProblemSource>): DesignFile => ({
  format: 1,
  problem: { domain: { rect: [0, 0, 1, 1] }, equation: 'Δu = 0', boundary: { all: 'x + 2y' }, grid: 4, ...problem },
});

describe('the view of a solution', () => {
  const disc = design({ domain: { circle: [0, 0, 1] }, exact: 'x + 2y' });

  it('reaches a curved boundary, and goes no further', async () => {
    const { lattice, layers } = await solveField({ file: disc, cells: 16 }, control);
    const [{ value, gradient, error }] = layers;
    const radii = [...value].map((_, node) => Math.hypot(...lattice.places.subarray(3 * node, 3 * node + 2)));
    expect(radii.filter((radius) => Math.abs(radius - 1) < 1e-12).length).toBeGreaterThan(50);
    expect(value[0]).toBeNaN();
    radii.forEach((radius, node) => {
      if (Number.isNaN(radius)) return;
      expect(radius).toBeLessThan(1 + 1e-12);
      expect(value[node]).toBeCloseTo(lattice.places[3 * node] + 2 * lattice.places[3 * node + 1], 8);
      expect(gradient[node]).toBeCloseTo(Math.sqrt(5), 7);
      expect(error?.[node]).toBeCloseTo(0, 8);
    });
  });

  it('probes and exports the problem that is asked for, whichever was solved last', async () => {
    await solveField({ file: design({ boundary: { all: '7' } }), cells: 2 }, control);
    const points = [[0.1, 0.2, 0] as const, [1, 1, 0] as const];
    const probes = await probeField({ file: disc, points }, control);
    expect(probes.map(({ value }) => value)).toEqual([expect.closeTo(0.5, 9), NaN]);
    expect((await exportField({ file: disc, type: 'csv' }, control)).trim().split('\n')).toHaveLength(14);
  });

  it('draws the answer of every method that takes a square or a box, with its gradient', async () => {
    const exact = 'x + 2y';
    for (const domain of [{ rect: [0, 0, 1, 1] }, { box: [0, 0, 0, 1, 1, 1] }]) {
      const { methods = [] } = await inspectProblem(design({ domain }));
      const fitting = methods.filter(({ refusal }) => refusal === undefined);
      expect(fitting.length).toBeGreaterThan(2);
      for (const { name: method } of fitting) {
        const { layers } = await solveField({ file: design({ domain, method, exact, grid: 8 }), cells: 5 }, control);
        const [{ error = [NaN], gradient }] = layers;
        expect(Math.max(...error.map(Math.abs)), method).toBeLessThan(1e-5);
        expect(Math.max(...gradient.map((slope) => Math.abs(slope - Math.sqrt(5)))), method).toBeLessThan(1e-4);
      }
    }
  });

  it('exports every mode', async () => {
    const file = design({ domain: { rect: [0, 0, 2, 1] }, equation: '-Δu = λu', boundary: { all: 0 }, modes: 2 });
    const [header, ...rows] = (await exportField({ file, type: 'csv' }, control)).trim().split('\n');
    expect(header).toBe('x,y,u,ux,uy,Mode_2');
    for (const [x, y, , , , second] of rows.map((row) => row.split(',').map(Number)))
      expect(Math.abs(second)).toBeCloseTo(Math.abs(Math.sin(Math.PI * x) * Math.sin(Math.PI * y)), 1);
    expect(await exportField({ file, type: 'vtk' }, control)).toMatch(/SCALARS Mode_2 double 1\n.+\n(\S+\n){25}$/);
  });

  it('slices a box across each axis', async () => {
    const file = design({ domain: { box: [0, 1, 2, 1, 3, 6] }, boundary: { all: 'x + 10y + 100z' }, grid: 6 });
    const { lattice, layers } = await solveField({ file, cells: 4 }, control);
    const at = (axis: number, across: number, up: number) =>
      valueOn(sheetOf(lattice, layers[0].value, { axis, index: 1 }), across, up);
    expect(at(0, 1.2, 5.5)).toBeCloseTo(0.25 + 12 + 550, 5);
    expect(at(1, 0.3, 5.5)).toBeCloseTo(0.3 + 15 + 550, 5);
    expect(at(2, 0.3, 1.2)).toBeCloseTo(0.3 + 12 + 300, 5);
    expect(at(2, 1.3, 1.2)).toBeNaN();
  });

  it('keeps the iterates of a decomposition, with nodes on both sides of its cut', async () => {
    const file = design({ method: 'robin-robin', grid: 8, cuts: { x: [0.25] } });
    const { iterates, cuts } = await solveField({ file, cells: 4 }, control);
    const { lattice, frames = [], converged = [] } = iterates ?? {};
    const distances = frames.map(({ values }) => Math.max(...values.map((u, k) => Math.abs(u - converged[k]))));
    expect(cuts).toEqual([[0.25], []]);
    expect(lattice?.axes[0].filter((x) => Math.abs(x - 0.25) < 1e-5)).toHaveLength(2);
    expect(distances[0]).toBeGreaterThan(1e-3);
    expect(distances.at(-1)).toBeLessThan(1e-7);
  });

  it("draws Poiseuille's streamlines straight, at equal steps of flux", async () => {
    const flow = { viscosity: 1, boundary: { 'left, right': ['6y(1 - y)', 0], all: 'wall' } };
    const { streamlines = [], layers } = await solveField(
      { file: design({ equation: '', boundary: {}, flow, grid: 8 }), cells: 48 },
      control,
    );
    const fluxes = [...streamlines].filter((_, k) => k % 2 === 1).map((y) => 12 * (3 * y ** 2 - 2 * y ** 3) - 0.5);
    expect(layers[0].name).toBe('Pressure');
    expect(new Set(fluxes.map((flux) => Math.abs(Math.round(flux)))).size).toBe(12);
    expect(Math.max(...fluxes.map((flux) => Math.abs(flux - Math.round(flux))))).toBeLessThan(0.02);
  });
});

describe('reading a problem without solving it', () => {
  it('gives the class, the sides and the reason of each method that is unfit', async () => {
    const file = design({ domain: { circle: [0, 0, 1] } });
    const { methods = [], automatic, sketch, class: kind } = await inspectProblem(file);
    expect([automatic, kind, sketch?.loops[0][0].key]).toEqual(['fem', expect.stringMatching(/^2D, linear/), 'all']);
    expect(methods.find(({ name }) => name === 'hermcol')?.refusal).toMatch(/rectangle/);
    expect(methods.filter(({ decomposes }) => decomposes).map(({ name }) => name)).toContain('robin-robin');
  });

  it('points at a fault, and still sketches the domain', async () => {
    const { fault, sketch } = await inspectProblem(design({ boundary: { all: 'u = 1 + qq' } }));
    expect(fault).toMatchObject({ field: 'problem.boundary.all', span: { start: 8, end: 10 } });
    expect(sketch?.sideNames).toEqual(expect.arrayContaining(['left', 'right', 'bottom', 'top', 'all']));
  });
});

describe('a line in the lab', () => {
  it.each([
    ['coax-square', 'gincol'],
    ['slab-line', 'gencol'],
  ])('has the Z0 of %s by %s', async (id, method) => {
    const { summary } = await runProblem(await lineInLab(lineOf(id)), { estimate: false });
    expect(summary.method).toBe(method);
    const { z0 } = analyzeSection(resolveLine(lineOf(id)).section);
    expect(Math.abs((summary.z0 ?? NaN) / (z0?.value ?? NaN) - 1)).toBeLessThan(1e-4);
  });

  it('has the Z0 of a microstrip from Robin-Robin sweeps across its substrate', async () => {
    const file = await lineInLab(lineOf('microstrip'));
    const { summary } = await runProblem(layeredCheck(file, await inspectProblem(file))?.file ?? file, {
      estimate: false,
    });
    const { z0 } = analyzeSection(resolveLine(lineOf('microstrip')).section);
    expect(summary.method).toBe('robin-robin');
    expect(Math.abs((summary.z0 ?? NaN) / (z0?.value ?? NaN) - 1)).toBeLessThan(1e-4);
  });

  it('gives an open line to the elements, and frames its metal', async () => {
    const file = await lineInLab(lineOf('two-wire'));
    const { domain } = resolveProblem(file);
    expect(file.problem?.method).toBe('fem');
    expect(frameOf(domain).x1).toBeLessThan(domain.max[0] / 100);
  });
});

it('finds the extremes of a solution between the nodes of its picture', async () => {
  const exact = '3 - (x - 0.3337)^2 - 2*(y - 0.7141)^2';
  const { extremes } = await solveField({ file: design({ equation: 'Δu = -6', boundary: { all: exact } }) }, control);
  const [{ name, most, least }] = extremes;
  expect([name, most.value, ...most.at]).toEqual(['u', ...[3, 0.3337, 0.7141, 0].map((x) => expect.closeTo(x, 6))]);
  expect([least.value, ...least.at]).toEqual([expect.closeTo(3 - 0.6663 ** 2 - 2 * 0.7141 ** 2, 9), 1, 0, 0]);
});
