import type { Page } from '@playwright/test';
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { matchedLine } from '../harness/matched-line';
import { expect, test, type App } from '../harness/shared-app';
import { button, newDesign, showView } from '../harness/steps';

const BOARD = resolve(import.meta.dirname, '../../core/test/fixtures/kicad/known-sections.kicad_pcb');

/** A tab with work that takes a while, in the order of the tabs. */
interface Work {
  /** The test id of what shows its state. */
  readonly panel: string;
  /** Starts it anew. */
  readonly edit: (page: Page) => Promise<void>;
  readonly expectKept: (page: Page) => Promise<void>;
}

const SCAN: Work = {
  panel: 'scan',
  edit: (page) => page.getByLabel('Scan /SLOT').check(),
  async expectKept(page) {
    await expect(page.getByLabel('Scan /SLOT')).toBeChecked();
    await expect(page.getByTestId('finding').filter({ hasText: 'Gap in the reference' })).toBeVisible();
  },
};

const FIT: Work = {
  panel: 'fit',
  edit: async (page) => void (await page.getByLabel('Line design').selectOption({ label: 'Coax' })),
  expectKept: (page) => expect(page.getByTestId('fitted')).toContainText(/3\.(29|30)/),
};

const PLANAR: Work = {
  panel: 'layout-results',
  edit: (page) => page.getByTestId('parameter-L').fill('11.625'),
  async expectKept(page) {
    await expect(page.getByTestId('parameter-L')).toHaveValue('11.625');
    await expect(page.getByText(/line40\.s2p: .*50 points/)).toBeVisible();
  },
};

test('a kill during a scan, a fit and a planar solve loses nothing', async ({ start }, testInfo) => {
  test.slow();
  const profile = testInfo.outputPath('profile');
  const written = async (name: string, text: string) => {
    await mkdir(testInfo.outputPath(name, '..'), { recursive: true });
    await writeFile(testInfo.outputPath(name), text);
    return testInfo.outputPath(name);
  };
  const boardText = await readFile(BOARD, 'utf8');
  const board = await written('rev-a/radio.kicad_pcb', boardText);
  const namesake = await written('rev-b/radio.kicad_pcb', boardText.replaceAll('/SLOT', '/OTHER'));
  const lines = await Promise.all([40, 140].map((length) => written(`line${length}.s2p`, matchedLine(length))));
  const works = [SCAN, FIT, PLANAR];
  const showTab = ({ page }: App, work: Work) =>
    page
      .getByTestId('tab')
      .nth(1 + works.indexOf(work))
      .click();
  const expectState = ({ page }: App, { panel }: Work, state: string | RegExp) =>
    expect(page.getByTestId(panel)).toHaveAttribute('data-state', state, { timeout: 60_000 });

  const first = await start({ profile });
  await test.step('three tabs are set up', async () => {
    const { page } = first;
    await page.getByTestId('parameter-W').fill('2.345');
    await first.drop(board);
    await showView(page, 'Scan');
    await expectState(first, SCAN, 'current');

    await newDesign(page, 'Measurement');
    await expect(button(page, 'Add Touchstone files…')).toBeVisible();
    await first.drop(...lines);
    for (const length of ['40', '140']) await page.getByLabel(`Length of line${length}.s2p`).fill(length);
    await showView(page, 'Fit');

    await newDesign(page, 'Layout', 'stub-layout');
    await page.getByTestId(PLANAR.panel).getByLabel('Grid', { exact: true }).selectOption('draft');
    await showView(page, 'S-parameters');
    const chooser = page.waitForEvent('filechooser');
    await button(page, 'Open a Touchstone file').click();
    await (await chooser).setFiles(lines[0]);
    await expect(page.getByText(/line40\.s2p: .*50 points/)).toBeVisible();

    // Another revision of the board is then the more recent file of that name.
    await first.drop(namesake);
    await expect(page.getByTestId('tab')).toHaveCount(5);
  });

  await test.step('the whole app is killed with each one unfinished', async () => {
    await first.killSolver('SIGSTOP');
    for (const work of works) {
      await showTab(first, work);
      await work.edit(first.page);
      await expectState(first, work, 'solving');
    }
    await expect.poll(() => readFile(join(profile, 'tabs.json'), 'utf8')).toContain('11.625');
    await first.kill();
  });

  const second = await start({ profile });
  await expect(second.page.getByTestId('tab')).toHaveCount(5);
  await second.page.getByTestId('tab').first().click();
  await expect(second.page.getByTestId('parameter-W')).toHaveValue('2.345');
  for (const work of works) {
    await test.step(`the ${work.panel} starts again, and outlasts the death of the solver`, async () => {
      await second.killSolver('SIGSTOP');
      await showTab(second, work);
      // The layout was in sight at the start, so it may have been solved since.
      await expectState(second, work, work === PLANAR ? /solving|current/ : 'solving');
      await second.killSolver();
      await expectState(second, work, 'current');
      await work.expectKept(second.page);
    });
  }
});
