import type { Locator, Page } from '@playwright/test';
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { CURRENT_RESULTS, expect, type App } from './index';

export const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
export const choose = (page: Page, name: string) => page.getByRole('radio', { name, exact: true }).check();

/** Turns the active tab to one of its views. */
export const showView = (page: Page, name: string) =>
  page.getByTestId('views').getByRole('radio', { name, exact: true }).check();

/** Makes a new tab through "+", from the starter with this id or else the kind's first. */
export async function newDesign(page: Page, kind: string, id?: string): Promise<void> {
  await button(page, 'New design').click();
  const dialog = page.getByRole('dialog', { name: 'New design' });
  await dialog.getByRole('radio', { name: kind, exact: true }).check();
  await dialog
    .getByTestId(new RegExp(`^[a-z]+-${id ?? '.+'}$`))
    .first()
    .click();
  await expect(dialog).toHaveCount(0);
}

/** Chooses a format in File > Export. */
export async function exportAs(app: App, format: string): Promise<void> {
  await app.menu('export');
  await app.page.getByRole('dialog', { name: 'Export' }).getByRole('button', { name: format, exact: true }).click();
}

/** The headline of a line, once it is of the present input. */
export async function impedance(page: Page): Promise<number> {
  return Number(await page.locator(CURRENT_RESULTS).getByTestId('z0-value').textContent());
}

/** Answers the save dialog of `action` with a new path, and gives the file. The app's files appear whole. */
export async function saved(app: App, path: string, action: () => Promise<unknown>): Promise<Buffer> {
  await app.chooseFile(path);
  await action();
  await expect.poll(() => existsSync(path), { intervals: [25] }).toBe(true);
  return readFile(path);
}

/** Saves the first figure in `within`, as the type that the path ends in. */
export function savedFigure(app: App, path: string, within: Locator = app.page.getByRole('main')): Promise<Buffer> {
  const name = `Save figure as ${path.slice(-3).toUpperCase()}`;
  return saved(app, path, () => within.getByRole('button', { name }).first().click());
}

/** Waits for a text that `action` shows only in passing, which polling could miss. */
export async function glimpse(page: Page, testId: string, text: RegExp, action: () => Promise<unknown>): Promise<void> {
  const watch = await page.evaluateHandle(
    ([testId, text]) => ({
      seen: new Promise<void>((resolve) => {
        const observer = new MutationObserver(() => {
          if (!text.test(document.querySelector(`[data-testid=${testId}]`)?.textContent?.trim() ?? '')) return;
          observer.disconnect();
          resolve();
        });
        observer.observe(document.body, { subtree: true, childList: true, characterData: true });
      }),
    }),
    [testId, text] as const,
  );
  await action();
  await watch.evaluate(({ seen }) => seen);
}

/** From here on, the page's canvases draw only in 2D, as on a machine with no graphics driver. */
export function dropWebGl(page: Page): Promise<void> {
  return page.evaluate(() => {
    const { getContext } = HTMLCanvasElement.prototype;
    Reflect.set(HTMLCanvasElement.prototype, 'getContext', function (this: HTMLCanvasElement, ...args: unknown[]) {
      return args[0] === '2d' ? Reflect.apply(getContext, this, args) : null;
    });
  });
}
