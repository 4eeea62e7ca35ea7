import fc from 'fast-check';
import { strToU8, unzipSync, strFromU8, zipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { InputError } from '@core/errors';
import { readTable } from '@core/formats/tables/read';
import { csvText } from '@core/formats/csv';
import { tableRows } from '@core/formats/tables/write';
import { workbookSheets } from '@core/formats/tables/xlsx-read';
import { writeWorkbook } from '@core/formats/tables/xlsx-write';
import { fitSurface } from '@core/splines/methods';
import { tabulate } from '@core/splines/table';

const fixture = (name) => readFileSync(new URL(`../../fixtures/tables/${name}`, import.meta.url));
const matrix = fixture('slab-line.csv').toString().trim();
const [head, ...body] = matrix.split(/\r?\n/).map((line) => line.split(','));
const points = body.flatMap(([x, ...values]) => values.map((value, j) => [x, head[j + 1], value]));
const join = (rows, separator = ',') => rows.map((row) => row.join(separator)).join('\n');
const columns = join([['d/b', 'W/b', 'Z0 (Ω)'], ...points]);
const commas = (text, separator) => text.replaceAll(',', separator).replaceAll('.', ',');
const numbers = ({ table: { x, y, values } }) => [x, y, values].map((part) => [...part]);
const clean = [body.map(([x]) => +x), head.slice(1).map(Number), points.map(([, , z]) => +z)];

test("the paper's table gives its value, and its first entry is flagged", async () => {
  const { table, warnings } = await readTable(fixture('slab-line.csv'));
  expect(fitSurface(table, 'bspline').value(0.37, 2.35)).toBeCloseTo(73.86939, 5);
  expect(warnings).toEqual([expect.stringMatching(/^row 2, column B: 80.83 at d\/b = 0.32, W\/b = 1.5 .* 80.63$/)]);
});

test.each(
  Object.entries({
    'semicolons and decimal commas': commas(matrix, ';'),
    'pasted from a German spreadsheet': commas(matrix, '\t'),
    'quoted decimal commas': join([head, ...body].map((row) => row.map((cell) => `"${cell.replace('.', ',')}"`))),
    'lined up with spaces': join([head, ...body], '   '),
    'pasted without its corner': join([head.slice(1), ...body], '\t'),
    'UTF-8 with a mark': Buffer.from(`\ufeff${columns}`),
    'UTF-16': Buffer.from(`\ufeff${matrix.replaceAll(',', '\t')}`, 'utf16le'),
    'Windows-1252': Buffer.from(`Maße in µm\r\n${commas(matrix, ';')}`, 'latin1'),
    'titles, blank rows and a footnote': `Slab line, 2011\ner,1,b,5\n,,\n${matrix.replaceAll('\n', '\n\n')}\nSource: Table I`,
    'settings above the table': `size,6,7\n\n${matrix}`,
    'a margin': `\n${matrix.replace(/^/gm, ',,')}`,
    'descending axes': join([head, ...body.toReversed()].map(([x, ...rest]) => [x, ...rest.toReversed()])),
    'units in the cells of the header': join([head.map((y, j) => (j ? `W = ${y} mm` : y)), ...body]),
    columns,
    'columns with no header, backwards': join(points.toReversed(), ' '),
    'columns with an index': join([['', 'a', 'b', 'c'], ...points.map((row, k) => [k, ...row])]),
    'columns with the value first': join(points.map(([x, y, z]) => [z, x, y])),
    'a workbook from another program': fixture('slab-line.xlsx'),
  }),
)('%s', async (_, input) => {
  expect(numbers(await readTable(input))).toEqual(clean);
});

test('units come from the header, or from a row of their own', async () => {
  for (const header of ['W [µm],h / mm,Z0 (Ω)', 'W,h,Z0\nµm,(mm),Ω']) {
    const { table } = await readTable(`${header}\n${join(points)}`);
    expect(Object.values(table.labels).flatMap(Object.values)).toEqual(['W', 'µm', 'h', 'mm', 'Z0', 'Ω']);
  }
});

test.each(
  [
    [matrix.replace('75.24', ''), 'row 4, column D: the value is missing'],
    [matrix.replace(',66.38', ''), 'row 7, column H: the value is missing'],
    [matrix.replace('75.24', '7S.24'), 'row 4, column D: "7S.24" is not a number'],
    [matrix.replace('75.24', '75,24'), 'row 4, column I: this value has no y above it'],
    [matrix.replace('75.24', '75.24k'), 'row 4, column D: "75.24k" does not match'],
    [matrix.replace('0.38', '0.34'), 'row 5: d/b = 0.34 repeats row 3'],
    [matrix.replace('1.75', '1.5'), 'row 1, column C: W/b = 1.5 repeats row 1, column B'],
    [matrix.replace('0.36', '"0.36'), 'row 4: a quotation mark is not closed'],
    [`${columns}\n0.32,1.5,80.63`, 'row 44: the node d/b = 0.32, W/b = 1.5 repeats row 2'],
    [columns.replace('0.32,2.00,82.32\n', ''), 'near row 3: the node d/b = 0.32, W/b = 2 is missing'],
    [columns.replace('0.32,2.00', '3.2,2.00'), 'row 4, column A: no other row has 3.2'],
    [',1,2\n1,"1,234",5\n2,6,7', 'row 2, column B: "1,234" may be 1234 or 1.234'],
    ['1,2,3\n4,5,6\n7,8,9', 'choose the layout'],
    [join(points.map((row) => [...row, 7])), 'there are 4 columns'],
    [columns.replace('0.32', '#DIV/0!'), 'row 2, column A: "#DIV/0!" is not a number'],
    ['', 'the table is empty'],
    ['1,'.repeat(5e6), 'more than 4.2 million cells'],
  ].map(([input, message]) => [message, input]),
)('refuses with: %s', async (message, input) => {
  await expect(readTable(input)).rejects.toThrow(message);
});

test('options settle what a file leaves open', async () => {
  expect((await readTable(',1,2\n1,"1,234",5\n2,6,7', { decimal: ',' })).table.values[0]).toBe(1.234);
  expect((await readTable(matrix.replace('75.24', 'n/a'), { missingAsHoles: true })).table.values[16]).toBeNaN();
  expect(numbers(await readTable(join(points.map((row) => [7, ...row])), { columns: ['B', '3', 'D'] }))).toEqual(clean);
  const book = writeWorkbook([
    { name: 'Few', rows: points.slice(0, 14) },
    { name: 'All', rows: points },
  ]);
  await expect(readTable(book)).rejects.toThrow('"Few", "All" all hold numbers');
  expect(numbers(await readTable(book, { sheet: 'all' }))).toEqual(clean);
});

test('a saved table reads back exactly, with its holes and labels', async () => {
  const labels = { x: { name: 'W', unit: 'µm' }, y: { name: 'er', unit: '' }, value: { name: 'odd.z0', unit: 'Ω' } };
  const axis = fc.uniqueArray(fc.integer({ min: -9999, max: 9999 }), { minLength: 2, maxLength: 6 });
  const value = fc.oneof(fc.constant(NaN), fc.double({ min: 1e-30, max: 1e30, noNaN: true }), fc.constant(1.234));
  const property = fc.asyncProperty(axis, axis, fc.infiniteStream(value), async (x, y, values) => {
    const nodes = (counts) => Float64Array.from(counts, (count) => count / 1000).sort();
    const table = tabulate(nodes(x), nodes(y), () => values.next().value, labels);
    for (const saved of [csvText(tableRows(table)), await writeWorkbook([{ name: 'Z0', rows: tableRows(table) }])])
      expect((await readTable(saved)).table).toEqual(table);
  });
  await fc.assert(property, { seed: 4, numRuns: 100 });
});

test('text in a workbook stays text, and sheets get names that Excel takes', () => {
  const cells = ['=1+1', '007', '<a & "b">', '_x0041_\x01😀', 1.5];
  const sheets = workbookSheets(
    writeWorkbook([
      { name: 'a/b', rows: [cells] },
      { name: 'A:B', rows: [] },
    ]),
  );
  expect(sheets.map(({ name }) => name)).toEqual(['a b', 'A B (2)']);
  expect(sheets[0].rows[0].cells).toEqual(cells);
});

test('a cell that the spreadsheet turned into a date is not read as a number', async () => {
  const parts = unzipSync(
    writeWorkbook([
      {
        name: 'T',
        rows: [
          ['x', 1, 45413],
          [1, 2, 3],
          [2, 3, 4],
        ],
        headerRows: 0,
      },
    ]),
  );
  const edit = (path, from, to) => (parts[path] = strToU8(strFromU8(parts[path]).replace(from, to)));
  edit('xl/styles.xml', 'numFmtId="0" fontId="1"', 'numFmtId="16" fontId="1"');
  edit('xl/worksheets/sheet1.xml', 'r="C1"', 'r="C1" s="1"');
  await expect(readTable(zipSync(parts))).rejects.toThrow(/row 1.*date/);
});

test('a zip bomb is refused, even when it lies about its size', async () => {
  const bomb = Buffer.from(zipSync({ 'xl/workbook.xml': new Uint8Array(101 * 2 ** 20) }, { level: 1 }));
  await expect(readTable(bomb)).rejects.toThrow('unpacks to more than 100 MB');
  bomb.writeUInt32LE(100, 22);
  await expect(readTable(bomb)).rejects.toThrow('unpacks to more than 100 MB');
}, 60_000);

test('a damaged file gives a table or an InputError, and nothing else', async () => {
  const edit = fc.tuple(fc.nat(), fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from(',;\n"\t .-e'))));
  const samples = [
    Buffer.from(matrix),
    Buffer.from(columns),
    Buffer.from(',1,2\n1,2,3\n2,4,5'),
    fixture('slab-line.xlsx'),
  ];
  const property = fc.asyncProperty(
    fc.constantFrom(...samples),
    fc.array(edit, { maxLength: 8 }),
    fc.nat(),
    async (sample, edits, cut) => {
      const bytes = Uint8Array.from(sample).subarray(0, cut % 4 ? undefined : cut % sample.length);
      for (const [at, byte] of edits) bytes[at % bytes.length] = byte;
      try {
        fitSurface((await readTable(bytes, { missingAsHoles: cut % 3 === 0 })).table);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    },
  );
  await fc.assert(property, { seed: 4, numRuns: 1000 });
});
