import { expect } from '@playwright/test';
import { buildDemo, button, open, rows, test } from './demo';

test('the generated client filters and votes on the server', async ({ page }) => {
  await open(page, 'OpenAPI');
  await page.getByLabel('Stable').check();
  await expect(rows(page, 'Releases')).toHaveText([/2\.0\.0.*2026, 11 votes/, /1\.4\.2/]);
  await button(page, 'Vote for 2.0.0').click();
  await expect(rows(page, 'Releases').first()).toContainText('12 votes');
});

test('the generated fake filters and counts votes with no server', async ({ page, serve }) => {
  await page.goto(await serve({ files: buildDemo('mock') }));
  await open(page, 'OpenAPI');
  await expect(rows(page, 'Releases').first()).toHaveText(/9\.0\.0-example.*3 votes/);
  for (const votes of [4, 5, 6]) {
    await button(page, 'Vote for 9.0.0-example').click();
    await expect(rows(page, 'Releases').first()).toContainText(`${votes} votes`);
  }
  await page.getByLabel('Stable').check();
  await expect(rows(page, 'Releases')).toHaveCount(1);
  await expect(rows(page, 'Releases')).not.toContainText('9.0.0-example');
});
