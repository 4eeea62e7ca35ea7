import { describe, expect, test } from 'vitest';
import { starterBoard } from '@core/design/stackup/starter';
import { analyzeLine, exportDesign, exportReport, loadDesign, withFrequency, withValues } from '@core/index';
import { kindOf } from '@core/kinds';
import { subjectOf } from '@core/kinds/chapter';
import { asItStands } from '@core/kinds/heading';

/** The words of a report's page, with a bar for each tag. */
async function pageOf(design, sections?) {
  const { content } = await exportReport([design], 'html', { sections });
  return content.replace(/^[^]*<body>/, '').replace(/(<[^>]*>)+/g, '|');
}

describe('a line', () => {
  test('that was saved under its template’s old words is described from its values', async () => {
    const description = 'A coplanar waveguide over a ground plane, on 20 mil RO4350B.';
    const saved = { ...(await loadDesign('coplanar-grounded')), description, target: undefined };
    const page = await pageOf(withValues(saved, { h: '10 mil' }), ['materials', 'results']);
    expect(page).not.toContain('20 mil');
    expect(page).toMatch(/Substrate: 0.254 mm [^|]*RO4350B/);
    expect(page).toContain('No target is saved');
    expect(await pageOf(withValues(saved, { er: 4.1 }), ['materials'])).not.toContain('RO4350B');
  });

  test('is judged against its target, and has its doubts at the head', async () => {
    // In air, 59.958 Ω × ln 3 = 65.87 Ω.
    const coax = withValues(await loadDesign('coax'), { d: 1, D: 3, er: 1 });
    const page = await pageOf({ ...coax, target: { value: 60, within: '5%' }, hatch: 1 }, ['results']);
    expect(page).toMatch(/outside its target of 60 Ω ± 5 %.*no effect: hatch.*\(57 to 63 Ω\): Z0 is 9.79 % above it/);
    expect(await pageOf({ ...coax, target: { value: 65 } }, ['results'])).toContain('Within the target');
  });

  test('in mils has its wavelength and length at the design frequency, per inch', async () => {
    const metric = withValues(await loadDesign('coax'), { d: '1 mm', D: '3 mm', er: 4, tanD: 0 });
    const design = withFrequency({ ...metric, unit: 'mil' }, { at: '5 GHz', from: '4 GHz', to: '6 GHz', points: 3 });
    const page = await pageOf(design, ['frequency']);
    const figure = (label) => Number(page.split(`|${label}|`)[1].split('|')[0]);
    // Half of c / f, which is 2360.6 mil.
    expect(figure('Guided wavelength, mil') / 1180.3).toBeCloseTo(1, 2);
    expect(figure('Physical length, mil') / 295.07).toBeCloseTo(1, 2);
    expect(page).toContain('At the design frequency, 5 GHz');
    expect(page).not.toMatch(/dB\/m|ps\/mm|pF\/m/);
  });

  test('that was redrawn loses its template’s name, but never the user’s own', async () => {
    const plain = await loadDesign('microstrip');
    const covered = { ...plain, section: { ...plain.section, groundPlanes: [0, 5] } };
    expect(await asItStands(covered)).toMatchObject({ name: 'Custom line', description: undefined });
    const own = { name: 'Feed', description: 'To the antenna.' };
    expect(await asItStands({ ...covered, ...own })).toMatchObject(own);
  });
});

test('a board shows the widths of its table, and no other', async () => {
  const board = starterBoard();
  const design = { ...board, stackup: { ...board.stackup, targets: [{ layout: 'single', z: 50, layer: 'L1' }] } };
  const page = await pageOf(design);
  expect(page).toContain('Board · 4 copper layers');
  expect(page).toContain('1 of 1 impedances met');
  expect(page).not.toMatch(/Track width|Z0|trial track/);
  expect(await pageOf(design, ['results'])).toContain('Its width is not from the impedance table');
});

test('a board that is solved as a line says that its width is a guess, until it is given one', () => {
  expect(analyzeLine(starterBoard()).warnings).toEqual([expect.stringContaining('trial track')]);
  expect(analyzeLine(withValues(starterBoard(), { W: 0.3 })).warnings).toEqual([]);
});

test.each([
  ['taper', { profile: 'exponential' }, 'Taper'],
  ['taper', { zLoad: 75, line: 'stripline' }, 'Klopfenstein taper'],
  ['transformer', { response: 'binomial' }, 'Transformer'],
  ['coupler', { line: 'stripline-pair' }, 'Coupler'],
  ['low-pass-stepped', { form: 'lumped' }, 'Low-pass filter'],
])('the starter %s with %o is called %s, and loses its description', async (id, values, name) => {
  const starter = await loadDesign(id);
  expect(await asItStands(starter)).toEqual(starter);
  expect(await asItStands(withValues(starter, values))).toMatchObject({ name, description: undefined });
});

test('an export’s comments drop an outdated name too', async () => {
  const { content } = await exportDesign(withValues(await loadDesign('low-pass-stepped'), { form: 'lumped' }), 's2p');
  expect(content).not.toMatch(/stepped/i);
});

test('an example problem keeps its words on another grid, but not with another equation', async () => {
  const example = await loadDesign('cube-poisson');
  const changed = (change) => asItStands({ ...example, problem: { ...example.problem, ...change } });
  expect(await changed({ grid: 5 })).toMatchObject({ name: example.name, description: example.description });
  expect(await changed({ equation: 'uxx + uyy + uzz = u' })).toMatchObject({
    name: 'Edited field problem',
    description: undefined,
  });
});

test.each(['microstrip', 'coax', 'band-pass', 'resistor-heat'])(
  '%s is offered the sections that it has',
  async (name) => {
    const design = await loadDesign(name);
    const offered = kindOf(design).sections(design);
    expect(Object.keys((await subjectOf(design, offered, {})).sections).sort()).toEqual([...offered].sort());
  },
);

test('an ordinary grounded coplanar line states that its grounds are stitched, and warns of nothing', async () => {
  const { warnings, atFrequency } = await analyzeLine(await loadDesign('coplanar-grounded'), { frequency: 1e10 });
  expect(warnings).toEqual([]);
  expect(atFrequency.assumptions).toEqual([expect.stringContaining('stitched')]);
});
