import { resolve } from 'node:path';
import { CURRENT_RESULTS, expect, test } from '../harness/shared-app';
import { button, exportAs, newDesign, saved, showView } from '../harness/steps';

const inRepository = (path: string) => resolve(import.meta.dirname, '../..', path);
const BOARD = inRepository('core/test/fixtures/kicad/six-layer.kicad_pcb');

test('tabs keep their views, are never replaced, and stay readable', async ({ app, page }) => {
  const tabs = page.getByTestId('tab');
  const view = page.getByTestId('views').locator('label:has(:checked)');
  await app.resize(1280, 720);
  await showView(page, 'Draw');

  await test.step('an imported board outlasts "+", and is unsaved work', async () => {
    await app.drop(BOARD);
    await expect(view).toHaveText('Stackup');
    await showView(page, 'Impedances');
    await newDesign(page, 'Line', 'microstrip');
    await expect(tabs).toHaveText(['Microstrip', 'six-layer', 'Microstrip (2)']);
    await expect(view).toHaveText('Section');
    await tabs.first().click();
    await expect(view).toHaveText('Draw');
    await page.keyboard.press('Control+Tab');
    await expect(view).toHaveText('Impedances');
    await page.keyboard.press('Control+1');
    await expect(view).toHaveText('Stackup');
    await app.menu('close-tab');
    await button(page, 'Don’t save').click();
  });

  await test.step('"+" offers the recent files', async () => {
    await button(page, 'New design').click();
    await page.getByRole('region', { name: 'Recent files' }).getByRole('button', { name: 'six-layer' }).click();
    await expect(tabs.last()).toHaveText('six-layer');
  });

  await test.step('ten names show whole on one line, and more tabs are listed', async () => {
    const names = ['microstrip-pair', 'coplanar-grounded', 'stripline-pair', 'coax', 'twinax', 'slab-line', 'two-wire'];
    await app.drop(...names.map((name) => inRepository(`assets/templates/${name}.tline`)));
    await expect(tabs).toHaveCount(10);
    const isWhole = (name: Element) =>
      name.scrollWidth <= name.clientWidth && name.getBoundingClientRect().right <= innerWidth;
    for (const name of await tabs.locator('span').all()) expect(await name.evaluate(isWhole)).toBe(true);
    await expect(button(page, 'All tabs')).toHaveCount(0);
    await app.drop(inRepository('assets/templates/stripline.tline'), inRepository('assets/templates/coplanar.tline'));
    await button(page, 'All tabs').click();
    await page.getByRole('dialog').getByRole('option').first().click();
    await expect(view).toHaveText('Draw');
    await expect(tabs.first()).toBeInViewport({ ratio: 1 });
  });
  await app.resize(1440, 900);
});

test('the palette, exports and the manual, by keyboard', async ({ app, page }, testInfo) => {
  async function command(words: string) {
    await app.shortcut('K');
    await page.getByRole('dialog').getByRole('textbox').fill(words);
    await expect(page.locator('[role=option][data-highlighted]')).toContainText(words, { ignoreCase: true });
    await page.keyboard.press('Enter');
  }
  await page.waitForSelector(CURRENT_RESULTS);
  const network = await saved(app, testInfo.outputPath('line.s2p'), () => command('Touchstone 1.1'));
  expect(String(network)).toContain('# Hz S RI R 50');
  const figure = await saved(app, testInfo.outputPath('line.svg'), () => exportAs(app, 'Figure as SVG'));
  expect(String(figure)).toContain('Potential, V');

  await command('manual');
  await expect(page.getByRole('searchbox')).toBeFocused();
  await page.keyboard.type('field lines mesh');
  await page.keyboard.press('Enter');
  const manual = page.getByTestId('manual');
  await expect(manual.getByRole('heading', { name: 'Views', exact: true })).toBeInViewport();
  const picture = manual.getByRole('img').first();
  await expect.poll(() => picture.evaluate((image: HTMLImageElement) => image.naturalWidth)).toBeGreaterThan(1000);
  await manual.getByRole('link', { name: 'Draw', exact: true }).first().press('Enter');
  await expect(manual.getByRole('heading', { name: 'Drawing', exact: true })).toBeInViewport();
  await page.keyboard.press('Escape');
  await page.waitForSelector(CURRENT_RESULTS);
  await expect(page.getByTestId('tab')).toHaveText(['Microstrip']);
});
