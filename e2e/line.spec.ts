import type { Locator, Page } from '@playwright/test';
import { execFileSync } from 'node:child_process';
import { readFile, writeFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { CURRENT_RESULTS, expect, test } from './harness/shared-app';
import { button, choose, dropWebGl, saved } from './harness/steps';

const ROOT = resolve(import.meta.dirname, '..');
const fixture = (name: string) => resolve(ROOT, `core/test/fixtures/lines/${name}.tline`);

async function shown(page: Page) {
  await page.waitForSelector(CURRENT_RESULTS);
  const read = async (id: string) => Number(await page.getByTestId(id).textContent());
  return { value: await read('z0-value'), lower: await read('z0-lower'), upper: await read('z0-upper') };
}

async function expectBracketToHold(page: Page, truth: number) {
  const { lower, upper } = await shown(page);
  expect(lower).toBeLessThanOrEqual(truth);
  expect(upper).toBeGreaterThanOrEqual(truth);
}

async function centreOf(locator: Locator) {
  const box = await locator.boundingBox();
  if (!box) throw new Error('The element is not shown.');
  return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
}

const fieldPicture = (page: Page) =>
  page.getByTestId('field').evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());

async function expectFieldToChange(page: Page, action: () => Promise<unknown>) {
  const before = await fieldPicture(page);
  await action();
  await expect.poll(async () => (await fieldPicture(page)) !== before).toBe(true);
}

test('typing, stepping, bad values, dragging and undo', async ({ app, page }) => {
  const width = page.getByTestId('parameter-W');
  const first = await shown(page);
  expect(Math.abs(first.value - 50)).toBeLessThan(1);

  await test.step('one length, however it is written', async () => {
    await width.fill('2.54');
    const narrow = await shown(page);
    expect(narrow.lower).toBeGreaterThan(first.upper);
    for (const text of ['2,54', '100 mil', 'h + 0.94']) {
      await width.fill(text);
      expect((await shown(page)).value).toBeCloseTo(narrow.value, 1);
    }
    await width.fill('100 mil');
    await width.press('ArrowUp');
    await expect(width).toHaveValue('110 mil');
  });

  await test.step('a bad value is explained, and the last result stays as out of date', async () => {
    const good = await shown(page);
    await width.fill('3 furlongs');
    await expect(page.getByTestId('results')).toHaveAttribute('data-state', 'invalid');
    await expect(width).toHaveAccessibleDescription(/furlongs/);
    await expect(page.getByTestId('section')).toHaveClass(/dimmed/);
    expect(Number(await page.getByTestId('z0-value').textContent())).toBe(good.value);
    await width.press('Escape');
    expect(await shown(page)).toEqual(first);
  });

  await test.step('a drag follows the pointer, shows results on the way, and is one undo step', async () => {
    const height = page.getByTestId('parameter-h');
    const before = await height.inputValue();
    const { x, y } = await centreOf(page.getByTestId('handle-h'));
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(x, y - 40, { steps: 8 });
    expect((await shown(page)).lower).toBeGreaterThan(first.upper);
    expect(Math.abs((await centreOf(page.getByTestId('handle-h'))).y - (y - 40))).toBeLessThan(2);
    await page.mouse.up();
    await app.menu('undo');
    await expect(height).toHaveValue(before);
    expect(await shown(page)).toEqual(first);
    await app.menu('redo');
    await expect(height).not.toHaveValue(before);
  });

  await test.step('another unit is the same line', async () => {
    const { value } = await shown(page);
    await width.focus();
    await page.getByRole('combobox', { name: 'Unit of length' }).selectOption('mil');
    await expect(width).toHaveValue(/^120\.07/);
    expect((await shown(page)).value).toBeCloseTo(value, 1);
  });

  await test.step('a tighter tolerance narrows the bracket, also after the solver has died', async () => {
    const loose = await shown(page);
    await app.killSolver();
    await expect(page.getByTestId('notice')).toContainText('restarted');
    await page.getByText('Solver and second opinions').click();
    await page.getByRole('combobox', { name: 'Solver tolerance' }).selectOption({ label: '1e-6' });
    const tight = await shown(page);
    expect(tight.upper - tight.lower).toBeLessThan(2.2e-6 * tight.value);
    expect(Math.max(tight.lower, loose.lower)).toBeLessThan(Math.min(tight.upper, loose.upper));
  });
});

test('the gallery, every view, pairs and the cross-check', async ({ app, page }, testInfo) => {
  await shown(page);
  await test.step('a template by keyboard alone', async () => {
    await app.menu('new');
    await expect(page.getByRole('searchbox')).toBeFocused();
    await page.keyboard.type('twinax');
    await expect(page.getByTestId('template-microstrip')).toBeHidden();
    await page.keyboard.press('Enter');
    await expect(page.getByTestId('tab')).toHaveText(['Microstrip', 'Twinax']);
    expect(Math.abs((await shown(page)).value - 100)).toBeLessThan(10);
    await expect(page.getByTestId('results')).toContainText(/Zdiff.*odd mode.*even mode.*Coupling/);
  });

  await test.step('overlays and excitations', async () => {
    for (const overlay of ['|E|', 'Field lines', 'Mesh', 'Potential']) {
      await expectFieldToChange(page, () => choose(page, overlay));
    }
    await expectFieldToChange(page, () => page.getByRole('combobox', { name: 'Excitation' }).selectOption('Even'));
    await expectFieldToChange(page, () => button(page, 'Zoom in').click());
  });

  await test.step('3D views answer to the pointer', async () => {
    await choose(page, '3D');
    for (const [view, readout] of [
      ['Potential', /\d V/],
      ['Solid', /enclosure|insulation/],
    ] as const) {
      await choose(page, view);
      await expect(page.getByText('x, mm')).toBeVisible();
      await page.getByTestId('stage').hover();
      await expect(page.getByTestId('readout')).toHaveText(readout);
    }
  });

  await test.step('without WebGL, the section takes their place', async () => {
    await choose(page, 'Section');
    await dropWebGl(page);
    await choose(page, '3D');
    await expect(page.getByText('3D needs WebGL')).toBeVisible();
    await expect(page.getByTestId('section')).toBeVisible();
    await choose(page, 'Section');
  });

  await test.step('an air coax: the bracket, the probe and the cross-check against the closed form', async () => {
    const path = testInfo.outputPath('coax.tline');
    const section = { enclosure: { circle: [0, 0, 'b'] }, conductors: [{ shape: { circle: [0, 0, 1] } }] };
    await writeFile(path, JSON.stringify({ format: 1, unit: 'mm', parameters: { b: 3 }, section }));
    await app.chooseFile(path);
    await app.menu('open');
    await expect(page.getByTestId('tab')).toHaveText(['Microstrip', 'Twinax', 'coax.tline']);
    const exact = 59.9584916 * Math.log(3);
    await expectBracketToHold(page, exact);

    const { x, y } = await centreOf(page.getByTestId('section'));
    await page.mouse.move(x + 130, y);
    const probed = await page.getByTestId('readout').locator('span').allTextContents();
    const radius = parseFloat(probed[0].slice(1));
    expect(parseFloat(probed[1])).toBeCloseTo(Math.log(3 / radius) / Math.log(3), 1);

    await page.getByText('Solver and second opinions').click();
    await button(page, 'Cross-check').click();
    const estimate = page.getByTestId('cross-check').locator('tbody td').first();
    expect(Math.abs(Number(await estimate.textContent()) / exact - 1)).toBeLessThan(0.005);

    await page.getByTestId('parameter-b').fill('0.9');
    await expect(page.getByTestId('cross-check')).toBeHidden();
    await expect(page.getByTestId('parameter-b')).toHaveAttribute('aria-invalid', 'true');
  });
});

test('files: save, the same numbers as the command line, close and open', async ({ app, page }, testInfo) => {
  const path = testInfo.outputPath('feed.tline');
  const unsaved = page.getByRole('img', { name: 'Unsaved changes' });
  const width = page.getByTestId('parameter-W');
  await width.fill('80 mil');
  const result = await shown(page);
  await expect(unsaved).toBeVisible();
  await app.chooseFile(path);
  await app.menu('save');
  await expect(unsaved).toBeHidden();
  expect(JSON.parse(await readFile(path, 'utf8')).parameters.W).toBe('80 mil');

  const { z0 } = JSON.parse(
    execFileSync(process.execPath, ['core/bin/telegrapher.js', 'analyze', path, '--json'], {
      cwd: ROOT,
      encoding: 'utf8',
    }),
  );
  const lastDigit = 10 ** -(await page.getByTestId('z0-value').innerText()).split('.')[1].length;
  for (const key of ['value', 'lower', 'upper'] as const) {
    expect(Math.abs(result[key] - z0[key])).toBeLessThanOrEqual(lastDigit / 2);
  }

  await app.menu('export');
  const json = await saved(app, testInfo.outputPath('feed.json'), () => button(page, 'Results as JSON').click());
  expect(JSON.parse(String(json)).z0.value).toBeCloseTo(z0.value, 9);
  await width.fill('wide');
  await app.menu('export');
  await button(page, 'Results as JSON').click();
  await expect(page.getByTestId('notice')).toContainText('not up to date');
  await button(page, 'Dismiss').click();

  await width.fill('1');
  await button(page, 'Close feed.tline').click();
  await button(page, 'Cancel').click();
  await expect(width).toHaveValue('1');
  await button(page, 'Close feed.tline').click();
  await button(page, 'Don’t save').click();
  await app.chooseFile(path);
  await button(page, 'Open a file').click();
  await expect(width).toHaveValue('80 mil');
  expect(await shown(page)).toEqual(result);

  await writeFile(testInfo.outputPath('cut.tline'), '{ "format": 1, "unit": "m');
  await app.chooseFile(testInfo.outputPath('cut.tline'));
  await app.menu('open');
  await expect(page.getByTestId('notice')).toContainText('cut.tline could not be opened');

  await app.chooseFile(fixture('bus-three'));
  await app.menu('open');
  await expect(page.getByTestId('tab')).toHaveText(['feed.tline', 'bus-three.tline']);
  await expect(page.getByRole('group', { name: /Characteristic impedance Zc/ }).locator('tbody td')).toHaveCount(9);
});
