import { readFile, rm, writeFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { expect, test } from './harness/shared-app';
import { button, exportAs, impedance, saved, showView } from './harness/steps';

const BOARD = resolve(import.meta.dirname, '../core/test/fixtures/kicad/known-sections.kicad_pcb');
const PROJECT = {
  net_settings: { classes: [{ name: '50ohm' }], netclass_patterns: [{ netclass: '50ohm', pattern: '/NECK' }] },
};
const OWN_RULE = '(rule "mine" (constraint clearance (min 0.2mm)))';

test('scans a board, opens a stretch, follows the file, writes rules and is saved', async ({ app, page }, testInfo) => {
  const pathOf = (extension: string) => testInfo.outputPath(`known.${extension}`);
  const text = await readFile(BOARD, 'utf8');
  await writeFile(pathOf('kicad_pcb'), text);
  await writeFile(pathOf('kicad_pro'), JSON.stringify(PROJECT));
  await app.chooseFile(pathOf('kicad_pcb'));
  await app.menu('open');
  await showView(page, 'Scan');
  const [findings, verdict] = [page.getByTestId('finding'), page.getByTestId('scan-verdict')];
  await expect(verdict).toHaveText('The one net with a target misses it.');
  await expect(findings).toHaveText([/74\.4 Ω for 10 mm/, /Pair apart/]);

  await test.step('a finding leads to its place, and a click there to its cross-section', async () => {
    await page.getByLabel('Scan /SLOT').check();
    await findings.filter({ hasText: 'Gap in the reference' }).click();
    await expect(page.getByLabel('Copper shown')).toHaveValue('In1.Cu');
    await page.getByTestId('board-picture').click({ position: { x: 20, y: 20 } });
    await expect(page.getByTestId('stretch-tag')).toHaveCount(0);
    await page.getByTestId('board-picture').click();
    await expect(page.getByTestId('stretch-tag')).toContainText('Z0 97.6 Ω');
    await button(page, 'Open as a line').click();
    expect(await impedance(page)).toBeCloseTo(97.59, 1);
    await page.getByTestId('tab').filter({ hasText: 'known' }).click();
  });

  await test.step('undo takes back the choice of a net, and not the result', async () => {
    await app.menu('undo');
    await expect(findings).toHaveCount(2);
  });

  await test.step('a click on a track that is not scanned adds its net', async () => {
    await page.getByLabel('Copper shown').selectOption('F.Cu');
    await page.getByTestId('board-picture').click();
    await expect(page.getByLabel('Scan /SLOT')).toBeChecked();
    await app.menu('undo');
  });

  await test.step('the board is scanned again when it is saved', async () => {
    await writeFile(pathOf('kicad_pcb'), text.slice(0, 2000));
    await expect(page.getByTestId('scan-fault')).toContainText(/line \d+: .*cut off/);
    await writeFile(pathOf('kicad_pcb'), text.replace('(width 0.15)', '(width 0.36)'));
    await expect(verdict).toHaveText('The one net with a target meets it.');
  });

  await test.step('rules join the user’s own', async () => {
    await writeFile(pathOf('kicad_dru'), `(version 1)\n${OWN_RULE}\n`);
    await app.chooseFile(pathOf('kicad_dru'));
    await exportAs(app, 'KiCad rules');
    await expect
      .poll(() => readFile(pathOf('kicad_dru'), 'utf8'))
      .toMatch(/'50ohm'"\)\s+\(constraint track_width \(opt 0\.36\d*mm/);
    expect(await readFile(pathOf('kicad_dru'), 'utf8')).toContain(OWN_RULE);
  });

  await test.step('the page reaches a board by no path, and cannot write one', async () => {
    const outcomes = await page.evaluate(async (path) => {
      const { findBoard, saveDesign, saveRules } = window.telegrapher;
      const handle = (await findBoard('known.kicad_pcb', []))?.handle ?? '';
      const writes = await Promise.allSettled([saveDesign(handle, ''), saveRules(handle, '')]);
      return [handle !== '', await findBoard(path, [handle]), ...writes.map(({ status }) => status)];
    }, pathOf('kicad_pcb'));
    expect(outcomes).toEqual([true, null, 'rejected', 'rejected']);
  });

  await test.step('the saved design shows its scan without the board', async () => {
    await saved(app, pathOf('tline'), () => app.menu('save'));
    await expect.poll(() => app.title()).not.toContain('●');
    await app.menu('close-tab');
    await rm(pathOf('kicad_pcb'));
    await app.menu('open');
    await showView(page, 'Scan');
    await expect(page.getByText('known.kicad_pcb was not found. This is its last scan.')).toBeVisible();
    await expect(findings).toHaveText([/Pair apart/]);
  });
});
