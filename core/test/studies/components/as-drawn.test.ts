import { expect, test } from 'vitest';
import { withSetting } from '@core/design/component/edit';
import { starterById } from '@core/design/component/starters';
import { parseDesign } from '@core/design/file';
import { designView, measuredView } from '@core/figures/networks/view';
import { writeBuilt } from '@core/kinds/component/export';
import { run as readLoad } from '@core/kinds/component/jobs/read-load';
import { sampleNetwork } from '@core/networks/sampled/network';
import { abs } from '@core/numerics/complex';
import { buildAsDrawn, buildComponent, designComponent } from '@core/studies/components/design';
import { closeCallsOf } from '@core/studies/components/full-wave';
import { solveLayout } from '@core/studies/layout';

const edited = (id, settings = {}) =>
  Object.entries(settings).reduce((file, [name, value]) => withSetting(file, name, value), starterById(id).file);
const degrees = ({ re, im }) => (Math.atan2(im, re) * 180) / Math.PI;
const lag = (a, b) => (degrees(a) - degrees(b) + 720) % 360;

let notch;
const solvedNotch = () => (notch ??= buildAsDrawn(edited('notch')));

test('a notch is judged on its layout, and its exported layout stops the band when solved afresh', async () => {
  const file = edited('notch');
  const made = await solvedNotch();
  const { met, basis, corners, response } = made.result;
  expect([met, basis]).toEqual([true, 'full-wave']);
  const { content } = await writeBuilt(file, made, { extension: 'tline' }, {});
  const { matrices } = await solveLayout({
    ...parseDesign(content),
    frequency: { from: '4.85 GHz', to: '4.95 GHz', points: 5 },
  });
  for (const s of matrices) expect(20 * Math.log10(abs(s[1][0]))).toBeLessThan(-25);

  // Frequency goes as 1/√εeff, and most of the field is in the substrate: 4 % in εr is a little under 2 %.
  // The wave falls to its null along a line from each side, which places that between two points of the plot.
  const deepest = ({ traces }) => {
    const k = traces[1].indexOf(Math.min(...traces[1]));
    const [before, after] = [k - 1, k + 1].map((point) => 10 ** (traces[1][point] / 20));
    return (response.frequencies[k - 1] * after + response.frequencies[k + 1] * before) / (before + after);
  };
  expect(deepest(corners[0]) / deepest(corners[2])).toBeGreaterThan(1.013);
  expect(deepest(corners[0]) / deepest(corners[2])).toBeLessThan(1.021);
});

test('every export of a solved component holds its warnings, and Touchstone is the solve that was judged', async () => {
  const file = edited('notch');
  const { result, ...rest } = await solvedNotch();
  const made = {
    ...rest,
    result: { ...result, met: false, verdict: 'It is too shallow.', warnings: ['Mind the gap.'] },
  };
  const runPlanar = () => Promise.reject(new Error('The layout was solved again.'));
  for (const extension of ['s2p', 'ts', 'dxf', 'kicad_mod', 'tline', 'svg', 'csv']) {
    const { content, warnings } = await writeBuilt(file, made, { extension }, { runPlanar });
    expect(warnings, extension).toEqual(['Mind the gap.']);
    expect(content, extension).toContain('Warning: Mind the gap.');
    expect(content, extension).toContain('It is too shallow.');
  }
  const { content } = await writeBuilt(file, made, { extension: 's2p' }, { runPlanar });
  const [, , , re, im] = content.trim().split('\n').at(-1).trim().split(/\s+/).map(Number);
  expect(20 * Math.log10(Math.hypot(re, im))).toBeCloseTo(result.response.traces[1].real.at(-1), 4);
});

test('a measurement is laid over the solved layout where that reaches, and the TDR says that it is of the circuit', async () => {
  const { result } = await solvedNotch();
  const { frequencies } = result.response;
  const matrices = [...result.fullWave.scattering, result.fullWave.scattering[0]];
  const data = sampleNetwork([...frequencies, 2 * frequencies.at(-1)], [50, 50], (_, point) => matrices[point]);
  const view = measuredView(data, edited('notch'), {}, {}, result);
  for (const { text } of view.differences) expect(Number(text)).toBeLessThan(1e-6);
  expect(view.differences).toHaveLength(2);
  expect(view.warnings).toEqual([expect.stringContaining('over which the layout was solved')]);
  expect(designView(edited('notch'), {}, {}).pages[0].warnings.join()).toContain('circuit model');
});

test('a check that is nearer to its limit than to its figure on the coarser grid is too close to call', () => {
  const checks = (...values) => values.map((value, k) => ({ key: `key ${k}`, label: 'Loss', limit: 20, value }));
  const calls = closeCallsOf(checks(21, 21, 21, 19.5), checks(19.5, 22.5, 20.5, 20.5));
  expect(calls.map(({ key, margin, change }) => [key, margin, change])).toEqual([
    ['key 0', 1, 1.5],
    ['key 1', 1, 1.5],
    ['key 3', 0.5, 1],
  ]);
});

test("a low-pass filter's box does not resonate in its stop band", () => {
  const { layout } = designComponent(
    edited('low-pass-stepped', { cutoff: '2.4 GHz', stopFrom: '4.3 GHz', order: '7' }),
  );
  // Filled with air, a box resonates at (c/2)·√(1/a² + 1/b²) for its two longest sides. This substrate lowers that by under 10 %.
  const [, a, b] = [...layout.size, layout.stack.air + layout.stack.substrate.h].sort((x, y) => x - y);
  expect(0.9 * 1.5e8 * Math.hypot(1 / a, 1 / b)).toBeGreaterThan(1.5 * 4.3e9);
});

test('a stepped filter with no low impedance given does not resonate across its wide lines', () => {
  const line = { template: 'microstrip', parameters: { W: 0.53, h: 0.254, er: 3.66 } };
  const limits = { z0: 50, cutoff: '10 GHz', passLoss: 1, stopFrom: '15 GHz', stopLoss: 3, order: 3 };
  const { sections } = designComponent({
    format: 1,
    unit: 'mm',
    component: { kind: 'low-pass', form: 'stepped', line, ...limits },
  });
  // Half a wavelength at 22.5 GHz is 3.48 mm in this laminate.
  expect(sections[0].parameters.W).toBe(3.48);
});

test("a hairpin's circuit gives its arms the length that the solved layout needs", () => {
  // openEMS puts the band of a layout with arms of 7.54 mm within 0.2 % of where the planar solver does.
  expect(Math.abs(designComponent(edited('band-pass')).dimensions['Length 1'] / 7.54e-3 - 1)).toBeLessThan(0.01);
});

test("a circuit's Touchstone file holds the component's own warnings", async () => {
  const file = edited('coupler', { solve: 'circuit' });
  const { content } = await writeBuilt(file, buildComponent(file), { extension: 's4p' }, {});
  expect(content).toContain('! Warning: The directivity falls');
});

test.each([
  ['wilkinson', 0],
  ['branch-line', 90],
  ['rat-race', 0],
])('the %s splits equally, with its outputs %d° apart', (id, apart) => {
  const s = buildComponent(edited(id)).built({ from: 2e9, to: 3e9 })(2.45e9);
  for (const port of [1, 2]) expect(abs(s[port][0])).toBeCloseTo(Math.SQRT1_2, 1);
  expect(Math.abs(((lag(s[1][0], s[2][0]) - apart + 540) % 360) - 180)).toBeLessThan(4);
});

test('a measured load is matched, and points that miss the band are refused', () => {
  const measured = (impedances) => edited('stub-match', { load: 'measured', impedances });
  const bytes = new TextEncoder().encode('# GHz Z RI R 50\n2 1.6 0.6\n3 1.8 -0.2\n');
  const impedances = readLoad({ name: 'load.s1p', bytes });
  expect(impedances).toBe('2 GHz 80 30; 3 GHz 90 -10');
  expect(designComponent(measured(impedances)).met).toBe(true);
  expect(() => designComponent(measured('1 GHz 80 30; 2 GHz 90 45'))).toThrow(/must cover the band/);
});

test('a line with no layout says what is left out, and a printed form refuses it', async () => {
  const { basis, notes } = (await buildAsDrawn(edited('coupler-slab'))).result;
  expect([basis, notes.join(' ')]).toEqual(['circuit', expect.stringContaining('Steps, ends and feeds are left out')]);
  expect(() => designComponent(edited('notch', { line: 'coax' }))).toThrow(/plain microstrip or stripline/);
});

test("a template's unknown parameter is refused by name", () => {
  const { component, ...rest } = edited('notch');
  const line = { template: 'microstrip', parameters: { height: 1 } };
  expect(() => designComponent({ ...rest, component: { ...component, line } })).toThrow(/height/);
});
