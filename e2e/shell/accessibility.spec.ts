import type { Page } from '@playwright/test';
import axe from 'axe-core';
import { CURRENT_RESULTS, expect, test } from '../harness/shared-app';
import { button, exportAs, newDesign, showView } from '../harness/steps';

/** Parts of the window that many views share. One that has passed is not checked again while it looks the same. */
const SHARED_PARTS = 'section.panel, nav button, .app > header, .app > .bar';
const BUSY =
  '[data-state=solving], [data-state=running], [data-current=false], .waiting:not([aria-busy=false]), .picture:empty, .content:empty';
/** Only the colours differ between the themes. */
const COLOUR_RULES = ['color-contrast', 'link-in-text-block'];

/** The serious and critical findings, one line for each element. */
function findings(page: Page, only?: string[]): Promise<string[]> {
  return page.evaluate(
    async ([only, shared]) => {
      // Drawings follow the theme in the next frame.
      await new Promise(requestAnimationFrame);
      const engine: typeof axe & { checked?: Set<string> } = Reflect.get(window, 'axe');
      const checked = (engine.checked ??= new Set());
      const lookOf = (part: Element) => `${getComputedStyle(part).color} ${part.outerHTML.replace(/"v-\d+/g, '')}`;
      const parts = [...document.querySelectorAll(shared)];
      const exclude = parts.filter((part) => checked.has(lookOf(part)));
      // What lies behind a dialog is passed over.
      if (!document.querySelector('dialog')) for (const part of parts) checked.add(lookOf(part));
      const { violations } = await engine.run(
        { exclude },
        { resultTypes: ['violations'], preload: false, iframes: false, ...(only && { runOnly: only }) },
      );
      return violations
        .filter(({ impact }) => impact === 'serious' || impact === 'critical')
        .flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html.slice(0, 140)} ${node.failureSummary}`));
    },
    [only, SHARED_PARTS] as const,
  );
}

/** Resolves once nothing is being loaded or solved, and the page has stood still for a moment. */
function settled(page: Page): Promise<void> {
  return page.evaluate(async (busy) => {
    for (let seen: string | null = null; seen !== document.body.textContent || document.querySelector(busy);) {
      seen = document.body.textContent;
      await new Promise((resolve) => setTimeout(resolve, 100));
    }
  }, BUSY);
}

test('no serious finding in any view of any kind, page or shared dialog, in either theme', async ({ app, page }) => {
  // It grows with every kind and view.
  test.slow();
  const found: string[] = [];
  async function check(place: string) {
    await test.step(`${place} settles`, () => settled(page), { timeout: 90_000 });
    for (const [colorScheme, rules] of [['light'], ['dark', COLOUR_RULES]] as const) {
      await page.emulateMedia({ colorScheme });
      found.push(...(await findings(page, rules)).map((line) => `${place}, ${colorScheme}: ${line}`));
    }
  }
  await page.waitForSelector(CURRENT_RESULTS);
  await page.evaluate(axe.source);

  for (const command of ['export', 'palette'] as const) {
    await app.menu(command);
    await page.getByRole('dialog').waitFor();
    await check(command);
    await page.keyboard.press('Escape');
  }
  for (const command of ['report', 'compare', 'verification', 'manual'] as const) {
    await app.menu(command);
    await expect(page.getByRole('heading', { level: 1 })).toHaveText(new RegExp(command, 'i'));
    await check(command);
  }
  await app.menu('close-tab');

  await page.getByTestId('parameter-W').fill('wide');
  await app.menu('notes');
  await exportAs(app, 'Results as JSON');
  await check('A bad value, a notice and the notes');
  await page.keyboard.press('Escape');
  await app.menu('close-tab');
  await page.getByRole('dialog').waitFor();
  await check('A question');
  await page.getByRole('button', { name: 'Don’t save' }).click();
  await check('No design');

  await app.menu('new');
  const kindChoices = page.getByRole('radiogroup', { name: 'Kind of design' }).locator('label');
  await kindChoices.first().waitFor();
  const kinds = await kindChoices.allInnerTexts();
  expect(kinds.length).toBeGreaterThan(3);
  await check('New design');
  await page.keyboard.press('Escape');
  for (const kind of kinds) {
    await newDesign(page, kind.trim());
    for (const view of await page.getByTestId('views').getByRole('radio').all()) {
      await view.check();
      await check(`${kind}, ${await view.locator('..').innerText()}`);
    }
    if (kind.trim() !== 'Board') continue;
    await showView(page, 'Stackup');
    await button(page, 'Fabs’ stackups').click();
    await page.getByRole('searchbox').fill('6 layers 1.6 mm 3313');
    await check('Fabs’ stackups');
    await button(page, 'Close').click();
  }
  await page.emulateMedia({ colorScheme: null });
  expect(found).toEqual([]);

  // A part that has passed is looked at again once it changes.
  await page
    .locator('section.panel')
    .first()
    .evaluate((panel) => panel.append(document.createElement('input')));
  expect(await findings(page, ['label'])).toHaveLength(1);
});
