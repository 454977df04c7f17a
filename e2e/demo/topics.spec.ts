import { expect } from '@playwright/test';
import { open, test } from './demo';

test('each topic has an address, fits a phone, and shows its declaration', async ({ page }) => {
  await page.setViewportSize({ width: 320, height: 640 });
  for (const [topic, code] of [
    ['Live', '@Live()'],
    ['Pages', 'restPages('],
    ['Offline', '@Queued('],
    ['Forms', 'setServerErrors('],
    ['Auth', '@Authenticate()'],
    ['Faults', '@CircuitBreaker('],
    ['Streams', '@Sse('],
    ['OpenAPI', 'class ReleasesApi'],
    ['Basics', 'class UsersApi'],
  ]) {
    await open(page, topic);
    await page.reload();
    await expect(page).toHaveTitle(`${topic} · ngx-grappa`);
    await expect(page.getByRole('complementary')).toContainText(code);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
  }
});
