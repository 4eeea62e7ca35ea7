import type { Table } from '../../splines/table';
import { cornerText } from './labels';
import { HOLE } from './numerals';

/** The table as a matrix: labels in the corner, y across the first row, x down the first column, and "hole" for NaN. */
export function tableRows({ x, y, values, labels }: Table): (string | number)[][] {
  const row = (at: number, i: number): (string | number)[] => [
    at,
    ...Array.from(values.subarray(i * y.length, (i + 1) * y.length), (value) => (Number.isNaN(value) ? HOLE : value)),
  ];
  return [[cornerText(labels), ...y], ...Array.from(x, row)];
}
