import { InputError } from '../../errors';

export const MAX_TABLE_BYTES = 64 * 2 ** 20;
/** Room for 1000 × 1000 values as x, y, z columns. */
const MAX_CELLS = 4_200_000;

/** Stands for a cell that the spreadsheet took for a date, as some locales do with "1.5". */
export const DATE = '(a date)';

/** Text is trimmed, and an empty cell is ''. */
export type Cell = string | number;

export interface Row {
  /** From 1, as a spreadsheet or an editor counts it. */
  readonly number: number;
  readonly cells: readonly Cell[];
}

/** The rows of a file that are not blank. */
export interface Sheet {
  readonly name?: string;
  /** What parted the cells, if they came from text. */
  readonly separator?: string;
  readonly rows: readonly Row[];
}

/** A, B, … Z, AA for 0, 1, … */
export function columnLetters(column: number): string {
  return (column >= 26 ? columnLetters(Math.floor(column / 26) - 1) : '') + String.fromCharCode(65 + (column % 26));
}

export function placeOf(row: Row, column: number): string {
  return `row ${row.number}, column ${columnLetters(column)}`;
}

export function cellAt(row: Row, column: number): Cell {
  return row.cells[column] ?? '';
}

export function checkCellCount(count: number): void {
  if (count > MAX_CELLS) throw new InputError('', `the table has more than ${MAX_CELLS / 1e6} million cells`);
}

/** Takes off padding, and the invisible marks that come with text copied from a page. */
export function tidy(text: string): string {
  return text.replace(/[\u200b-\u200f\u202a-\u202e\u2060\ufeff]/g, '').trim();
}

export function checkTableSize({ length }: Uint8Array | string): void {
  if (length > MAX_TABLE_BYTES) throw new InputError('', `the table is larger than ${MAX_TABLE_BYTES / 2 ** 20} MB`);
}
