import type { Page } from '@playwright/test';
import { readFile, writeFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { CURRENT_RESULTS, expect, test } from './harness/shared-app';
import { openReport, pdfPages, saveReport } from './harness/pdf';
import { button, newDesign, saved, showView } from './harness/steps';

const BOARD = resolve(import.meta.dirname, '../core/test/fixtures/kicad/six-layer.kicad_pcb');
const CURRENT_TABLE = '[data-testid=impedance-table][data-state=current]';
const cell = (page: Page, group: string, name: string) =>
  page.getByRole('group', { name: group, exact: true }).getByLabel(name, { exact: true });

async function firstWidth(page: Page) {
  await page.waitForSelector(CURRENT_TABLE);
  return Number(await page.getByTestId('width').first().textContent());
}

test('imports a board, synthesises 50 Ω, undoes, saves, reopens and exports a PDF', async ({ app, page }, testInfo) => {
  await newDesign(page, 'Board');
  await page.getByTestId('board-file').setInputFiles(BOARD);
  await expect(page.getByTestId('assumed')).toContainText('dielectric 3, permittivity: 4.5');
  await showView(page, 'Impedances');
  await page.getByRole('group', { name: 'Target 2' }).getByLabel('Remove target').click();
  await showView(page, 'Stackup');
  const width = await firstWidth(page);
  await expect(page.getByTestId('impedance-row')).toHaveCount(4);

  await test.step('a layer is edited, refused and put back', async () => {
    const height = cell(page, 'dielectric 1.1', 'Thickness');
    await height.fill('-1');
    await expect(page.getByRole('group', { name: 'dielectric 1.1' })).toContainText('must be more than 0');
    await expect(button(page, 'Save as CSV')).toBeDisabled();
    await height.fill('8 mil');
    expect(await firstWidth(page)).toBeGreaterThan(1.4 * width);
    await app.menu('undo');
    await expect(height).toHaveValue('0.1');
    expect(await firstWidth(page)).toBe(width);
  });

  await test.step('a target out of reach is explained, and the table is saved', async () => {
    await showView(page, 'Impedances');
    await button(page, 'Target').click();
    await cell(page, 'Target 2', 'Layer').selectOption('F.Cu');
    await cell(page, 'Target 2', 'Impedance').fill('150');
    await page.waitForSelector(CURRENT_TABLE);
    await expect(page.getByTestId('impedance-row').nth(1)).toContainText('the minimum allowed');
    const table = await saved(app, testInfo.outputPath('table.csv'), () => button(page, 'Save as CSV').click());
    expect(String(table)).toContain(`F.Cu,none,In1.Cu,Single,50,${width},`);
  });

  await test.step('a row opens as a line, which is saved and opened again', async () => {
    await page.getByTestId('impedance-row').first().click();
    await page.waitForSelector(CURRENT_RESULTS);
    await expect(page.getByTestId('parameter-W')).toHaveValue(String(width));
    expect(Number(await page.getByTestId('z0-value').textContent())).toBeCloseTo(50, 1);
    await page.getByLabel('Layout').selectOption('pair');
    await expect(page.getByTestId('results')).toContainText('Differential impedance');
    await page.getByTestId('parameter-h1').fill('0.125');
    await app.chooseFile(testInfo.outputPath('line.tline'));
    await app.menu('save-as');
    await expect.poll(() => app.title()).toContain('line.tline');
    await writeFile(testInfo.outputPath('copy.tline'), await readFile(testInfo.outputPath('line.tline')));
    await app.chooseFile(testInfo.outputPath('copy.tline'));
    await app.menu('open');
    await expect.poll(() => app.title()).toContain('copy.tline');
    await showView(page, 'Stackup');
    await expect(cell(page, 'dielectric 1.1', 'Thickness')).toHaveValue('0.125');
    await showView(page, 'Impedances');
    await expect(cell(page, 'Target 2', 'Impedance')).toHaveValue('150');
  });

  await test.step('the board’s report is a PDF that holds the impedance table', async () => {
    await page.getByTestId('tab').filter({ hasText: 'six-layer' }).click();
    const shown = await firstWidth(page);
    await openReport(page);
    await page.getByTestId('report').waitFor();
    await expect(page.getByLabel('Frequency response')).toHaveCount(0);
    await saveReport(app, 'Save PDF', testInfo.outputPath('board.pdf'));
    const text = pdfPages(testInfo.outputPath('board.pdf')).join('');
    expect(text).toMatch(new RegExp(`F\\.Cu +GND +Single +50 ± 10 % +${shown} +${shown} +(49\\.9|50\\.0)`));
    expect(text).toContain('Not met: F.Cu, single, 150');
    expect(text).toContain('dielectric 3, permittivity: 4.5');
  });
});

test('a line follows its board until its own layers are edited, and the fab sheet is one page', async ({
  app,
  page,
}, testInfo) => {
  const tab = (name: string) => page.getByTestId('tab').filter({ hasText: name });
  await newDesign(page, 'Board');
  await page.waitForSelector(CURRENT_TABLE);
  await page.getByTestId('impedance-row').first().click();
  await tab('Four-layer').click();
  await cell(page, 'prepreg 1', 'Thickness').fill('0.1');
  await cell(page, 'L1', 'Etchback').fill('0.02');
  await tab('L1 single').click();
  await expect(page.getByTestId('parameter-h1')).toHaveValue('0.1');
  await expect(page.getByTestId('parameter-etchback1')).toHaveValue('0.02');
  await page.getByTestId('parameter-h1').fill('0.3');
  await button(page, 'Take the board’s layers').click();
  await expect(page.getByTestId('parameter-h1')).toHaveValue('0.1');

  await tab('Four-layer').click();
  await showView(page, 'Impedances');
  await page.getByLabel('Author').fill('Layout team');
  await cell(page, 'Target 1', 'Tolerance').fill('5%');
  const width = await firstWidth(page);
  await saved(app, testInfo.outputPath('sheet.pdf'), () => button(page, 'Fab sheet').click());
  const pages = pdfPages(testInfo.outputPath('sheet.pdf'));
  expect(pages).toHaveLength(1);
  expect(pages[0]).toContain('Layout team');
  expect(pages[0]).toMatch(new RegExp(`47\\.5 to 52\\.5 +${width} +${Number((width - 0.02).toPrecision(4))}`));
});

test('opens a board like a design, and refuses a file that is none', async ({ app, page }, testInfo) => {
  await page.waitForSelector(CURRENT_RESULTS);
  await writeFile(testInfo.outputPath('sheet.kicad_pcb'), '(kicad_sch (version 1))');
  await app.chooseFile(testInfo.outputPath('sheet.kicad_pcb'));
  await app.menu('open');
  await expect(page.getByTestId('notice')).toContainText('this is not a KiCad board');
  await app.chooseFile(BOARD);
  await app.menu('open');
  await expect(cell(page, 'In1.Cu', 'Type')).toHaveValue('plane');
});
