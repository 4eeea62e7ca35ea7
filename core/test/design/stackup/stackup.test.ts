import fc from 'fast-check';
import { mergedNotes } from '@core/design/stackup/assumptions';
import { describe, expect, it } from 'vitest';
import { parseDesign, serializeDesign, withParameter, type DesignFile } from '../../../src/design/file';
import { resolveLine } from '../../../src/design/resolve';
import {
  boardDesign,
  checkedStackupOf,
  editStackup,
  followsStackup,
  stackupOf,
} from '../../../src/design/stackup/design';
import {
  withLayer,
  withLayerMoved,
  withMasks,
  withNewLayer,
  withoutLayer,
  settledTrack,
} from '../../../src/design/stackup/editing';
import { copperIndices } from '../../../src/design/stackup/layers';
import { starterBoard } from '../../../src/design/stackup/starter';
import { LAYOUTS, type Stackup, type StackupLayer, type Track } from '../../../src/design/stackup/types';
import { templateById } from '../../../src/design/templates';
import { withUnit } from '../../../src/design/units';
import { impedanceRowText, impedanceTableCsv } from '../../../src/formats/impedance-table';
import { analyzeSection } from '../../../src/lines/analyze';
import { checkSection } from '../../../src/lines/check-section';
import type { Bracket } from '../../../src/lines/results';
import { impedanceTable, planTable, rowDesign } from '../../../src/studies/impedance-table';
import { withParameters } from '../../../src/studies/solve-design';

const copper = (name: string, more: Partial<StackupLayer> = {}): StackupLayer => ({
  kind: 'copper',
  name,
  thickness: 0.035,
  ...more,
});
const plane = (name: string) => copper(name, { plane: true });
const laminate = (kind: 'core' | 'prepreg', thickness: number, er: number): StackupLayer => ({
  kind,
  name: kind,
  thickness,
  er,
});
const onTrack = (file: DesignFile, track: Track) => editStackup(file, (stackup) => ({ ...stackup, track }));
const withTargets = (file: DesignFile, more: Partial<Stackup>) =>
  editStackup(file, (stackup) => ({ ...stackup, ...more }));

function impedanceOf(file: DesignFile, values = {}): Bracket {
  const { z0, zDiff } = analyzeSection(resolveLine(withParameters(file, values)).section);
  return z0 ?? zDiff;
}

function expectOverlap(a: Bracket, b: Bracket) {
  expect(a.lower).toBeLessThanOrEqual(b.upper);
  expect(b.lower).toBeLessThanOrEqual(a.upper);
}

/** K(k′)/K(k), by the arithmetic-geometric mean. */
function ellipticRatio(k: number): number {
  const mean = (a: number, b: number): number => (Math.abs(a - b) < 1e-15 ? a : mean((a + b) / 2, Math.sqrt(a * b)));
  return mean(1, Math.sqrt(1 - k * k)) / mean(1, k);
}

describe('the section of a stackup', () => {
  const starter = starterBoard();
  const masked = { t: 0.035, etch: 70, h: 0.2, er: 4.2, tMask: 0.02, erMask: 3.8 };

  it.each([
    ['single', 'microstrip-masked', { W: 0.3 }],
    ['pair', 'microstrip-pair-masked', { W: 0.2, S: 0.15 }],
    ['coplanar', 'coplanar-grounded-masked', { W: 0.3, S: 0.15, G: 1 }],
  ] as const)('is the template’s for a masked %s line, on either face', (layout, id, sizes) => {
    const expected = impedanceOf(templateById(id).file, { ...masked, ...sizes });
    for (const layer of ['L1', 'L4']) expectOverlap(impedanceOf(onTrack(starter, { layout, layer }), sizes), expected);
  });

  it('leaves out the mask of a bare line, and fills cleared copper with resin', () => {
    const even = editStackup(starter, (stackup) => withLayer(stackup, 4, { er: 4.2 }));
    const deep = onTrack(even, { layout: 'single', layer: 'L1', below: 'L3', bare: true });
    const microstrip = { W: 2, h: 0.2 + 0.018 + 1.065, t: 0.035, etch: 70, er: 4.2 };
    expectOverlap(impedanceOf(deep, { W: 2 }), impedanceOf(templateById('microstrip').file, microstrip));
  });

  it('is the template’s for a broadside pair, whose tracks sink into the prepreg', () => {
    const [prepreg, track] = [laminate('prepreg', 0.265, 4.1), { etch: 70 }];
    const layers = [
      plane('A'),
      prepreg,
      copper('B', track),
      laminate('core', 0.25, 4.4),
      copper('C', track),
      prepreg,
      plane('D'),
    ];
    const board = boardDesign('', { layers, track: { layout: 'broadside', layer: 'C', partner: 'B' } });
    const template = templateById('stripline-pair-broadside').file;
    expectOverlap(impedanceOf(board, { W: 0.135 }), impedanceOf(template, { t: 0.035, etch: 70 }));
  });

  it('points the narrow face at the side that the copper is pressed into', () => {
    const layers = [
      plane('A'),
      laminate('core', 0.1, 3),
      copper('B', { etch: 45 }),
      laminate('prepreg', 0.2, 5),
      plane('C'),
    ];
    const drawn = (pressedInto?: 'above') => {
      const board = boardDesign('', withLayer({ layers }, 2, { pressedInto }));
      const { conductors, dielectrics } = resolveLine(withParameter(board, 'W', 0.2)).section;
      const microns = (value: unknown) =>
        JSON.parse(JSON.stringify(value, (_, v) => (typeof v === 'number' ? Math.round(v * 1e6) : v)));
      return [microns(conductors[0].shape).points, microns(dielectrics[0].shape).y0];
    };
    // prettier-ignore
    expect([drawn(), drawn('above')]).toEqual([
      [[[-100, 235], [100, 235], [65, 200], [-65, 200]], 235],
      [[[-100, 200], [100, 200], [65, 235], [-65, 235]], 200],
    ]);
  });

  it('holds each value once, whichever way it is changed', () => {
    const thicker = withParameter(starter, 'h1', '10 mil');
    expect(stackupOf(thicker).layers[2].thickness).toBe('10 mil');
    const back = onTrack(onTrack(thicker, { layout: 'pair', layer: 'L4' }), { layout: 'single', layer: 'L1' });
    expect(back.parameters).toEqual(thicker.parameters);
    const typedOver = parseDesign(serializeDesign(starter).replace('"thickness": "h1"', '"thickness": 0.3'));
    expect(typedOver.parameters?.h1).toBe(0.3);
  });

  it('is made for a file that has none, and survives saving and a change of unit', () => {
    const typed = parseDesign(JSON.stringify({ format: 1, unit: 'mm', stackup: stackupOf(starter) }));
    expect(typed.section).toEqual(starter.section);
    const inMils = parseDesign(serializeDesign(withUnit(typed, 'mil')));
    expect(followsStackup(inMils)).toBe(true);
    expect(Number(stackupOf(inMils).layers[4].thickness) * 0.0254).toBeCloseTo(1.065, 10);
  });

  it('is left alone once it has been redrawn', () => {
    const redrawn = { ...starter, section: { ...starter.section, groundPlanes: [-0.1] } };
    const edited = editStackup(redrawn, (stackup) => withLayer(stackup, 2, { thickness: 0.5 }));
    expect(resolveLine(edited).section).toEqual(resolveLine(redrawn).section);
    expect(stackupOf(edited).layers[2].thickness).toBe(0.5);
  });

  it('can be built for any layout on any layer, after any edits', () => {
    const edits = [
      (stackup: Stackup, i: number) => withNewLayer(stackup, i, 'copper').stackup,
      (stackup: Stackup, i: number) => withNewLayer(stackup, i, 'core').stackup,
      (stackup: Stackup, i: number) => withoutLayer(stackup, i),
      (stackup: Stackup, i: number) => withLayerMoved(stackup, i, 1),
      withMasks,
    ];
    const steps = fc.array(fc.tuple(fc.constantFrom(...edits), fc.nat()), { maxLength: 8 });
    fc.assert(
      fc.property(steps, fc.constantFrom(...LAYOUTS), fc.nat(), (changes, layout, pick) => {
        const file = changes.reduce(
          (old, [edit, i]) => editStackup(old, (stackup) => edit(stackup, i % stackup.layers.length) ?? stackup),
          starter,
        );
        const { layers } = checkedStackupOf(file);
        const coppers = copperIndices(layers);
        const track = settledTrack(layers, { layout, layer: layers[coppers[pick % coppers.length]].name });
        const line = onTrack(file, track);
        expect(followsStackup(parseDesign(serializeDesign(line)))).toBe(true);
        const { section } = resolveLine(line);
        if (section.groundPlanes.length > 0) checkSection(section);
      }),
      { seed: 3, numRuns: 120 },
    );
  });
});

describe('the impedance table', () => {
  const half = laminate('core', 0.5, 4);
  const stripline = boardDesign('Thin', {
    layers: [plane('A'), half, copper('B', { thickness: 0 }), half, plane('C')],
  });
  const quarterOfVacuum = 376.730313412 / 4 / Math.sqrt(4);
  const rowsOf = (more: Partial<Stackup>) => impedanceTable(withTargets(stripline, more)).rows;

  it('gives the sizes at which Cohn’s exact formulas meet the targets', () => {
    const [single, ...pairs] = rowsOf({
      targets: [
        { layout: 'single', z: '50 Ω' },
        { layout: 'pair', z: 100, gap: '8 mil' },
        { layout: 'pair', z: 100, width: 0.3 },
        { layout: 'pair', z: 100 },
        { layout: 'pair', z: 100, zCommon: 35 },
      ],
    }).map(({ found }) => found);
    const tanh = (size: number) => Math.tanh((Math.PI * size) / 2);
    const expectExact = ({ lower, upper }: Bracket, exact: number, target: number) => {
      expect(lower).toBeLessThanOrEqual(exact);
      expect(upper).toBeGreaterThanOrEqual(exact);
      expect(Math.abs(exact / target - 1)).toBeLessThan(3e-4);
    };
    expectExact(single.impedance, quarterOfVacuum * ellipticRatio(tanh(single.width)), 50);
    for (const { width, gap, impedance } of pairs) {
      expectExact(impedance, 2 * quarterOfVacuum * ellipticRatio(tanh(width) / tanh(width + gap)), 100);
    }
    expect([pairs[0].gap, pairs[1].width, pairs[2].gap]).toEqual([0.2032, 0.3, pairs[2].width]);
    const { width, gap, zCommon } = pairs[3];
    expectExact(zCommon, (quarterOfVacuum / 2) * ellipticRatio(tanh(width) * tanh(width + gap)), 35);
  });

  it('snaps to a grid, and opens a row as the line that it solved', () => {
    const board = withTargets(starterBoard(), {
      grid: '1 mil',
      targets: [{ layout: 'coplanar-pair', z: 90, layer: 'L4', gap: 0.15, groundGap: 0.3 }],
    });
    const [row] = impedanceTable(board).rows;
    expect(row.found.width / 0.0254).toBeCloseTo(Math.round(row.found.width / 0.0254), 9);
    expect(Number(impedanceRowText(row, 'metric').width)).toBeCloseTo(row.found.width, 9);
    expectOverlap(impedanceOf(rowDesign(board, row)), row.found.impedance);
  });

  it('explains what cannot be met', () => {
    const [high] = rowsOf({ targets: [{ layout: 'single', z: 150 }], finest: 0.1 });
    expect(high.found).toBeUndefined();
    expect(high.problem).toMatch(/nearest is 97\.1 Ω, at a width of 0\.1 mm \(the minimum allowed\)/);
    const targets = [
      { layout: 'broadside', z: 100, layer: 'L1' },
      { layout: 'single', z: 50, layer: 'L1', below: 'none' },
    ] as const;
    const [lopsided, floating] = impedanceTable(withTargets(starterBoard(), { targets })).rows;
    expect(lopsided.found.impedance.value / lopsided.target).toBeCloseTo(1, 2);
    expect(floating.problem).toMatch(/no reference plane/);
  });

  it.each([
    [{ layout: 'single', z: 'fifty' }, 'stackup.targets[0].z'],
    [{ layout: 'single', z: 50, gap: 1 }, 'stackup.targets[0].gap'],
    [{ layout: 'pair', z: 100, gap: 1, width: 1 }, 'only one of'],
    [{ layout: 'single', z: 50, layer: 'Z' }, 'unknown copper layer'],
    [{ layout: 'single', z: 50, above: 'C' }, '"C" is not above "B"'],
    [{ layout: 'broadside', z: 100 }, 'no two signal layers'],
  ] as const)('refuses the target %j', (target, message) => {
    expect(() => planTable(withTargets(stripline, { targets: [target] }))).toThrow(message);
  });

  it('keeps a layer’s name as text in CSV', () => {
    const board = editStackup(stripline, (stackup) => ({
      ...withLayer(stackup, 2, { name: '=1+1' }),
      targets: [{ layout: 'single', z: 50 }],
    }));
    expect(impedanceTableCsv(impedanceTable(board)).split('\r\n')[1]).toMatch(/^'=1\+1,A,C,Single,50,0\.5\d+,/);
  });
});

it('notes that assume one value for several layers are shown as one', () => {
  const notes = ['F.Mask, permittivity: 3.3.', 'core, permittivity: 4.5.', 'B.Mask, permittivity: 3.3.', 'Etch: 90°.'];
  expect(mergedNotes(notes)).toEqual([
    'F.Mask and B.Mask, permittivity: 3.3.',
    'core, permittivity: 4.5.',
    'Etch: 90°.',
  ]);
});
