import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { withParameter } from '@core/design/file';
import { builtInMaterials } from '@core/design/materials';
import { TWO_VALUED_LAMINATES } from '@core/design/stackup/process-dk';
import { withUnit } from '@core/design/units';
import { impedanceRowText } from '@core/formats/impedance-table';
import { importKicadBoard, readKicadStackup } from '@core/formats/kicad/board';
import { loadDesign, synthesizeStackup, withFabStackup } from '@core/index';
import { kicadFiles } from '@core/node/library/kicad-files';
import { doubtsAbout } from '@core/studies/doubts';

const FR4 = '(material "FR4") (epsilon_r 4.5) (loss_tangent 0.02)';
const ply = (height, er = 4.3) => `(thickness ${height}) (material "FR4") (epsilon_r ${er}) (loss_tangent 0.02)`;

function board(plies, body = '', { types = {}, copies = 1 } = {}) {
  const names = ['F.Cu', ...plies.slice(1).map((_, index) => `In${index + 1}.Cu`), 'B.Cu'];
  const table = names.map((name, index) => `(${index} "${name}" ${types[name] ?? 'signal'})`);
  const layers = names.map((name, index) => {
    const type = index % 2 ? 'core' : 'prepreg';
    const under = plies[index] ? `(layer "dielectric ${index + 1}" (type "${type}") ${plies[index]})` : '';
    return `(layer "${name}" (type "copper") (thickness 0.035)) ${under}\n`;
  });
  const stack = `(layer "F.Mask" (thickness 0.01)) ${layers.join('')} (layer "B.Mask" (thickness 0.01))`;
  return `(kicad_pcb (general (thickness 1.6)) (layers ${table.join('')})\n(setup (stackup ${stack.repeat(copies)}))\n${body})`;
}
const square = (side) =>
  `(pts (xy 100 100) (xy ${100 + side} 100) (xy ${100 + side} ${100 + side}) (xy 100 ${100 + side}))`;
const outline = (layers, extra = '', side = 500) =>
  `(zone (net 1) (layers ${layers}) ${extra} (polygon ${square(side)})`;
const zone = (layer, side = 50, extra = '') =>
  `${outline(layer, extra)} (filled_polygon (layer "${layer}") ${square(side)}))`;
const tracks = (layer, count = 1, { length = 40, net = 2 } = {}) =>
  `(segment (start 105 105) (end ${105 + length} 105) (width 0.2) (layer "${layer}") (net ${net}))`.repeat(count);

const TWO = [ply(1.5)];
const FOUR = [ply(0.2104, 4.4), ply(1.065, 4.6), ply(0.2104, 4.4)];
const SIX = [ply(0.1, 4.1), ply(0.55, 4.4), ply(0.11, 4.2), ply(0.55, 4.4), ply(0.1, 4.1)];
const design = (text) => importKicadBoard(text, 'board');
const fifty = (file, options = {}) =>
  synthesizeStackup(file, { targets: [{ layout: 'single', z: 50, layer: 'F.Cu' }], ...options });
const bothInner = zone('In1.Cu') + zone('In2.Cu');

describe('planes', () => {
  test.each([
    ['poured inner layers', FOUR, bothInner + tracks('F.Cu'), 'In1.Cu In2.Cu'],
    ['pours on every layer', FOUR, bothInner + zone('F.Cu') + zone('B.Cu') + tracks('F.Cu'), 'In1.Cu In2.Cu'],
    ['a few jumpers in a plane', FOUR, bothInner + tracks('F.Cu', 50) + tracks('In2.Cu'), 'In1.Cu In2.Cu'],
    ['tracks of the plane’s own net', FOUR, bothInner + tracks('In2.Cu', 20, { net: 1 }), 'In1.Cu In2.Cu'],
    ['a plane split in four', FOUR, zone('In1.Cu') + zone('In2.Cu', 24).repeat(4), 'In1.Cu In2.Cu'],
    ['a two-layer board', TWO, zone('F.Cu') + zone('B.Cu') + tracks('F.Cu'), 'B.Cu'],
    ['outer planes', FOUR, zone('F.Cu') + zone('B.Cu') + tracks('In1.Cu') + tracks('In2.Cu'), 'F.Cu B.Cu'],
    [
      'a routed pour',
      FOUR,
      bothInner + tracks('F.Cu', 30) + tracks('In2.Cu', 15),
      'In1.Cu',
      /In2.Cu is 100 % poured, but carries 600 mm/,
    ],
    ['a small island', FOUR, zone('In1.Cu') + zone('In2.Cu', 10), 'In1.Cu', /In2.Cu has no tracks and no large zone/],
    ['unfilled zones', FOUR, `${outline('"In1.Cu" "In2.Cu"')})`, 'In1.Cu In2.Cu', /In1.Cu and In2.Cu are not filled/],
    ['a hatched zone', TWO, zone('B.Cu', 50, '(fill yes (mode hatch))') + tracks('F.Cu'), 'B.Cu', /hatched/],
    ['a keepout', FOUR, `${outline('"*.Cu"', '(keepout)', 50)}) ${tracks('F.Cu')}`, '', /no layer is a poured plane/],
  ])('are found with %s', (_, plies, body, planes, doubt?) => {
    const file = design(board(plies, body));
    expect(file.stackup.layers.flatMap(({ name, plane }) => (plane ? name : [])).join(' ')).toBe(planes);
    expect(doubtsAbout(file)).toEqual(doubt ? [expect.stringMatching(doubt)] : []);
    expect(fifty(file, { planes: ['B.Cu'], tolerance: 0.01 }).warnings).toEqual([]);
  });

  test('give the widths of the real board', () => {
    const routed = ['F.Cu', 'In2.Cu', 'In3.Cu', 'B.Cu'].map((layer) => tracks(layer)).join('');
    const six = design(board(SIX, zone('In1.Cu') + zone('In4.Cu') + routed));
    const [inner] = fifty(six, { targets: [{ layout: 'single', z: 50, layer: 'In2.Cu' }] }).rows;
    expect(inner.found.width).toBeCloseTo(0.513, 3);
    const onePower = design(board(FOUR, bothInner + tracks('F.Cu'), { types: { 'In2.Cu': 'power' } }));
    expect(fifty(onePower).rows[0].found.width).toBeCloseTo(0.362, 3);
  });
});

describe('a stackup that is not the board’s', () => {
  const untouched = (...heights) => design(board(heights.map((height) => `(thickness ${height}) ${FR4}`)));

  test.each([
    [[0.48, 0.48, 0.48]],
    [[1.51, 1.51, 1.51]],
    [[0.1, 1.24, 0.1]],
    [[0.1, 0.535, 0.1, 0.535, 0.1]],
    [[1.51]],
  ])('is known as KiCad’s default with heights of %j', (heights) => {
    const file = untouched(...heights);
    expect(doubtsAbout(file)[0]).toContain('KiCad’s default stackup');
    expect(doubtsAbout(withUnit(file, 'mil'))).toEqual(doubtsAbout(file));
    expect(doubtsAbout(withParameter(file, 'h1', 0.2))).toEqual([]);
  });

  test('is not suspected where the heights were typed', () =>
    expect(doubtsAbout(untouched(0.2, 1.1, 0.2))).toEqual([]));

  test('is said to be missing, until a fab’s is put under the board', async () => {
    const bare = design(board(FOUR, bothInner).replace(/\(setup.*\n(?=\(zone)/s, ''));
    expect(fifty(bare).warnings[0]).toContain('has no stackup');
    const { rows, warnings } = fifty(withFabStackup(bare, await loadDesign('JLC04161H-7628')));
    expect([warnings, rows[0].track.below]).toEqual([[], 'In1.Cu']);
    expect(rows[0].found.width).toBeCloseTo(0.348, 2);
  });

  test('has a process Dk, for which the design value is offered', () => {
    const rogers = design(board(['(thickness 0.508) (material "Rogers RO4350B") (epsilon_r 3.48)']));
    const [asGiven, corrected] = [fifty(rogers), fifty(rogers, { designDk: true })];
    expect(asGiven.warnings[0]).toMatch(/3\.48, is the process value.*3\.66/);
    expect(corrected.warnings).toEqual([]);
    expect(asGiven.rows[0].found.width / corrected.rows[0].found.width).toBeCloseTo(1.035, 2);
  });

  test.each(TWO_VALUED_LAMINATES)(
    'has the values of the material library for $name',
    ({ name, process, design, tanD }) => {
      const laminate = builtInMaterials.laminates.find((candidate) => candidate.name.endsWith(name));
      expect(laminate).toMatchObject({
        values: [{ er: design, tanD }],
        note: expect.stringContaining(`is ${process} `),
      });
    },
  );
});

test('a repeated stackup gives its first copy', () => {
  const { layers, assumed } = readKicadStackup(board(FOUR, '', { copies: 6 }));
  expect(layers).toEqual(readKicadStackup(board(FOUR)).layers);
  expect(assumed[0]).toContain('repeated 6 times');
});

test('an empty ply is dropped', () => {
  const { layers, assumed } = readKicadStackup(board([`${ply(0.2)} addsublayer ${ply(0, 1)}`]));
  expect(layers.map(({ thickness }) => thickness)).toEqual([0.01, 0.035, 0.2, 0.035, 0.01]);
  expect(assumed[0]).toContain('dielectric 1.2 is dropped');
});

test('the user’s names for layers are accepted and shown, and the file’s still work', () => {
  const types = { 'F.Cu': 'signal "TOP"', 'In1.Cu': 'signal "GND"', 'In2.Cu': 'signal hide' };
  const file = design(board(FOUR, '', { types }));
  const { rows } = fifty(file, { planes: ['GND', 'In2.Cu'], targets: [{ layout: 'single', z: 50, layer: 'TOP' }] });
  expect(rows[0].track).toMatchObject({ layer: 'F.Cu', below: 'In1.Cu' });
  expect(impedanceRowText(rows[0], 'metric')).toMatchObject({ layer: 'TOP', planes: 'GND' });
});

test('a board that is cut off among its tracks is refused with its line', () => {
  const text = board(FOUR, `${bothInner}\n${tracks('F.Cu')}`);
  expect(() => design(text.slice(0, -20))).toThrow(/^line 8: the file ends too soon/);
  expect(() => design(text.replace('(xy 100 100)', '(xy 100)'))).toThrow(/^line 7: expected a number/);
});

test('a project opens the board beside it', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'telegrapher-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'mixer.kicad_pro'), '{ "board": {} }');
  await expect(loadDesign(join(folder, 'mixer.kicad_pro'))).rejects.toThrow('"mixer.kicad_pcb" was not found');
  writeFileSync(join(folder, 'mixer.kicad_pcb'), board(FOUR));
  expect(await loadDesign(join(folder, 'mixer.kicad_pro'))).toEqual(importKicadBoard(board(FOUR), 'mixer'));

  writeFileSync(join(folder, 'RADIO.KICAD_PRO'), '{}');
  writeFileSync(join(folder, 'Radio.KiCad_PCB'), board(FOUR));
  expect((await loadDesign(join(folder, 'RADIO.KICAD_PRO'))).name).toBe('Radio');
  expect(String(kicadFiles(join(folder, 'Radio.KiCad_PCB')).project)).toBe('{}');
});
