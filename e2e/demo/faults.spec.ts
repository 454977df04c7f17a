import { expect, Page } from '@playwright/test';
import { button, open, rows, test } from './demo';

const ask = (page: Page) => button(page, 'Ask for the uptime').click();

/** Also stops the page's clock, so that the cache and the circuit do not depend on the machine's speed. */
async function letFail(page: Page, share: string, now = 0) {
  await page.clock.setFixedTime(now);
  await Promise.all([
    page.waitForResponse((response) => response.request().method() === 'PUT'),
    page.getByLabel(share, { exact: true }).check(),
  ]);
}

test.beforeEach(({ page }) => open(page, 'Faults'));

test('shows a retry, and then a cache hit', async ({ page }) => {
  await letFail(page, 'Half');
  await ask(page);
  await expect(page.getByText(/Up for \d+ s/)).toBeVisible();
  await ask(page);
  await expect(rows(page, 'Attempts')).toHaveText(['Cache hit', 'Retry 1: 200', 'Request: 503']);
});

test('shows the circuit open, and close after a probe', async ({ page }) => {
  await letFail(page, 'All');
  await ask(page);
  await expect(page.getByText('Circuit open')).toBeVisible();
  await ask(page);
  await expect(rows(page, 'Attempts')).toHaveText([
    'Stopped by the open circuit',
    'Retry 2: 503',
    'Retry 1: 503',
    'Request: 503',
  ]);
  await letFail(page, 'None', 4000);
  await ask(page);
  await expect(page.getByText('Circuit closed')).toBeVisible();
});
