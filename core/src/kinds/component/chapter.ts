import type { Control } from '../../control';
import { fieldsOf } from '../../components/list';
import { writeQuantity } from '../../components/wording';
import { resolveComponent } from '../../design/component/resolve';
import type { DesignFile } from '../../design/types';
import { buildAsDrawn } from '../../studies/components/design';
import type { ComponentResult } from '../../studies/components/result';
import { componentCharts } from '../../figures/components/charts';
import { componentDrawing } from '../../figures/components/drawing';
import { basisText, componentExtensions, verdictText } from '../../figures/components/summary';
import { componentTables, figureText, limitText, type TextTable } from '../../figures/components/tables';
import type { WorkbookSheet } from '../../formats/tables/xlsx-write';
import {
  chartFigure,
  joined,
  once,
  PAGE_WIDTH,
  paragraph,
  warnings,
  type Made,
  type Subject,
} from '../../report/blocks';
import { dielectricsText, materialsSection, parametersContent } from '../../report/materials';
import type { Content, SectionId } from '../../report/model';

const REFUSED = { absent: 'the component cannot be made as specified' };

function verdictOf({ met, checks = [] }: ComponentResult): string {
  return met ? 'Meets the specification' : checks.length > 0 ? 'Misses the specification' : 'Cannot be made';
}

function sheetOf({ title, columns, rows, note }: TextTable): WorkbookSheet {
  const cells = rows.map((row) =>
    row.map((cell) => (cell !== '' && Number.isFinite(Number(cell)) ? Number(cell) : cell)),
  );
  return { name: title, rows: [columns, ...cells, ...(note ? [[note]] : [])] };
}

function layoutSection(result: ComponentResult): Made {
  const svg = componentDrawing(result, { width: PAGE_WIDTH });
  if (!svg) return REFUSED;
  const tables = componentTables(result).slice(0, 1);
  const caption = result.line ? `${result.title}. Line: ${result.line.name}.` : `${result.title}.`;
  return {
    blocks: [{ figures: [{ name: 'drawing', svg, caption }] }, ...tables.map((table) => ({ table }))],
    sheets: tables.map(sheetOf),
  };
}

/** What the widths are for: the rest of the line's dimensions, and its materials. */
function lineSection(file: DesignFile): Content | undefined {
  const { line } = resolveComponent(file);
  if (!line) return undefined;
  const fixed = line.resolved.parameters.filter(({ name }) => !line.vary.includes(name));
  return joined(parametersContent({ ...line.resolved, parameters: fixed }), materialsSection(line.file, line.resolved));
}

/** What was asked for, in the words of the form. */
function specificationTable(file: DesignFile): TextTable {
  const { spec, unit } = resolveComponent(file);
  const values = new Map<string, unknown>(Object.entries(spec));
  const rows = (file.component ? fieldsOf(file.component) : []).flatMap((field) => {
    const value = values.get(field.key);
    if (field.type === 'choice') return typeof value === 'string' ? [[field.label, field.choices[value] ?? value]] : [];
    if (field.type === 'text') return typeof value === 'string' ? [[field.label, value]] : [];
    return typeof value === 'number' && Number.isFinite(value)
      ? [[field.label, writeQuantity(value, field.unit, unit)]]
      : [];
  });
  return { title: 'Specification', columns: ['Quantity', 'Asked for'], rows };
}

function resultsSection(file: DesignFile, result: ComponentResult): Content {
  const { checks = [], figures = [], notes = [], met, unit } = result;
  const show = (figure: Parameters<typeof figureText>[0]): string =>
    Object.values(figureText(figure, unit)).join(' ').trim();
  const rows = [
    ...checks.map((check) => [check.label, show(check), limitText(check), check.met ? 'Met' : 'Not met']),
    ...figures.map((figure) => [figure.label, show(figure), '', '']),
  ];
  const tables = [specificationTable(file), ...componentTables(result).slice(1)];
  const siUnit = (name: string): string => (name === 'length' ? 'm' : name);
  const cells = [
    ['Quantity', 'Value', 'Unit', 'Limit', 'Verdict'],
    ...checks.map((check) => [
      check.label,
      check.value,
      siUnit(check.unit),
      limitText(check),
      check.met ? 'Met' : 'Not met',
    ]),
    ...figures.map((figure) => [figure.label, figure.value, siUnit(figure.unit)]),
    [verdictText(result)],
  ];
  return {
    blocks: [
      { headline: { label: result.title, value: verdictOf(result), detail: verdictText(result), failed: !met } },
      ...(rows.length > 0
        ? [{ table: { columns: ['Quantity', 'Value', 'Limit', 'Verdict'], rows, words: [0, 3] } }]
        : []),
      ...warnings(result.warnings),
      ...tables.map((table) => ({ table })),
      ...[basisText(result) ?? [], notes].flat().map((note) => paragraph(note, 'muted')),
    ],
    sheets: [{ name: 'Results', rows: cells }, ...tables.map(sheetOf)],
    unmet: met ? undefined : verdictText(result),
  };
}

function responseSection(result: ComponentResult): Made {
  const charts = componentCharts(result);
  if (charts.length === 0 || componentExtensions(result).length === 0) return REFUSED;
  const { frequencies = [], traces = [], isIdealCircuit } = result.response ?? {};
  const columns = traces.flatMap(({ name, ideal, real }): [string, number[]][] => [
    [`${name}, ${isIdealCircuit ? 'circuit' : 'ideal'} (dB)`, ideal],
    ...(real ? [[`${name}, as built (dB)`, real] as [string, number[]]] : []),
  ]);
  const rows = [
    ['Frequency (Hz)', ...columns.map(([name]) => name)],
    ...frequencies.map((frequency, k) => [frequency, ...columns.map(([, values]) => values[k])]),
  ];
  const isWide = (index: number): boolean => index === 0 || charts.length === 2;
  return {
    blocks: [
      {
        figures: charts.map(({ id, label, spec }, index) =>
          chartFigure(id, { title: label, ...spec }, isWide(index) ? 'full' : 'half'),
        ),
      },
    ],
    sheets: frequencies.length > 0 ? [{ name: 'Response', rows }] : [],
  };
}

const METHODS: Readonly<Record<ComponentResult['basis'], string>> = {
  ideal: 'The response is that of ideal elements. It is not bracketed.',
  circuit:
    'Each piece of line was sized with the field solver, and the response is that of the pieces in a circuit. It is not bracketed.',
  'full-wave':
    'The dimensions were tuned on a circuit of field-solved lines, and the response is that of the whole layout by the method of moments. Its error is estimated from two grids, and is not bracketed.',
};

export function subjectOf(
  file: DesignFile,
  control: Control,
  _chosen: readonly SectionId[],
  solved?: ComponentResult,
): Subject {
  const result = once(async () => solved ?? (await buildAsDrawn(file, control)).result);
  return {
    titles: { materials: 'Line and materials', frequency: 'Response' },
    makeUp: () => {
      const { line } = resolveComponent(file);
      return line && dielectricsText(line.file, line.resolved);
    },
    sections: {
      drawing: async () => layoutSection(await result()),
      materials: () => lineSection(file),
      results: async () => resultsSection(file, await result()),
      frequency: async () => responseSection(await result()),
    },
    summary: async () => `${(await result()).title}: ${verdictOf(await result()).toLowerCase()}`,
    method: async () => METHODS[(await result()).basis],
  };
}
