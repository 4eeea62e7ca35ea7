import { expect, test } from 'vitest';
import { MAX_DESIGN_BYTES, parseDesign } from '@core/design/file';
import { resolveLine } from '@core/design/resolve';
import { InputError } from '@core/errors';
import { writeDesign } from '@core/kinds/export';
import { analyzeSection } from '@core/lines/analyze';
import { checkSection } from '@core/lines/check-section';
import { checkSizeAtFrequency } from '@core/lines/limits';
import { analyzeAtFrequency } from '@core/lines/network/at-frequency';
import { algebra } from '@core/numerics/algebra-kernel';
import { planSweep } from '@core/studies/sweep/plan';
import { planYield } from '@core/studies/yield/plan';

const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const track = (i) => ({ shape: { rect: [2 * i, 'h', `${2 * i} + W`, 'h + 0.1'] } });
const ring = (points, x) => ({
  shape: { polygon: times(points, (i) => [x + Math.cos((6.28 * i) / points), 3 + Math.sin((6.28 * i) / points)]) },
});
const design = (conductors = [track(0)], rest = {}) => ({
  format: 1,
  unit: 'mm',
  parameters: { W: 1, h: 1 },
  section: { groundPlanes: [0], conductors },
  ...rest,
});
const sectionOf = (file) => resolveLine(parseDesign(JSON.stringify(file))).section;
const check = (...parts) => checkSection(sectionOf(design(...parts)));
const withW = (W, more) => check(undefined, { parameters: { W, h: 1, ...more } });
const axis = (parameter, points) => ({ parameter, from: 1, to: 2, points });
const ground = (i) => ({ ...track(i), ground: i > 0 });
/** Stacked layers with `faces` faces, each of which crosses both sides of 50 posts. */
const lattice = (faces) => {
  const posts = times(50, (i) => ({ er: 2, shape: { rect: [2 * i, 2, 2 * i + 1, 99] } }));
  const layers = times(faces - 1, (i) => ({ er: 3, shape: { layer: [3 + i, 4 + i] } }));
  return design(undefined, { section: { ...design().section, dielectrics: [...posts, ...layers] } });
};

test.each([
  [
    'bytes',
    MAX_DESIGN_BYTES,
    (n) => parseDesign(`${`${JSON.stringify(design()).slice(0, -1)}, "notes": "`.padEnd(n - 2, 'a')}"}`),
    /8 MB/,
  ],
  ['nesting', 64, (n) => check(undefined, { own: JSON.parse('['.repeat(n - 1) + ']'.repeat(n - 1)) }), /64/],
  ['expression length', 10_000, (n) => withW('1.'.padEnd(n, '0')), /10,?000/],
  [
    'parameters',
    500,
    (n) => withW('p0', Object.fromEntries(times(n - 2, (i) => [`p${i}`, i ? `p${i - 1}` : 1]))),
    /500/,
  ],
  ['conductors', 1000, (n) => check(times(n, ground)), /1000/],
  ['signals', 200, (n) => check(times(n, track)), /at most 200 signals/],
  ['signals at frequency', 64, (n) => checkSizeAtFrequency(sectionOf(design(times(n, track)))), /at most 64 signals/],
  ['points of a polygon', 10_000, (n) => check([ring(n, 0)]), /10000/],
  ['points in all', 20_000, (n) => check([ring(9000, 0), ring(9000, 9), ring(n - 18_000, 18)]), /20000 points in all/],
  ['layers across 50 posts', 50, (n) => checkSection(sectionOf(lattice(n))), /at most 5000 times/],
  ['points on an axis', 1001, (n) => planSweep(design(), { x: axis('W', n) }), /1001/],
  ['points of a sweep', 500, (n) => planSweep(design(), { x: axis('W', n), y: axis('h', 500) }), /250000/],
  ['samples', 2e6, (samples) => planYield(design(), { tolerances: { W: '1%' }, samples }), /2000000/],
])('%s: %d is taken, and one more is refused', (_what, limit, use, message) => {
  use(limit);
  expect(() => use(limit + 1)).toThrow(InputError);
  expect(() => use(limit + 1)).toThrow(message);
});

test('what is too large is refused before any of it is solved', async () => {
  const control = {
    checkpoint() {
      throw new Error('the solve began');
    },
  };
  const bus = (signals, points) => design(times(signals, track), { frequency: { points } });
  expect(() => analyzeSection(sectionOf(bus(1000)), control)).toThrow(/signals/);
  expect(() => analyzeAtFrequency(sectionOf(bus(65)), 1e9, control)).toThrow(/signals/);
  await expect(writeDesign(bus(65, 3), { extension: 's130p' }, control)).rejects.toThrow(/signals/);
  await expect(writeDesign(bus(1, 100_002), { extension: 's2p' }, control)).rejects.toThrow(/100001/);
  for (const extension of ['s20p', 'csv']) {
    await expect(writeDesign(bus(10, 5001), { extension }, control)).rejects.toThrow(/at most 5000/);
  }
  expect(() => algebra.borrow().routines.newReals(2 ** 28)).toThrow(/over 2 GB/);
});

test('a negative size is refused by name, but corners may come in either order', () => {
  const rect = (corners, parameters) => sectionOf(design([{ shape: { rect: corners } }], { parameters })).conductors[0];
  expect(() => rect(['-W/2', 1, 'W/2', 2], { W: -1 })).toThrow(/^parameters.W: is negative/);
  expect(() => rect([0, 'h', 1, 'h + t'], { h: 1, t: '-35 um' })).toThrow(/^parameters.t: is negative/);
  const upright = rect([-3, 1, -1, 2], {});
  expect(rect([-1, 2, -3, 1], {})).toEqual(upright);
  expect(rect(['x + W/2', 1, 'x - W/2', 2], { x: -2, W: 2 })).toEqual(upright);
  expect(rect([-1, 1, 'left', 2], { left: -3 })).toEqual(upright);
});

test('a text of millions of escapes is read, and its odd spaces are kept', () => {
  const name = `${'\\"'.repeat(2e6)}\u00a0`;
  const text = JSON.stringify(design(undefined, { name })).replace(/}$/, '\u00a0}');
  expect(parseDesign(text).name === name).toBe(true);
});
