import { CURRENT_RESULTS, expect, test, type App } from '../harness/shared-app';
import { choose, saved } from '../harness/steps';

test('a decimal-comma locale changes no number and no export', async ({ app, start }, testInfo) => {
  async function seenIn(app: App, language: string, half: string) {
    const { page } = app;
    // The package holds English alone, so Chromium may fall back to it.
    const devTools = await page.context().newCDPSession(page);
    await devTools.send('Emulation.setLocaleOverride', { locale: language });
    await page.reload();
    expect(await page.evaluate(() => (0.5).toLocaleString())).toBe(half);
    await expect(page.locator(CURRENT_RESULTS)).toContainText('Guided wavelength');
    const results = (await page.locator(CURRENT_RESULTS).innerText()).replace(/[\d.]+\s*m?s\b/g, '');
    const width = await page.getByTestId('parameter-W').inputValue();

    await choose(page, 'Frequency');
    await page.waitForSelector('[data-testid="frequency"][data-current="true"]');
    await expect(page.getByTestId('chart')).toContainText('Loss');
    const chart = await page.getByTestId('chart').textContent();
    const path = testInfo.outputPath(`${language}.s2p`);
    const file = String(await saved(app, path, () => page.getByTestId('frequency-export').click()));
    expect(file).toContain('# Hz S RI R 50');
    await devTools.detach();
    return { results, width, chart, file };
  }
  const locale = 'de_DE.UTF-8';
  const english = await seenIn(app, 'en-US', '0.5');
  const german = await start({ args: ['--lang=de'], env: { LANG: locale, LC_ALL: locale, LANGUAGE: locale } });
  expect(await seenIn(german, 'de', '0,5')).toEqual(english);
});
