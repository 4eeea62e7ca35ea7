import { LAYOUT_LABELS, NO_PLANE, type Track } from '../design/stackup/types';
import { describeTrack, shownTrack, type ImpedanceRow, type ImpedanceTable } from '../studies/impedance-table';
import { csvText, withWarnings, type CsvCell } from './csv';
import { hertzText } from '../expressions/hertz-text';
import { systemOf, type UnitSystem } from '../quantities/measures';
import { unitSymbols } from '../quantities/units';
import { formatBracket, shortNumber } from '../quantities/numbers';
import { figureOf, quantityOf, titled } from '../quantities/quantities';

/** A row as people read it. What does not apply is empty. */
export interface ImpedanceRowText {
  readonly layer: string;
  readonly planes: string;
  readonly layout: string;
  readonly target: string;
  /** Such as `± 10 %`. */
  readonly tolerance: string;
  readonly limits: string;
  readonly width: string;
  readonly topWidth: string;
  readonly gap: string;
  readonly impedance: string;
  readonly bracket: string;
  readonly delay: string;
  readonly loss: string;
  readonly note: string;
}

function planesOf({ above, below }: Track): string {
  return [above, below].filter((name) => name !== undefined && name !== NO_PLANE).join(', ') || NO_PLANE;
}

const layoutOf = ({ layout, bare }: Track): string => `${LAYOUT_LABELS[layout]}${bare ? ', bare' : ''}`;

/** A size on a grid keeps all its digits. One that was converted from another unit has no last digit, and gets four. */
function sizeText(size: number): string {
  const isRound = Number(size.toPrecision(6)) === Number(size.toPrecision(10));
  return String(Number(size.toPrecision(isRound ? 6 : 4)));
}

export function impedanceRowText(row: ImpedanceRow, system: UnitSystem): ImpedanceRowText {
  const { target, within, found, problem } = row;
  const track = shownTrack(row);
  const size = (value?: number): string[] => (value === undefined ? [] : [sizeText(value)]);
  const isOutside = found && Math.abs(found.impedance.value - target) > within.ohms;
  const impedance = found && formatBracket(found.impedance);
  return {
    layer: describeTrack(track),
    planes: planesOf(track),
    layout: layoutOf(track),
    target: String(target),
    tolerance: within.percent === undefined ? `± ${shortNumber(within.ohms)} Ω` : `± ${shortNumber(within.percent)} %`,
    limits: [target - within.ohms, target + within.ohms].map((limit) => shortNumber(limit)).join(' to '),
    width: size(found?.width).join(''),
    topWidth: found ? shortNumber(found.topWidth, 4) : '',
    gap: [...size(found?.gap), ...size(found?.groundGap)].join(' / '),
    impedance: impedance?.value ?? '',
    bracket: impedance ? `${impedance.lower} to ${impedance.upper}` : '',
    delay: found ? formatBracket(found.delay, quantityOf('delay', system).scale).value : '',
    loss: found?.loss === undefined ? '' : figureOf(quantityOf('loss', system), found.loss),
    note: problem ?? (isOutside ? `On the grid it is ${impedance?.value} Ω, which is outside the tolerance.` : ''),
  };
}

export type ImpedanceColumn = Exclude<keyof ImpedanceRowText, 'note' | 'tolerance'>;

const USUAL_COLUMNS: readonly ImpedanceColumn[] = [
  'layer',
  'planes',
  'layout',
  'target',
  'width',
  'topWidth',
  'gap',
  'impedance',
  'bracket',
  'delay',
  'loss',
];
const WORDS: readonly ImpedanceColumn[] = ['layer', 'planes', 'layout', 'target'];

/** The table as people read it, and which of its columns hold words. */
export function impedanceColumns(
  { unit, rows }: ImpedanceTable,
  keys: readonly ImpedanceColumn[] = USUAL_COLUMNS,
): { columns: string[]; rows: string[][]; words: number[] } {
  const [system, symbol] = [systemOf(unit), unitSymbols[unit]];
  const headings: Record<ImpedanceColumn, string> = {
    layer: 'Layer',
    planes: 'Planes',
    layout: 'Layout',
    target: 'Target, Ω',
    limits: 'Limits, Ω',
    width: `Width, ${symbol}`,
    topWidth: `Top width, ${symbol}`,
    gap: `Gap, ${symbol}`,
    impedance: 'Z, Ω',
    bracket: 'Bracket, Ω',
    delay: titled('Delay', quantityOf('delay', system)),
    loss: titled('Loss', quantityOf('loss', system)),
  };
  const cells = rows.map((row) => {
    const text = impedanceRowText(row, system);
    const shown = { ...text, target: `${text.target} ${text.tolerance}`, width: text.width || 'Not met' };
    return keys.map((key) => shown[key]);
  });
  const words = keys.flatMap((key, column) => (WORDS.includes(key) ? [column] : []));
  return { columns: keys.map((key) => headings[key]), rows: cells, words };
}

/** A sentence for each row that misses its target. */
export function missedRows({ unit, rows }: ImpedanceTable): string[] {
  return rows
    .map((row) => impedanceRowText(row, systemOf(unit)))
    .filter(({ note }) => note)
    .map(({ layer, layout, target, note }) => `Not met: ${layer}, ${layout.toLowerCase()}, ${target} Ω. ${note}`);
}

/** What the column of loss holds, and then each doubt about it. */
export function lossNotes({ lossAt, rows }: ImpedanceTable): string[] {
  const doubts = new Map<string, Set<string>>();
  for (const row of rows) {
    for (const text of row.found?.lossWarnings ?? [])
      doubts.set(text, (doubts.get(text) ?? new Set<string>()).add(describeTrack(shownTrack(row))));
  }
  return [
    `Loss is at ${hertzText(lossAt)} and has no bracket. Copper is smooth unless its layer has a roughness.`,
    ...[...doubts].map(([text, layers]) => `Loss on ${[...layers].join(', ')}: ${text}`),
  ];
}

/** The table for a spreadsheet, with a header and every digit. */
export function impedanceTableCells({ unit, lossAt, rows }: ImpedanceTable): CsvCell[][] {
  const lengths = ['Width', 'Gap', 'Gap to ground'].map((name) => `${name} (${unit})`);
  const impedances = ['Impedance', 'Lower', 'Upper', 'Common mode'].map((name) => `${name} (ohm)`);
  return [
    [
      'Layer',
      'Plane above',
      'Plane below',
      'Layout',
      'Target (ohm)',
      ...lengths,
      ...impedances,
      'Effective permittivity',
      'Delay (ps/mm)',
      'Note',
      `Top width (${unit})`,
      'Tolerance (ohm)',
      `Loss at ${hertzText(lossAt)} (dB/m)`,
    ],
    ...rows.map(({ track, target, within, found, problem }) => [
      ...[describeTrack(track), track.above, track.below, layoutOf(track), target],
      ...[found?.width, found?.gap, found?.groundGap],
      ...[found?.impedance.value, found?.impedance.lower, found?.impedance.upper, found?.zCommon?.value],
      ...[found?.epsEff.value, found && found.delay.value * 1e9, problem],
      ...[found?.topWidth, within.ohms, found?.loss],
    ]),
  ];
}

/** The byte-order mark makes Excel read names and notes as UTF-8. */
export function impedanceTableCsv(table: ImpedanceTable, warnings: readonly string[] = []): string {
  return `\ufeff${csvText(withWarnings(impedanceTableCells(table), [...warnings, ...lossNotes(table).slice(1)]))}`;
}
