import { writeFileSync } from 'node:fs';
import { expect, test } from './harness/shared-app';
import { button, newDesign, saved, showView } from './harness/steps';

/** A matched line with εeff = 3.3 and a loss of 3 dB/m for each GHz. */
function touchstone(millimetres: number): string {
  const rows = Array.from({ length: 50 }, (_, k) => {
    const gigahertz = (k + 1) / 10;
    const through = `${(-3 * gigahertz * millimetres) / 1000} ${(-360 * gigahertz * millimetres * Math.sqrt(3.3)) / 299.792458}`;
    return `${gigahertz} -200 0 ${through} ${through} -200 0`;
  });
  return ['# GHz S DB R 50', ...rows].join('\n');
}

test('dropped files give permittivity and loss, and are saved with the design', async ({ app, page }, testInfo) => {
  const paths = [40, 140].map((length) => {
    const path = testInfo.outputPath(`line${length}.s2p`);
    writeFileSync(path, touchstone(length));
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
