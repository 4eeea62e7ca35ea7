import { CURRENT_RESULTS, expect, test } from './harness/shared-app';
import { field, openExample, select, SOLVED } from './harness/lab-page';
import { button, choose, dropWebGl, glimpse, savedFigure } from './harness/steps';

test('a line, modes, slices, a decomposition and a flow, with no WebGL', async ({ app, page }, testInfo) => {
  await page.waitForSelector(CURRENT_RESULTS);
  await dropWebGl(page);

  await test.step('collocation finds the Z0 of a slab line inside its bracket', async () => {
    await app.menu('new');
    await page.getByTestId('template-slab-line').click();
    await page.getByText('Solver and second opinions').click();
    await button(page, 'Open in lab').click();
    await expect(page.getByTestId('line-opinions')).toContainText(/gencol\s*49\.84\d+\s*inside/);
    await expect(page.getByTestId('line-bracket')).toContainText(/49\.8\d+ to 49\.8\d+ Ω/);
    await expect(page.getByTestId('field-map')).toBeVisible();
    await field(page, 'Boundary: signal').fill('u = 2');
    await expect(page.getByTestId('line-bracket')).toHaveCount(0);
  });

  await test.step("Lamé's modes", async () => {
    await openExample(page, 'triangular-guide');
    await expect(page.getByRole('group', { name: 'Eigenvalues', exact: true })).toContainText(
      ((16 * Math.PI ** 2) / 1200).toFixed(6),
    );
    await select(page, 'Function shown', 'Mode 2');
    await expect(page.getByTestId('field-map')).toHaveAccessibleName(/^Mode 2/);
  });

  await test.step('a slice of a box is probed', async () => {
    await openExample(page, 'cube-poisson');
    await choose(page, 'x');
    await page.getByRole('slider', { name: 'Slice' }).fill('8');
    await expect(page.getByTestId('slice')).toHaveText('x = 0.25');
    await page.getByTestId('field-map').click();
    await expect(field(page, 'Probe 1 x')).toHaveValue('0.25');
    await expect(page.getByTestId('probe')).toContainText(/u = −0\.04.*error −?\d(\.\d)?e-[78]/);
  });

  await test.step('a cut is dragged and typed, and the iterates are played', async () => {
    await openExample(page, 'robin-square');
    await expect(page.getByTestId('history')).toContainText(/Interface mismatch.*Predicted, × 0\.\d+ a step/);
    await select(page, 'Threads', '1');
    await page.waitForSelector(SOLVED);
    const box = await page.getByTestId('field-map').getByRole('slider').boundingBox();
    if (!box) throw new Error('The cut is not shown.');
    await page.mouse.move(box.x + box.width / 2, box.y + box.height / 2);
    await page.mouse.down();
    await page.mouse.move(box.x - box.height / 4, box.y + box.height / 2, { steps: 3 });
    await page.mouse.up();
    await expect(field(page, 'Cut 1 in x')).toHaveValue(/^0\.2\d+$/);
    await app.menu('undo');
    await expect(field(page, 'Cut 1 in x')).toHaveValue('0.5');
    await field(page, 'Cut 1 in x').fill('5/8');
    await expect(page.getByRole('region', { name: 'Solution' })).toContainText('cut at x = 0.625');
    await glimpse(page, 'iterate', /^Iterate [2-9]/, () => button(page, 'Play the iterates').click());
    await page.getByRole('slider', { name: 'Iterate' }).fill('0');
    await button(page, 'Next iterate').click();
    await expect(page.getByTestId('iterate')).toHaveText('Iterate 2');
  });

  await test.step('a flow is drawn as pressure and streamlines', async () => {
    await openExample(page, 'driven-cavity', 8);
    await expect(field(page, 'Boundary of the flow: all')).toHaveValue('wall');
    await expect(page.getByTestId('field-map')).toHaveAccessibleName(/^Pressure/);
    await expect(page.getByTestId('field-map').locator('.streamlines')).toBeVisible();
    expect(String(await savedFigure(app, testInfo.outputPath('flow.svg')))).toMatch(
      /<image [^]*"streamlines" d="M[^]*Pressure/,
    );
  });
});
