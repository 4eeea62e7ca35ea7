import { decode } from 'fast-png';
import fc from 'fast-check';
import { strFromU8, unzipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { SaxesParser } from 'saxes';
import { describe, expect, test } from 'vitest';
import { parseDesign } from '@core/design/file';
import { CancelledError } from '@core/errors';
import { svgText } from '@core/figures/charts/svg';
import { placeDimensions, placeMaterialTags } from '@core/figures/drawing/annotations';
import { colourTable } from '@core/figures/drawing/colour-maps';
import { materialAt } from '@core/figures/drawing/materials';
import { pageView } from '@core/figures/drawing/section-figure';
import { toScreen, toWorld } from '@core/figures/drawing/viewport';
import { writeDesign } from '@core/kinds/export';
import { chapterOf } from '@core/kinds/chapter';
import { reportFile } from '@core/report/files';
import { figuresOf, reportOf, SECTIONS, USUAL_SECTIONS } from '@core/report/model';
import { exportDesign, exportReport, resolveLine, templateById, templates } from '@core/index';

const fixture = (name) => parseDesign(readFileSync(new URL(`../fixtures/format-1/${name}.tline`, import.meta.url)));
const template = (id) => templateById(id).file;
const fileOf = (chapters, type, title?) => reportFile(reportOf(chapters, title), type);
const partOf = (chapter, wanted) => chapter.parts.find(({ section }) => section === wanted);
const rowsOf = (chapter, name) =>
  chapter.parts.flatMap(({ sheets = [] }) => sheets).find((sheet) => sheet.name === name).rows;
const rowOf = (chapter, sheet, name) => rowsOf(chapter, sheet).find(([first]) => first === name);
/** Of an air coax, in Ω. */
const coax = (ratio) => 59.9584916 * Math.log(ratio);

/** What an XML parser finds in a page's body or a drawing. It throws on markup that is not well formed. */
function read(markup) {
  const found = { tags: new Set(), attributes: new Set(), text: '' };
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) => {
    found.tags.add(name);
    for (const key of Object.keys(attributes)) found.attributes.add(key);
  });
  parser.on('text', (text) => (found.text += `${text}|`));
  parser.write(markup.replace(/^[^]*?(?=<body)|<\/html>\s*$/g, '')).close();
  return found;
}

describe('a line', () => {
  test('has every section, and the numbers of the closed forms', async () => {
    const chapter = await chapterOf({ ...fixture('line-studies'), notes: 'For review.' }, SECTIONS);
    expect(chapter.parts.map(({ section, fault, absent }) => fault ?? absent ?? section)).toEqual(
      SECTIONS.filter((section) => section !== 'impedances' && section !== 'scan'),
    );
    const [, , lower, upper] = rowOf(chapter, 'Results', 'Z0');
    expect(lower).toBeLessThanOrEqual(coax(2.3));
    expect(upper).toBeGreaterThanOrEqual(coax(2.3));
    const page = fileOf([chapter], 'html');
    const shown = /lies between ([\d.]+) and ([\d.]+) Ω/.exec(read(page).text).slice(1).map(Number);
    expect(shown[0]).toBeLessThanOrEqual(lower);
    expect(shown[1]).toBeGreaterThanOrEqual(upper);
    expect(rowOf(chapter, 'Surface', 0.5)[3] / coax(6)).toBeCloseTo(1, 4);
    expect(rowOf(chapter, 'Yield', 'Lowest corner')[1] / coax(2.275 / 1.02)).toBeCloseTo(1, 4);
    // The policy apart, the page names no address but its own data.
    expect(page.match(/(?:href="|src="|url\()(?!data:|#)/g)).toBeNull();
  });

  test('a section that fails says why in its place, and the others are made', async () => {
    const chapter = await chapterOf({ ...template('coax'), frequency: { to: '1 Hz' } }, USUAL_SECTIONS);
    const { text } = read(fileOf([chapter], 'html'));
    expect(text).toMatch(/Frequency response\|This section could not be made: frequency.to: the range must rise/);
    expect(text).toContain('The true value lies between');
    expect(text).toContain('yield (no tolerances are saved with the design)');
    expect(fileOf([chapter], 'csv')).toContain('Frequency response: frequency.to');
  });

  test('a design that cannot be solved shows no number, and a cancelled one gives no chapter', async () => {
    const file = { ...template('coax'), parameters: { ...template('coax').parameters, er: 'wide' } };
    const chapter = await chapterOf(file, USUAL_SECTIONS);
    expect(chapter.summary).toMatch(/^Not solved: parameters.er/);
    expect(chapter.parts.flatMap(({ blocks }) => blocks)).toEqual([]);
    const { designs } = await exportReport([file], 'html');
    expect(designs[0].errors[0]).toMatchObject({ name: 'InputError', field: 'parameters.er' });
    const checkpoint = () => {
      throw new CancelledError();
    };
    await expect(chapterOf(template('coax'), ['results'], { checkpoint })).rejects.toThrow(CancelledError);
  });

  test.each(templates.map(({ id }) => id))('the dimensions of %s are all in its drawing, and cover no metal', (id) => {
    const line = resolveLine(template(id));
    const view = pageView(line, 672, 330, true);
    const placed = placeDimensions(line, view);
    const tags = placeMaterialTags(line.section, view, placed);
    const corners = placed.flatMap(({ tag: { box }, handle, dimension }) => [
      [box.x0, box.y0],
      [box.x1, box.y1],
      handle,
      toScreen(view, dimension.from),
    ]);
    expect(placed).toHaveLength(line.dimensions.length);
    expect(corners.filter(([x, y]) => x < 0 || y < 0 || x > view.width || y > view.height)).toEqual([]);
    for (const { box } of tags.filter(({ text }) => text.startsWith('εr'))) {
      const middle = toWorld(view, [(box.x0 + box.x1) / 2, (box.y0 + box.y1) / 2]);
      expect(materialAt(line.section, middle).kind).toBe('dielectric');
    }
  });
});

test('a stackup has its layers and its impedance table, which alone is a plain CSV table', async () => {
  const board = fixture('stackup');
  const file = { ...board, stackup: { ...board.stackup, targets: [{ layout: 'single', z: 50 }] } };
  const chapter = await chapterOf(file, ['impedances']);
  const [row] = Papa.parse(fileOf([chapter], 'csv'), { header: true, dynamicTyping: true }).data;
  expect(row['Impedance (ohm)']).toBeCloseTo(50, 1);
  expect(read(fileOf([chapter], 'html')).text).toContain(`|50 ± 10 %|${row['Width (mm)']}|`);
  // A single line has no gap, and an empty column is left off the page.
  expect(read(fileOf([chapter], 'html')).text).not.toContain('Gap, mm');
  const layers = rowsOf(await chapterOf(file, ['materials']), 'Stackup');
  expect(layers.slice(1).map(([name]) => name)).toEqual(board.stackup.layers.map(({ name }) => name));
});

test('a component has its layout, line, verdict and response; one that cannot be made says so', async () => {
  const file = fixture('component-line-slab');
  const chapter = await chapterOf(file, SECTIONS);
  expect(chapter.parts.map(({ section, fault }) => fault ?? section)).toEqual([
    'drawing',
    'materials',
    'results',
    'frequency',
    'method',
  ]);
  expect(read(fileOf([chapter], 'html')).text).toMatch(/Meets the specification.*\|900 MHz\|.*\|1.1 GHz\|/);
  const refused = await chapterOf({ ...file, component: { ...file.component, z0: 900 } }, SECTIONS);
  expect(partOf(refused, 'results').unmet).toBeDefined();
  expect(read(fileOf([refused], 'html')).text).not.toContain('Meets the');
});

test("a field problem's picture is the right way up, in the page and as a PNG", async () => {
  const problem = {
    domain: { rect: [0, 0, 1, 1] },
    equation: 'uxx + uyy = 0',
    boundary: { all: 'u = x + 3*y' },
    grid: 4,
  };
  const chapter = await chapterOf({ format: 1, problem }, SECTIONS);
  expect(rowOf(chapter, 'Results', 'u, maximum')[1]).toBeCloseTo(4, 9);
  expect(rowsOf(chapter, 'u').at(-1).slice(0, 2)).toEqual([1, expect.closeTo(1, 9)]);
  expect(read(fileOf([chapter], 'html')).text).toContain('uxx + uyy = 0');

  const { x, y, width, height } = figuresOf(partOf(chapter, 'field'))[0].svg.content.find(
    ({ tag }) => tag === 'image',
  ).attributes;
  const png = decode((await exportDesign({ format: 1, problem }, 'png')).content);
  for (const [across, up] of [
    [0.85, 0.15],
    [0.25, 0.95],
  ]) {
    const at =
      png.channels * (Math.round(2 * (y + (1 - up) * height)) * png.width + Math.round(2 * (x + across * width)));
    const entry = 4 * Math.round((255 * (across + 3 * up)) / 4);
    const wanted = colourTable('viridis', false).subarray(entry, entry + 3);
    wanted.forEach((channel, k) => expect(Math.abs(png.data[at + k] - channel)).toBeLessThan(4));
  }
});

test('a figure is chosen by name, and an unknown name lists the others', async () => {
  expect(read((await exportDesign(template('coax'), 'svg', { figure: 'loss' })).content).text).toContain('Loss, dB/m');
  expect(decode((await exportDesign(template('coax'), 'png', { figure: 'smith-chart' })).content).width).toBe(660);
  await expect(exportDesign(template('coax'), 'svg', { figure: 'yield' })).rejects.toThrow('no tolerances are saved');
  await expect(exportDesign(template('coax'), 'svg', { figure: 'los' })).rejects.toThrow(
    'it has drawing, field, loss,',
  );
});

describe("a user's text stays text", () => {
  const HOSTILE = '=1+1"></title></style></svg><script>alert(1)</script><a onclick="x">&amp;\n.end\n# GHz Z MA';
  function saying(text) {
    const { section, ...file } = template('coax');
    const named = (parts) => parts.map((part) => ({ ...part, name: text }));
    const parts = { conductors: named(section.conductors), dielectrics: named(section.dielectrics) };
    return {
      ...file,
      name: text,
      description: text,
      notes: text,
      section: { ...section, ...parts },
      frequency: { to: '1 GHz', points: 5 },
    };
  }

  test('in the page, its figures, the workbook and the CSV', async () => {
    const [plain, hostile] = await Promise.all(
      ['Plain', HOSTILE].map((text) => chapterOf(saying(text), USUAL_SECTIONS)),
    );
    const page = fileOf([hostile, hostile], 'html', HOSTILE);
    const [expected, found] = [fileOf([plain, plain], 'html', 'Plain'), page].map(read);
    expect([found.tags, found.attributes]).toEqual([expected.tags, expected.attributes]);
    expect(found.text.split(HOSTILE).length).toBe(expected.text.split('Plain').length);
    expect(page).not.toContain('<script');
    for (const { svg } of hostile.parts.flatMap(figuresOf)) expect(read(svgText(svg)).tags).not.toContain('script');

    const sheets = Object.entries(unzipSync(fileOf([hostile], 'xlsx'))).filter(([path]) =>
      path.includes('worksheets/'),
    );
    const cells = sheets.map(([, bytes]) => read(strFromU8(bytes)));
    expect(cells.filter(({ tags }) => tags.has('f'))).toEqual([]);
    expect(cells[0].text).toContain(HOSTILE);

    const fields = Papa.parse(fileOf([hostile], 'csv')).data.flat();
    expect(fields).toContain(`'${HOSTILE}`);
    expect(fields.filter((field) => /^\s*[=+@-]/.test(field) && Number.isNaN(Number(field)))).toEqual([]);
  });

  test.each([
    ['s2p', '!'],
    ['cir', '*'],
  ])('in the comments of a .%s file', async (extension, mark) => {
    const [plain, hostile] = await Promise.all(
      ['Plain', HOSTILE].map((text) => writeDesign(saying(text), { extension })),
    );
    const code = ({ content }) =>
      content
        .split(/\r|\n/)
        .filter((line) => !line.startsWith(mark))
        .map((line) => line.replace(/^(\.subckt|\.ends) \w+/, '$1'));
    expect(code(hostile)).toEqual(code(plain));
    expect(hostile.content).toContain('alert(1)');
  });

  test('whatever it is', async () => {
    const chapter = await chapterOf(template('coax'), []);
    fc.assert(
      fc.property(
        fc.string({ unit: fc.oneof(fc.constantFrom(...'<>&"\'/!-['), fc.string({ unit: 'binary', maxLength: 1 })) }),
        (text) => {
          const parts = [{ section: 'notes', title: 'Notes', blocks: [{ text, tone: 'typed' }] }];
          const { tags } = read(fileOf([{ ...chapter, name: text, description: text, parts }], 'html', text));
          expect([...tags]).toEqual(['body', 'header', 'div', 'b', 'span', 'h1', 'p', 'section', 'h3']);
        },
      ),
      { seed: 5, numRuns: 60 },
    );
  });
});
