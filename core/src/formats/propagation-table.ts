import { DB_PER_NEPER } from '../constants';
import type { PropagationTable } from '../design/measurement/stored';
import { decodeText } from '../design/text';
import { InputError } from '../errors';
import { quoted } from '../expressions/wording';
import { wavenumber } from '../networks/extraction/propagation';
import { delimitedSheet } from './tables/delimited';
import { isMissing, isNumeric, quantityReaders } from './tables/numerals';
import { cellAt, checkTableSize, type Row } from './tables/sheet';

const HERTZ: Readonly<Record<string, number>> = { hz: 1, khz: 1e3, mhz: 1e6, ghz: 1e9, thz: 1e12 };
const METRES: Readonly<Record<string, number>> = { m: 1, cm: 1e-2, mm: 1e-3, in: 0.0254, inch: 0.0254, ft: 0.3048 };
const HEADINGS = {
  frequency: /freq|(?<![a-z])[kmgt]?hz\b/,
  epsEff: /eps|[εϵ]|dk|permittivity|er_? ?eff/,
  beta: /beta|β/,
  loss: /loss|atten|alpha|α/,
};
const SPREAD = /std|sigma|uncert|error|fitted|model|warning/;
const EXAMPLE = 'such as "Frequency (GHz), Effective Dk, Loss (dB/mm)"';

/** The last row that names the loss, with any row of units under it. */
function headingsOf(above: readonly Row[]): string[] {
  const texts = above.map(({ cells }) => cells.map((cell) => String(cell).toLowerCase()));
  const namesLoss = texts.map((cells) => cells.some((text) => HEADINGS.loss.test(text)));
  const own = texts.slice(namesLoss.lastIndexOf(true));
  return own[0].map((_, column) => own.flatMap((cells) => cells[column] ?? []).join(' '));
}

/** A table of effective permittivity, or the phase constant, and loss against frequency. Its headings give the units. */
export function readPropagationTable(bytes: Uint8Array): PropagationTable {
  checkTableSize(bytes);
  const { rows, separator } = delimitedSheet(decodeText(bytes));
  const start = rows.findIndex(({ cells }) => cells.filter(isNumeric).length >= 2);
  if (start < 1) throw new InputError('', `a table needs a row of headings, ${EXAMPLE}, and rows of numbers`);
  const headings = headingsOf(rows.slice(0, start));
  const columnOf = (pattern: RegExp): number => headings.findIndex((text) => pattern.test(text) && !SPREAD.test(text));
  const [frequency, epsEff, beta, loss] = Object.values(HEADINGS).map(columnOf);
  const phase = epsEff >= 0 ? epsEff : beta;
  if (Math.min(frequency, phase, loss) < 0) {
    throw new InputError('', `a table needs columns of frequency, effective permittivity and loss, ${EXAMPLE}`);
  }
  const unitOf = (column: number, pattern: RegExp, example: string): string[] => {
    const found = pattern.exec(headings[column]);
    if (found) return found.slice(1);
    throw new InputError('', `the heading ${quoted(headings[column])} needs its unit, such as ${example}`);
  };
  const [hertz] = unitOf(frequency, /(?<![a-z])([kmgt]?hz)\b/, '(GHz)');
  const [level, per] = unitOf(loss, /(db|np) ?\/ ?([cm]?m|inch|in|ft)\b/, '(dB/mm)');
  const [phasePer] = epsEff >= 0 ? ['m'] : unitOf(beta, /rad ?\/ ?([cm]?m|inch|in|ft)\b/, '(rad/m)');

  const columns = [frequency, phase, loss];
  // Our own tables say which rows can be trusted.
  const trusted = headings.indexOf('trusted');
  const filled = rows
    .slice(start)
    .filter((row) => cellAt(row, trusted) !== 'no' && !columns.some((column) => isMissing(cellAt(row, column))));
  const reader = quantityReaders(filled, { separator }, [])();
  const points = filled
    .map((row) => {
      const [f, wave, attenuation] = columns.map((column) => reader.read(row, column));
      const at = f * HERTZ[hertz];
      return {
        at,
        epsEff: epsEff >= 0 ? wave : (wave / METRES[phasePer] / wavenumber(at)) ** 2,
        loss: (attenuation * (level === 'np' ? DB_PER_NEPER : 1)) / METRES[per],
      };
    })
    .filter((point) => point.at > 0 && point.epsEff > 0)
    .sort((a, b) => a.at - b.at)
    .filter(({ at }, k, sorted) => k === 0 || at > sorted[k - 1].at);
  if (points.length === 0) throw new InputError('', 'the table has no row with a frequency and a permittivity above 0');
  // Some programs write loss as a gain.
  const sign = points.filter((point) => point.loss < 0).length > 0.9 * points.length ? -1 : 1;
  return {
    frequency: Float64Array.from(points, ({ at }) => at),
    epsEff: Float64Array.from(points, (point) => point.epsEff),
    loss: Float64Array.from(points, (point) => sign * point.loss),
  };
}
