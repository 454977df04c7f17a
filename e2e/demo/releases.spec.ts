import { expect } from '@playwright/test';
import { buildDemo, button, open, rows, test } from './demo';

test('the generated client filters and votes on the server', async ({ page }) => {
  await open(page, 'OpenAPI');
  await page.getByLabel('Stable').check();
  await expect(rows(page, 'Releases')).toHaveText([/2\.0\.0.*2026, 11 votes/, /1\.4\.2/]);
  await button(page, 'Vote for 2.0.0').click();
  await expect(rows(page, 'Releases').first()).toContainText('12 votes');
});

test("the generated mocks answer with the document's examples", async ({ page, serve }) => {
  await page.goto(await serve({ files: buildDemo('mock') }));
  await open(page, 'OpenAPI');
  await expect(rows(page, 'Releases')).toHaveText([/9\.0\.0-example.*3 votes/]);
  await button(page, 'Vote for 9.0.0-example').click();
  await expect(rows(page, 'Releases')).toHaveText([/4 votes/]);
});
