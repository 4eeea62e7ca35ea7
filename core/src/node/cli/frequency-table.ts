import type { ResolvedLine } from '../../design/resolved';
import { hertzText } from '../../expressions/hertz-text';
import { constantRows, modeRows, peakPowerText } from '../../figures/frequency/figures';
import { pairRows } from '../../figures/frequency/pair-rows';
import type { AtFrequency } from '../../lines/network/at-frequency';
import { errorSentence, extraDigits } from '../../quantities/estimates';
import { systemOf } from '../../quantities/measures';
import { printable, table } from './output';

/** A line's figures at one frequency, as text for people. A tolerance that was asked for allows more digits. */
export function describeAtFrequency(
  line: ResolvedLine,
  conductors: readonly string[],
  found: AtFrequency,
  tolerance?: number,
): string {
  const { frequency, modes, cutoff, peakPower } = found;
  const figures = [
    [`At ${hertzText(frequency)}`, ...modes.map(({ name }) => (modes.length > 1 ? name : 'Value'))],
    ...modeRows(modes, systemOf(line.unit), tolerance ? extraDigits(tolerance) : 0),
  ];
  const numeric = (rows: string[][]): number[] => rows[0].map((_, j) => j + 1);
  const constants = constantRows(found, conductors, systemOf(line.unit));
  const { zDiff, zCommon = 0, skew = 0 } = found;
  const ofPair = zDiff === undefined ? undefined : { zDiff, zCommon, skew };
  const pair = pairRows(ofPair, modes[0].name === 'even', systemOf(line.unit), modes);
  const tables = [figures, ...(pair.length > 0 ? [[['The pair', 'Value'], ...pair]] : []), constants];
  const notes = [
    ...(cutoff === null ? [] : [`The first higher mode starts at ${hertzText(cutoff, 4)}.`]),
    ...(peakPower ? [peakPowerText(peakPower, line)] : []),
    errorSentence(modes) ?? '',
    ...found.assumptions,
  ];
  return [...tables.map((rows) => table(rows, numeric(rows))), notes.map(printable).join('\n')].join('\n\n');
}
