import { resolve } from 'node:path';
import { script } from '../electron/scripts/run';
import { CURRENT_RESULTS, launchApp, type App } from './harness';
import { SOLVED } from './harness/lab-page';
import prepareApp from './harness/prepare';
import { button, newDesign, showView } from './harness/steps';

type Take = (name: string) => Promise<void>;

const fromRoot = (path: string): string => resolve(import.meta.dirname, '..', path);
const current = (testId: string): string => `[data-testid=${testId}][data-state=current]`;

async function openBoard(app: App, name: string): Promise<void> {
  await app.chooseFile(fromRoot(`core/test/fixtures/kicad/${name}.kicad_pcb`));
  await app.menu('open');
}

/** Each scene follows a page of the manual, and takes its pictures. */
const SCENES: Record<string, (app: App, take: Take) => Promise<void>> = {
  async line({ page }, take) {
    await page.waitForSelector(current('design-frequency'));
    await take('line');
    await showView(page, 'Draw');
    await take('draw-view');
  },

  async 'first-design'({ page }, take) {
    await newDesign(page, 'Line', 'coplanar-grounded');
    await page.getByLabel('Laminate of substrate').selectOption('Rogers RO4350B');
    await page.getByLabel('Stock thickness of substrate').selectOption('10 mil');
    await page.getByTestId('parameter-S').fill('8 mil');
    await page.waitForSelector(CURRENT_RESULTS);
    await button(page, 'Meet target').click();
    await page.getByTestId('target-verdict').filter({ hasText: '0.0 %' }).waitFor();
    await page.getByTestId('design-frequency-at').fill('28');
    await page.keyboard.press('Enter');
    await page.waitForSelector(current('design-frequency'));
    await take('first-design-line');
    await showView(page, 'Frequency');
    await page.getByTestId('frequency-to').fill('40 GHz');
    await page.locator('[data-testid=frequency-export]:enabled').waitFor();
    await take('first-design-loss');
    await button(page, 'Report').click();
    await page.waitForSelector(current('report'));
    await take('first-design-report');
    await page.keyboard.press('Escape');
  },

  async board(app, take) {
    await openBoard(app, 'six-layer');
    await app.page.waitForSelector(current('impedance-table'));
    await take('board');
  },

  async scan(app, take) {
    const { page } = app;
    await openBoard(app, 'known-sections');
    await page.getByTestId('tab').filter({ hasText: 'known' }).waitFor();
    await showView(page, 'Scan');
    for (const net of ['/NECK', '/SLOT']) await page.getByLabel(`Target of ${net}`).fill('50');
    await page.getByTestId('finding').filter({ hasText: 'Gap in the reference' }).waitFor();
    await take('scan');
  },

  async laminate({ page }, take) {
    await newDesign(page, 'Measurement', 'simulated-microstrip');
    await showView(page, 'Fit');
    await page.waitForSelector(current('fit'));
    await take('laminate-fit');
  },

  async problem({ page }, take) {
    await newDesign(page, 'Field problem', 'resistor-heat');
    await page.waitForSelector(SOLVED);
    await take('field-problem');
  },

  async filter({ page }, take) {
    await newDesign(page, 'Component', 'band-pass');
    const solved = page.locator('[data-basis=full-wave]').filter({ hasNotText: 'is being solved' });
    await solved.waitFor({ timeout: 180_000 });
    await take('filter');
  },
};

await script(async () => {
  const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SCENES);
  const unknown = names.find((name) => !Object.hasOwn(SCENES, name));
  if (unknown) throw new Error(`There is no scene "${unknown}". The scenes are ${Object.keys(SCENES).join(', ')}.`);

  await prepareApp();
  const app = await launchApp();
  const { page } = app;

  async function take(name: string): Promise<void> {
    await page.evaluate('document.activeElement?.blur()');
    await page.mouse.move(640, 0);
    await page.locator('[aria-busy=true]').first().waitFor({ state: 'detached' });
    // Canvases are drawn a few frames after their numbers.
    await page.waitForTimeout(1500);
    await page.screenshot({ path: fromRoot(`docs/images/${name}.png`) });
    console.log(`docs/images/${name}.png`);
  }

  try {
    await app.resize(1280, 720);
    await app.menu('theme-light');
    await page.waitForSelector(CURRENT_RESULTS);
    for (const name of names) {
      await SCENES[name](app, take).catch((error: unknown) => {
        console.error(`The scene "${name}" failed.`, error);
        process.exitCode = 1;
      });
    }
  } finally {
    await app.close();
  }
});
