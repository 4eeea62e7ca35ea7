import { writeFileSync } from 'node:fs';
import { matchedLine } from './harness/matched-line';
import { expect, test } from './harness/shared-app';
import { button, newDesign, saved, showView } from './harness/steps';

test('dropped files give permittivity and loss, and are saved with the design', async ({ app, page }, testInfo) => {
  const paths = [40, 140].map((length) => {
    const path = testInfo.outputPath(`line${length}.s2p`);
    writeFileSync(path, matchedLine(length));
    return path;
  });
  await newDesign(page, 'Measurement');
  await expect(button(page, 'Add Touchstone files…')).toBeVisible();
  await app.drop(...paths);
  const results = page.getByTestId('extraction');
  await page.getByLabel('Length of line40.s2p').fill('40');
  await expect(results).toContainText('line140.s2p needs its length');
  await page.getByLabel('Length of line140.s2p').fill('4 cm');
  await expect(results).toContainText('have equal lengths');
  await page.getByLabel('Length of line140.s2p').fill('14 cm');
  await expect(results.getByRole('row', { name: /^1 GHz/ })).toHaveText(/3\.300\s*3\.00/);

  const file = await saved(app, testInfo.outputPath('kept.tline'), () => app.menu('save-as'));
  expect(JSON.parse(String(file)).measurement.lines[0].networks).toMatchObject([{ points: 50 }, { length: '14 cm' }]);
});

test('the example is fitted, and one click makes it a material of every line', async ({ page }) => {
  await newDesign(page, 'Measurement', 'simulated-microstrip');
  await showView(page, 'Fit');
  await expect(page.getByTestId('fit')).toHaveAttribute('data-state', 'current', { timeout: 60_000 });
  await expect(page.getByTestId('fitted')).toContainText(/3\.7[12]/);
  await button(page, 'Save as material').click();
  await expect(page.getByTestId('fit')).toContainText('is offered in every line and stackup');
  await newDesign(page, 'Line', 'microstrip');
  await page.getByLabel('Laminate of substrate').selectOption('Simulated microstrip');
  await expect(page.getByLabel('Roughness', { exact: true }).locator('option:checked')).toHaveText(/Hammerstad/);
});
