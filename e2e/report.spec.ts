import { decode } from 'fast-png';
import { execFileSync } from 'node:child_process';
import { readFile, writeFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { CURRENT_RESULTS, expect, test } from './harness/shared-app';
import { CURRENT_REPORT, pdfPages, saveReport } from './harness/pdf';
import { savedFigure } from './harness/steps';

const asset = (path: string) => resolve(import.meta.dirname, `../assets/${path}.tline`);
const NAME = '<img src=x onerror=alert(1)> & "feed"';
const NOTES = `<script>document.body.remove()</script>\n${'unbroken'.repeat(40)}\n${'A line of notes.\n'.repeat(70)}The end.`;
/** The margins at the sides are 45 points. */
const MARGIN = 44;

/** The words that Poppler finds outside the side margins. */
function wordsInMargins(path: string): string[] {
  const boxes = execFileSync('pdftotext', ['-bbox', path, '-'], { encoding: 'utf8' });
  const width = Number(/<page width="([\d.]+)"/.exec(boxes)?.[1]);
  return [...boxes.matchAll(/xMin="([-\d.]+)" \S+ xMax="([-\d.]+)" \S+>(.*)<\/word>/g)]
    .filter(([, left, right]) => Number(left) < MARGIN - 2 || Number(right) > width - MARGIN + 2)
    .map((match) => match[3]);
}

test('reports a line, a component and a problem, and saves figures', async ({ app, page }, testInfo) => {
  const out = (name: string) => testInfo.outputPath(name);
  const line = JSON.parse(await readFile(asset('templates/coax'), 'utf8'));
  await writeFile(out('feed.tline'), JSON.stringify({ ...line, name: NAME, notes: NOTES }));
  await app.drop(asset('components/ladder'), asset('problems/heated-plate'), out('feed.tline'));
  const preview = page.frameLocator('[data-testid=report-preview]').locator('body');
  await expect.poll(() => app.title()).toContain('feed.tline');
  await page.waitForSelector(CURRENT_RESULTS);
  const z0 = await page.getByTestId('z0-value').innerText();

  await test.step('the cross-section, a 3D view and a chart are saved as figures', async () => {
    expect(String(await savedFigure(app, out('section.svg')))).toMatch(/^<svg [^]*<image [^]*Potential, V/);
    const png = await savedFigure(app, out('section.png'));
    const { width = 0 } = (await page.getByTestId('section').boundingBox()) ?? {};
    expect(Math.abs(png.readUInt32BE(16) - 2 * width)).toBeLessThanOrEqual(2);
    // Beside the ruler, in the lower left corner, there is only its text.
    const { data, channels, width: across, height } = decode(png);
    const inked = Array.from({ length: 300 }, (_, x) => data[channels * ((height - 49) * across + 20 + x)]);
    expect(inked.filter((red, x) => red < 128 && inked[x - 1] >= 128).length).toBeGreaterThan(3);
    await page.getByRole('radio', { name: '3D' }).check();
    await page.getByTestId('stage').waitFor();
    // A blank picture packs into a few kilobytes.
    expect((await savedFigure(app, out('stage.png'))).length).toBeGreaterThan(100_000);
    await page.getByRole('radio', { name: 'Frequency' }).check();
    await page.waitForSelector('[data-testid=frequency-export]:enabled');
    expect(String(await savedFigure(app, out('chart.svg')))).toContain('Loss, dB/m');
  });

  await test.step('File > Export leads to the preview, which follows the choices', async () => {
    await app.menu('export');
    await page.getByRole('dialog').getByRole('button', { name: 'Report' }).click();
    await page.getByRole('button', { name: 'Choose all' }).click();
    await page.waitForSelector(CURRENT_REPORT);
    for (const text of [NAME, `${z0} Ω`, 'Meets the specification', 'Field problem', 'Smith chart, 50']) {
      await expect(preview).toContainText(text);
    }
    await preview.getByRole('link', { name: NAME }).click();
    await expect(preview.getByRole('heading', { name: NAME })).toBeInViewport();
    await page.getByLabel('Materials').uncheck();
    await expect(preview).not.toContainText('Conductivity');
    await page.getByLabel('Title', { exact: true }).and(page.getByRole('textbox')).fill(NAME);
    await page.keyboard.press('Enter');
  });

  for (const [paper, size] of [
    ['A4', /59[45]\.\d+ x 84[12]/],
    ['Letter', /612 x 792/],
  ] as const) {
    await test.step(`on ${paper}, pages are numbered, nothing is clipped and no heading is stranded`, async () => {
      const path = out(`${paper}.pdf`);
      await page.getByRole('radio', { name: paper }).check();
      await saveReport(app, 'Save PDF', path);
      expect(execFileSync('pdfinfo', [path], { encoding: 'utf8' })).toMatch(size);
      const pages = pdfPages(path);
      for (const text of [z0, '<script>document.body.remove()</script>', 'The end.'])
        expect(pages.join()).toContain(text);
      for (const [index, text] of pages.entries()) {
        const [last, footer] = text
          .split('\n')
          .map((row) => row.trim())
          .filter(Boolean)
          .slice(-2);
        expect(footer.replace(/\s+/g, ' ')).toBe(`${NAME} Page ${index + 1} of ${pages.length}`);
        // Only the last page of a design may be nearly empty.
        if (/^\s*(?!\s|\d +\S)/.test(pages[index + 1] ?? '1 end'))
          expect(text.trim().split(/\n+/).length).toBeGreaterThan(10);
        expect(text.trim()).not.toMatch(/^(\d\.\d+ +Method and version|Left out)/);
        expect(last).not.toMatch(/^\d\.\d+ +[A-Z][a-z ]+$/);
      }
      expect(wordsInMargins(path)).toEqual([]);
    });
  }

  await test.step('the page and the numbers are saved', async () => {
    await saveReport(app, 'Save HTML', out('report.html'));
    // The preview adds a rule of its own after the page.
    const previewed = await page.getByTestId('report-preview').getAttribute('srcdoc');
    expect(await readFile(out('report.html'), 'utf8')).toBe(previewed?.replace(/<style>[^<]*<\/style>$/, ''));
    await saveReport(app, 'Save CSV', out('report.csv'));
    expect(await readFile(out('report.csv'), 'utf8')).toContain(`Z0,${z0.slice(0, 4)}`);
    await saveReport(app, 'Save workbook', out('report.xlsx'));
    expect(await readFile(out('report.xlsx'), 'latin1')).toContain('xl/workbook.xml');
  });

  await test.step('an edit reaches the report, and a page to be printed runs no script', async () => {
    await app.menu('notes');
    await page.getByRole('textbox', { name: /notes/i }).fill('Second issue.');
    await expect(preview).toContainText('Second issue.');
    const printed = await page.evaluate(async () => {
      const html = '<p id="word">still</p><script>word.textContent = "ran"</script>';
      return [...(await Reflect.get(window, 'telegrapher').printPdf(html, 'A4'))];
    });
    await writeFile(out('script.pdf'), Uint8Array.from(printed));
    expect(pdfPages(out('script.pdf'))[0]).toContain('still');
  });

  await test.step('a file dropped on the preview opens', async () => {
    await expect(async () => {
      await app.drop(asset('templates/stripline'));
      await expect(page.getByTestId('tab').last()).toHaveText('stripline.tline', { timeout: 2000 });
    }).toPass();
  });
});
