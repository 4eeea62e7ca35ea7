import { warningLines } from './warning-lines';

/** Null, undefined and numbers that are not finite give an empty cell. */
export type CsvCell = string | number | null | undefined;

/** A table as RFC 4180 text, with every digit of its numbers and a decimal point in every locale. */
export function csvText(rows: readonly (readonly CsvCell[])[]): string {
  return rows.map((row) => `${row.map(cellText).join(',')}\r\n`).join('');
}

/** A table as the clipboard holds it for a spreadsheet. A figure that is given as text keeps its trailing zeros. */
export function clipboardText(rows: readonly (readonly string[])[]): string {
  const pasted = (cell: string): string =>
    /^[−-]?[\d.]+(e-?\d+)?$/.test(cell) ? cell.replace('−', '-') : withoutFormula(cell.replace(/\s+|"/g, ' ').trim());
  return rows.map((row) => `${row.map(pasted).join('\t')}\n`).join('');
}

/** A spreadsheet runs text that starts with one of these as a formula, unless an apostrophe comes first. */
function withoutFormula(text: string): string {
  return /^(\s*[=+\-@＝＋－＠]|[\t\r])/.test(text) ? `'${text}` : text;
}

function cellText(cell: CsvCell): string {
  if (typeof cell !== 'string') return Number.isFinite(cell) ? String(cell) : '';
  const text = withoutFormula(cell);
  return /[",;\t\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** CSV has no comments, so warnings follow the last heading, where they disturb no column. */
export function withWarnings(
  [heading, ...rows]: readonly (readonly CsvCell[])[],
  warnings: readonly string[],
): CsvCell[][] {
  return [[...heading, ...warningLines(warnings)], ...rows.map((row) => [...row])];
}
