import { version } from '../../package.json';
import { csvText } from '../formats/csv';
import { writeWorkbook, type WorkbookSheet } from '../formats/tables/xlsx-write';
import { faultText, type Part, type Report } from './model';
import { warningLines } from '../formats/warning-lines';

function remarksOn(parts: readonly Part[]): string[] {
  const remarks = parts.map(({ title, fault, unmet }) => [title, fault ? faultText(fault) : unmet]);
  return remarks.flatMap(([title, remark]) => (remark ? [`${title}: ${remark}`] : []));
}

/** A sheet that lists the designs and what is missing from them, then each section's sheets. */
function sheetsOf({ title, date, chapters }: Report): WorkbookSheet[] {
  const designs = chapters.map(({ name, kind, summary, warnings, parts }, index) => [
    index + 1,
    name,
    kind,
    summary,
    [...warnings, ...remarksOn(parts)].join('\n'),
  ]);
  const sheets = chapters.flatMap(({ parts }, index) =>
    parts
      .flatMap(({ sheets = [] }) => sheets)
      .map((sheet) => (chapters.length > 1 ? { ...sheet, name: `${index + 1} ${sheet.name}` } : sheet)),
  );
  const rows = [
    ['', 'Design', 'Kind', 'Result', 'Remarks'],
    ...designs,
    [],
    ['', title, date, `Telegrapher ${version}`],
  ];
  return [{ name: 'Designs', rows }, ...sheets];
}

export function reportWorkbook(report: Report): Uint8Array {
  return writeWorkbook(sheetsOf(report));
}

/** A lone table as it is, or else every sheet under its name. The byte-order mark makes Excel read it as UTF-8. */
export function reportCsv(report: Report): string {
  const sheets = sheetsOf(report);
  if (sheets.length !== 2) return `\ufeff${csvText(sheets.flatMap(({ name, rows }) => [[name], ...rows, []]))}`;
  // Beside the headings, a warning is seen and disturbs no column.
  const [headings, ...rows] = sheets[1].rows;
  const warnings = report.chapters.flatMap((chapter) => warningLines(chapter.warnings));
  return `\ufeff${csvText([[...headings, ...warnings], ...rows])}`;
}
