import type { Control } from '../../control';
import { DEFAULT_FREQUENCY, resolveFrequency, withFrequency, type FrequencySettings } from '../../design/frequency';
import type { ResolvedLine } from '../../design/resolved';
import type { DesignFile } from '../../design/types';
import { InputError } from '../../errors';
import type { LineModel } from '../../lines/frequency/types';
import { signalsOf } from '../../lines/nets';
import { quantityText } from '../../quantities/prefixed';
import type { TouchstoneVersion } from '../touchstone';
import { warningLines } from '../warning-lines';

export interface ExportOptions {
  /** Of the file to be written, without its dot, as in `s2p`. */
  readonly extension: string;
  readonly touchstone?: TouchstoneVersion;
  /** A pair's S-parameters as differential and common modes. */
  readonly mixedMode?: boolean;
}

export interface ExportRequest extends ExportOptions {
  readonly file: DesignFile;
  readonly line: ResolvedLine;
  readonly settings: FrequencySettings;
  /** About the design, over the band of the file. */
  readonly doubts: readonly string[];
}

export interface Exported {
  readonly content: string | Uint8Array;
  readonly warnings: readonly string[];
  /** Says how the file falls short of its tolerance, if it does. It is still worth writing. */
  readonly unmet?: string;
}

/** A module that writes one kind of file. */
export interface LineWriter {
  write(request: ExportRequest, control: Control): Exported | Promise<Exported>;
}

export function warningsOf({ doubts }: ExportRequest, { warnings }: Pick<LineModel, 'warnings'>): string[] {
  return [...doubts, ...warnings.map(({ text }) => text)];
}

/** The comments that say what a file holds. */
export function provenance(request: ExportRequest, model: Pick<LineModel, 'warnings' | 'assumptions'>): string[] {
  const { line, settings } = request;
  const units = { length: ` ${line.unit}`, angle: ' deg', number: '' };
  return [
    `Telegrapher design: ${line.name}`,
    ...line.parameters.map(
      ({ name, value, kind }) => `Parameter ${name} = ${Number(value.toPrecision(9))}${units[kind]}`,
    ),
    `Length: ${quantityText(settings.length, { unit: 'm', prefixed: true }, 9)}`,
    ...model.assumptions,
    ...warningLines(warningsOf(request, model)),
  ];
}

/** About 80 MB of Touchstone text. */
const MOST_ENTRIES = 2e6;

/** The most points of a sweep whose S-parameters have no more than so many entries in all. */
export function mostPoints({ section }: ResolvedLine, entries: number = MOST_ENTRIES): number {
  return Math.floor(entries / (2 * signalsOf(section).length) ** 2);
}

export function checkSize({ line, settings }: Pick<ExportRequest, 'line' | 'settings'>): void {
  const most = mostPoints(line);
  if (settings.points > most) throw new InputError('frequency.points', `may be at most ${most} for this many signals`);
}

/** The design's settings. Unless it states its points, it has no more than can be exported. */
export function sweepSettings(file: DesignFile, line: ResolvedLine): FrequencySettings {
  const points = file.frequency?.points ?? Math.min(DEFAULT_FREQUENCY.points, mostPoints(line));
  return resolveFrequency(withFrequency(file, { points }));
}
