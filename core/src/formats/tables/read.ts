import { decodeText } from '../../design/text';
import { InputError } from '../../errors';
import { quoted } from '../../expressions/wording';
import { findOutliers, type Outlier } from '../../splines/outliers';
import { describePoint, type Table } from '../../splines/table';
import { type Block, findBlock, isNumberRow } from './block';
import { columnLabels, readColumns, repeatsCoordinates } from './column-layout';
import { lacksCorner, readMatrix } from './matrix-layout';
import { type DecimalMark, isNumeric, quantityReaders } from './numerals';
import { cellAt, checkTableSize, placeOf, type Sheet } from './sheet';

export type TableLayout = 'matrix' | 'columns';

/** Each answers a question that an ambiguous file raises. None is needed otherwise. */
export interface TableOptions {
  readonly layout?: TableLayout;
  readonly decimal?: DecimalMark;
  /** The name of a workbook's sheet. */
  readonly sheet?: string;
  /** The columns of x, y and the value, each by name, letter or number from 1. */
  readonly columns?: readonly string[];
  /** Take empty cells, "n/a" and absent rows as holes. Otherwise they are errors, and only "hole" marks one. */
  readonly missingAsHoles?: boolean;
}

export interface ImportedTable {
  readonly table: Table;
  readonly layout: TableLayout;
  /** Where the first and the last node stood in the file, as "row 2, column B". */
  readonly extent: readonly [first: string, last: string];
  readonly outliers: readonly Outlier[];
  /** What the user should know, each with its row: outliers, rows left out, and the like. */
  readonly warnings: readonly string[];
}

const MAX_WARNINGS = 20;

/** Reads a file's bytes (CSV, TSV or xlsx, told by content) or pasted text. Faults are InputErrors that name the row. */
export async function readTable(input: Uint8Array | string, options: TableOptions = {}): Promise<ImportedTable> {
  const sheet = chooseSheet(await sheetsOf(input), options.sheet);
  const notes: string[] = [];
  const block = findBlock(sheet.rows, notes);
  const layout = options.layout ?? (options.columns ? 'columns' : layoutOf(block, notes));
  const reader = quantityReaders(block.rows, { decimal: options.decimal, separator: sheet.separator }, notes);
  const reading = { x: reader(), y: reader(), value: reader(), missingAsHoles: !!options.missingAsHoles, notes };
  const { table, placeOfNode } =
    layout === 'matrix' ? readMatrix(block, reading) : readColumns(block, reading, options.columns);
  const outliers = findOutliers(table);
  const flagged = outliers.slice(0, MAX_WARNINGS).map(({ i, j, value, expected }) => {
    const point = describePoint(table.labels, table.x[i], table.y[j]);
    return `${placeOfNode(i, j)}: ${value} at ${point} is out of line with its neighbours, which suggest ${Number(expected.toPrecision(4))}`;
  });
  const warnings = [...notes.slice(0, MAX_WARNINGS), ...flagged];
  const unlisted = notes.length + outliers.length - warnings.length;
  if (unlisted > 0) warnings.push(`and ${unlisted} more`);
  const extent = [placeOfNode(0, 0), placeOfNode(table.x.length - 1, table.y.length - 1)] as const;
  return { table, layout, extent, outliers, warnings };
}

async function sheetsOf(input: Uint8Array | string): Promise<Sheet[]> {
  checkTableSize(input);
  const beginsWith = (...signature: number[]): boolean => signature.every((byte, k) => input[k] === byte);
  if (typeof input !== 'string' && beginsWith(0x50, 0x4b, 3, 4))
    return (await import('./xlsx-read')).workbookSheets(input);
  if (beginsWith(0xd0, 0xcf, 0x11, 0xe0)) {
    throw new InputError('', 'this is an old .xls workbook, or one with a password; save it as plain .xlsx or CSV');
  }
  return [(await import('./delimited')).delimitedSheet(decodeText(input))];
}

function chooseSheet(sheets: readonly Sheet[], name?: string): Sheet {
  const names = (some: readonly Sheet[]): string => some.map((sheet) => quoted(sheet.name ?? '')).join(', ');
  if (name !== undefined) {
    if (sheets[0].name === undefined) throw new InputError('sheet', 'only a workbook has sheets');
    const named = sheets.find((sheet) => sheet.name?.toLowerCase() === name.toLowerCase());
    if (named) return named;
    throw new InputError('sheet', `there is no sheet ${quoted(name)}; choose from ${names(sheets)}`);
  }
  const tables = sheets.length > 1 ? sheets.filter(({ rows }) => rows.filter(isNumberRow).length >= 3) : sheets;
  if (tables.length > 1) throw new InputError('', `the sheets ${names(tables)} all hold numbers; choose one (--sheet)`);
  return tables[0] ?? sheets[0];
}

function layoutOf(block: Block, notes: string[]): TableLayout {
  const [first] = block.rows;
  const column = block.columns[0] ?? 0;
  const corner = cellAt(first, column);
  const hasNames = columnLabels(block) !== undefined;
  const repeats = repeatsCoordinates(block);
  if (!isNumeric(corner)) return repeats && hasNames ? 'columns' : 'matrix';
  if (repeats || hasNames || block.columns.length < 3) return 'columns';
  const place = placeOf(first, column);
  if (lacksCorner(block)) {
    notes.push(`row ${first.number}: one cell shorter than the rest, so it is read as the values of y, with no corner`);
    return 'matrix';
  }
  // Programs that can write only numbers put 0 in the corner; gnuplot puts the count of columns.
  if (block.columns.length > 3 && [0, block.columns.length - 1].includes(Number(corner))) {
    notes.push(`${place}: ${corner} is read as the unused corner of a matrix, with y across and x down`);
    return 'matrix';
  }
  const reason =
    'a matrix has a label or a blank in this corner, and x, y, z columns repeat their x and y; this has neither';
  throw new InputError(place, `${reason}, so choose the layout (--layout)`);
}
