import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseDesign } from '@core/design/file';
import { resolveLine } from '@core/design/resolve';
import { followsStackup } from '@core/design/stackup/design';
import { decodeText } from '@core/design/text';
import { readTable } from '@core/formats/tables/read';
import { doubtsAbout } from '@core/studies/doubts';

test('a stray byte spoils only itself, and Windows-1252 is not taken for UTF-8', () => {
  expect(decodeText(Buffer.concat([Buffer.from('35 µm, 50 Ω // '), Buffer.of(0xe9)]))).toBe('35 µm, 50 Ω // \ufffd');
  // The bytes of ß and » together are valid UTF-8.
  expect(decodeText(Buffer.from('«Maß» 35 µm', 'latin1'))).toBe('«Maß» 35 µm');
});

test('full-width digits are numbers', async () => {
  const { table } = await readTable(Buffer.from(',１．５,2\n－１,3,４ｅ１\n2,5,6\n'));
  expect([table.x, table.y, table.values].map((numbers) => [...numbers])).toEqual([
    [-1, 2],
    [1.5, 2],
    [3, 40, 5, 6],
  ]);
});

/** A design whose name is these bytes. */
const named = (hex) =>
  parseDesign(
    Buffer.concat([
      Buffer.from('{"format":1,"component":{"kind":"line"},"name":"'),
      Buffer.from(hex, 'hex'),
      Buffer.from('"}'),
    ]),
  );

test.each([
  ['cbe8ede8ff20efe8f2e0ede8ff', 'Линия питания'],
  ['837d8343834e838d83588367838a8362837690fc9848', 'マイクロストリップ線路'],
  ['cea2b4f8cfdf', '微带线'],
  ['b6a5b2e3', '顶层'],
  ['b3bbbc68', '頂層'],
  ['955c96ca', '表面'],
  ['31c3fe', '1층'],
  ['cde8e7', 'Низ'],
  ['f7c5d2c8', 'Верх'],
  ['c3f1e1ececde', 'Γραμμή'],
  ['67b3f3776e61', 'główna'],
  ['43f474e920e974e920e020333520b56d2c20b1bd20b043', 'Côté été à 35 µm, ±½ °C'],
  ['4772f6df6520fc626572', 'Größe über'],
])('a name in a legacy encoding, %s, is %s', (hex, name) => {
  expect(named(hex).name).toBe(name);
  expect(doubtsAbout(named(hex))).toEqual([]);
});

// Words of no trade: Chinese in GBK, Greek in Windows-1253 and Russian in Windows-1251.
test.each(['c4e3bac3', 'c1e8deede1', 'c4eeec'])('the name %s, whose encoding cannot be told, is warned of', (hex) => {
  expect(doubtsAbout(named(hex))).toEqual([expect.stringMatching(/garbled/)]);
});

test.each([
  ['cp1253', '313020d9b7636d'],
  ['gbk', '313020a6b8a1a4636d'],
  ['cp949', '313020a5d8a1a4636d'],
  ['cp932', '31302083b68145636d'],
  ['big5', '313020a35ba150636d'],
])('a resistivity of 10 Ω·cm in %s is 10 S/m', (_, hex) => {
  const [before, after] = JSON.stringify({
    format: 1,
    unit: 'mm',
    section: {
      groundPlanes: [0],
      dielectrics: [{ er: 11.7, sigma: '?', shape: { layer: [0, 0.5] } }],
      conductors: [{ name: 'track', shape: { circle: [0, 1, 0.1] } }],
    },
  }).split('?');
  const file = parseDesign(Buffer.concat([Buffer.from(before), Buffer.from(hex, 'hex'), Buffer.from(after)]));
  expect(resolveLine(file).section.dielectrics[0].sigma).toBeCloseTo(10, 9);
});

test('XML is read in the code page that it declares, and a final Ctrl-Z is dropped', () => {
  const xml = Buffer.from('<?xml version="1.0" encoding="windows-1254"?><a>\xfdl\xfdk</a>\x1a', 'latin1');
  expect(decodeText(xml)).toMatch(/<a>ılık<\/a>$/);
});

test('a board whose keys a tool has sorted still follows its stackup', () => {
  const board = parseDesign(readFileSync(new URL('../fixtures/format-1/stackup-scan.tline', import.meta.url)));
  const sorted = JSON.stringify(board, (_, value) =>
    value?.constructor === Object ? Object.fromEntries(Object.entries(value).sort()) : value,
  );
  expect(followsStackup(parseDesign(sorted))).toBe(true);
});
