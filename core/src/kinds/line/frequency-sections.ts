import type { Control } from '../../control';
import type { ResolvedLine } from '../../design/resolved';
import type { DesignFile } from '../../design/types';
import { metresPer } from '../../design/units';
import { lineModel } from '../../lines/frequency/model';
import { withErrors } from '../../lines/network/estimated-point';
import { pointOf, responseOf } from '../../lines/network/response';
import { doubtsAbout } from '../../studies/doubts';
import { powerStudy } from '../../studies/power';
import { quantityText } from '../../quantities/prefixed';
import { constantsTable } from '../../formats/exports/constants-file';
import { checkSize, sweepSettings } from '../../formats/exports/request';
import { ResponseCharts } from '../../figures/frequency/charts';
import { constantRows } from '../../figures/frequency/figures';
import { powerAssumptions, powerChart, powerRows } from '../../figures/power';
import { errorSentence } from '../../quantities/estimates';
import { systemOf } from '../../quantities/measures';
import { chartFigure, chartFigures, paragraph, warnings } from '../../report/blocks';
import type { Content } from '../../report/model';
import { designFrequencyTable } from './design-frequency';

function lengthText(metres: number, { unit }: ResolvedLine): string {
  if (systemOf(unit) === 'metric') return quantityText(metres, { unit: 'm', prefixed: true }, 6);
  return quantityText(metres / metresPer.in, { unit: 'in' }, 4);
}

/** The doubts that these frequencies add to those at the head of the chapter. */
function doubtsAt(file: DesignFile, frequencies: readonly number[]): string[] {
  const told = doubtsAbout(file);
  return doubtsAbout(file, { frequencies }).filter((doubt) => !told.includes(doubt));
}

export function frequencySection(file: DesignFile, line: ResolvedLine, control: Control): Content {
  const settings = sweepSettings(file, line);
  checkSize({ line, settings });
  const { from, to, at, length, reference, references = [reference] } = settings;
  const band = { from: Math.min(from, at), to: Math.max(to, at) };
  const model = lineModel(line.section, band, { ...control, errorBand: { from: at, to: at } });
  const [response, spot] = [responseOf(model, settings, control), withErrors(model, pointOf(model, at))];
  const { conductors } = model.analysis;
  const charts = new ResponseCharts(response, settings.spacing, systemOf(line.unit));
  const [impedance, , permittivity] = charts.wave();
  const specs = [
    ...[...charts.loss(), impedance, permittivity, ...charts.scattering()],
    ...(conductors.length === 2 ? charts.mixedMode().slice(0, 1) : []),
    ...(conductors.length > 1 ? charts.crosstalk(0) : []),
  ];
  const [columns, ...rows] = constantRows(spot, conductors, systemOf(line.unit));
  return {
    blocks: [
      { table: designFrequencyTable(file, line, spot) },
      { table: { columns, rows } },
      paragraph([errorSentence(spot.modes) ?? '', ...model.assumptions].join(' '), 'muted'),
      ...warnings([...doubtsAt(file, [from, to]), ...response.warnings.map(({ text }) => text)]),
      chartFigures(specs),
      paragraph(
        `S-parameters are for ${lengthText(length, line)} of line between ports of ` + `${references.join(', ')} Ω.`,
        'muted',
      ),
    ],
    sheets: [{ name: 'Frequency', rows: constantsTable(response) }],
  };
}

export function powerSection(file: DesignFile, line: ResolvedLine, control: Control): Content {
  const study = powerStudy(file, control);
  const { frequencies, air, vacuum } = study.curve;
  const [[label, value], ...details] = powerRows(study, line);
  const table = { columns: ['Quantity', 'Value'], rows: details, words: [0, 1] };
  const rows = [
    ['Frequency (Hz)', 'Maximum average power in air (W)', 'Maximum average power in vacuum (W)', 'Peak power (W)'],
    ...frequencies.map((frequency, k) => [frequency, air?.[k], vacuum?.[k], study.peakPower]),
  ];
  return {
    blocks: [
      { headline: { label, value } },
      { table },
      { figures: [chartFigure('power', powerChart(study), 'full')] },
      ...warnings([...doubtsAt(file, [study.atLimit.frequency]), ...study.warnings.map(({ text }) => text)]),
      paragraph(powerAssumptions(study, line).join(' '), 'muted'),
    ],
    sheets: [{ name: 'Power', rows }],
  };
}
