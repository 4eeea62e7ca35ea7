import { expect, test } from 'vitest';
import { withSetting } from '@core/design/component/edit';
import { starterById } from '@core/design/component/starters';
import { parseDesign } from '@core/design/file';
import { writeBuilt } from '@core/kinds/component/export';
import { run as readLoad } from '@core/kinds/component/jobs/read-load';
import { abs } from '@core/numerics/complex';
import { buildAsDrawn, buildComponent, designComponent } from '@core/studies/components/design';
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
  const deepest = ({ traces }) => response.frequencies[traces[1].indexOf(Math.min(...traces[1]))];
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
