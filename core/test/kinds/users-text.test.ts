import { strFromU8, unzipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { SaxesParser } from 'saxes';
import { expect, test } from 'vitest';
import { parseDesign } from '@core/design/file';
import { Cursor } from '@core/formats/kicad/s-expression';
import { readTouchstone } from '@core/formats/touchstone-reader/read';
import { exportDesign } from '@core/node/library/export';
import { exportReport } from '@core/node/library/report';

/** It would be a formula, an element, a new cell, a new line of a deck or the end of a list, if it were let. */
const awkward = (name: string) => `=1+1${name}</title><evil a='b'>&x;"),;\\\r\nEVIL\u2028EVIL\x01\x1b[0m$&`;
const TEXT_KEYS = ['name', 'description', 'notes', 'material', 'layer', 'text', 'author', 'revision', 'board'];

function withAwkwardText(fixture: string, change = (file) => file) {
  const text = readFileSync(new URL(`../fixtures/format-1/${fixture}.tline`, import.meta.url), 'utf8');
  const file = change({ description: '', notes: '', ...JSON.parse(text) });
  const spoilt = (key, value) => (TEXT_KEYS.includes(key) && typeof value === 'string' ? awkward(value) : value);
  return parseDesign(JSON.stringify(file, spoilt));
}

function expectXml(text: string) {
  const parser = new SaxesParser();
  parser.on('opentag', ({ name }) => expect(name).not.toMatch(/^(evil|f)$/));
  parser.write(text).close();
}

const expectNoOwnLine = (text: string) => expect(text).not.toMatch(/^EVIL|[^ -~\r\n\t]/m);

const CHECKS = {
  html(text) {
    expect(text.includes('&#60;evil')).toBe(true);
    expect(text.includes('<evil')).toBe(false);
  },
  svg: expectXml,
  xlsx: (bytes) => Object.values(unzipSync(bytes)).forEach((part) => expectXml(strFromU8(part))),
  csv(text) {
    const { data, errors } = Papa.parse<string[]>(text, { delimiter: ',' });
    expect(errors).toEqual([]);
    expect(data.flat().filter((cell) => /^(=|EVIL)/.test(cell))).toEqual([]);
  },
  s2p(text) {
    expectNoOwnLine(text);
    expect(readTouchstone(text, 'a.s2p').warnings).toEqual([]);
  },
  cir: expectNoOwnLine,
  dxf(text) {
    expectNoOwnLine(text);
    const codes = text
      .trimEnd()
      .split('\r\n')
      .filter((_, line) => line % 2 === 0);
    expect(codes.filter((code) => !/^\d+$/.test(code))).toEqual([]);
  },
  kicad_mod(text) {
    expectNoOwnLine(text);
    const cursor = new Cursor(text);
    expect(cursor.enterRoot('footprint')).toBe(true);
    expect(cursor.rest().at(-1)?.[0]).toBe('pad');
    cursor.finish();
  },
  tline: (text) => expect(parseDesign(text).name).toContain('<evil'),
};

const asCircuit = (file) => ({ ...file, component: { ...file.component, solve: 'circuit' } });
const asPlainLine = (file) => ({
  ...file,
  layout: { ...file.layout, shapes: [{ rect: [0, 100, 300, 120] }], vias: [], resistors: [] },
});
const overFewPoints = (file) => ({ ...file, frequency: { from: '10 MHz', to: '100 MHz', points: 3, length: 10 } });

test.each([
  ['layout', asPlainLine, ['html', 'svg', 's2p', 'dxf', 'kicad_mod']],
  ['measurement', undefined, ['html', 'xlsx', 'svg', 'csv']],
  ['stackup-scan', undefined, ['html', 'svg']],
  ['stackup-fab-sheet', overFewPoints, ['html', 'csv', 's2p', 'cir']],
  ['component-notch', asCircuit, ['html', 'svg', 'csv', 's2p', 'dxf', 'kicad_mod', 'tline']],
  ['guide-ridged', undefined, ['html', 'svg']],
])('the text of a user stays text in every file made of %s', async (fixture, change, extensions) => {
  const design = withAwkwardText(fixture, change);
  // A board's table and its curves take many solves, and the smaller board has them too.
  const sections = fixture === 'stackup-scan' ? ['drawing', 'materials', 'scan', 'notes'] : undefined;
  for (const extension of extensions) {
    const isReport = extension === 'html' || extension === 'xlsx';
    const { content } = await (isReport
      ? exportReport([design], extension, { sections })
      : exportDesign(design, extension));
    CHECKS[extension](content);
  }
});
