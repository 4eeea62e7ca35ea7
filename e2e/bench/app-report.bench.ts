import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { CURRENT_RESULTS, launchApp } from '../harness';
import { CURRENT_REPORT, openReport, pdfPages, saveReport } from '../harness/pdf';
import { median, timeCalls, type Row } from './measure';

const DESIGNS = [
  ...['components/transformer', 'problems/heated-plate'],
  ...['microstrip', 'microstrip-masked', 'microstrip-pair', 'stripline', 'stripline-pair'].map(
    (id) => `templates/${id}`,
  ),
  ...['coplanar-grounded', 'coax', 'twinax'].map((id) => `templates/${id}`),
].map((name) => resolve(`assets/${name}.tline`));
const RUNS = 5;

/** In a newly started app with ten designs open: from the click on Report to the preview, and on to the PDF on the disk. */
async function timeInApp(path: string): Promise<Record<'preview' | 'printed', number>> {
  const app = await launchApp({ args: DESIGNS });
  app.page.setDefaultTimeout(180_000);
  try {
    await app.page.waitForSelector(CURRENT_RESULTS);
    const started = performance.now();
    const seconds = (): number => (performance.now() - started) / 1000;
    await openReport(app.page);
    await app.page.getByRole('button', { name: 'Choose all' }).click();
    await app.page.waitForSelector(CURRENT_REPORT);
    const preview = seconds();
    await saveReport(app, 'Save PDF', path);
    return { preview, printed: seconds() };
  } finally {
    await app.close();
  }
}

export async function measure(): Promise<Row[]> {
  const folder = mkdtempSync(join(tmpdir(), 'telegrapher-report-'));
  try {
    const runs: Awaited<ReturnType<typeof timeInApp>>[] = [];
    for (let run = 0; run < RUNS; run++) runs.push(await timeInApp(join(folder, `${run}.pdf`)));
    const pages = pdfPages(join(folder, '0.pdf'));
    if (pages.join().includes('could not be made')) throw new Error('A section is missing.');
    const command = ['core/bin/telegrapher.js', 'export', ...DESIGNS, '--out', join(folder, 'ten.html')];
    const exports = timeCalls(RUNS, () => execFileSync(process.execPath, command, { stdio: 'pipe' }));
    const [preview, printed] = (['preview', 'printed'] as const).map((key) => median(runs.map((run) => run[key])));
    return [
      { what: `Ten-design report, to its preview, median of ${RUNS}`, value: preview, unit: 's' },
      { what: `  to a PDF of ${pages.length} pages`, value: printed, unit: 's', target: { under: 3 } },
      { what: '  as HTML, from the command line', value: median(exports) / 1000, unit: 's', target: { under: 5 } },
    ];
  } finally {
    rmSync(folder, { recursive: true });
  }
}
