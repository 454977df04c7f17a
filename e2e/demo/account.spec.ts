import { expect } from '@playwright/test';
import { button, open, signIn, test } from './demo';

const TOKEN_LIFE = 5000;

test.beforeEach(({ page }) => open(page, 'Auth'));

test('refuses a wrong password, and keeps a sign-in through a reload', async ({ page }) => {
  await signIn(page, 'wrong');
  await expect(page.getByRole('alert')).toHaveText('The name or the password is wrong.');
  await signIn(page);
  await expect(page.getByText('Signed in as guest')).toBeVisible();
  await page.reload();
  await expect(page.getByText('Signed in as guest')).toBeVisible();
});

test('two tabs follow each other, and spend the refresh token once', async ({ page, context }) => {
  const other = await context.newPage();
  await other.goto(page.url());
  await signIn(page);
  await expect(other.getByText('Signed in as guest. Refreshes: 0')).toBeVisible();

  // The refresh is held until both tabs have asked.
  let [refreshes, release] = [0, () => {}];
  const released = new Promise<void>((resolve) => (release = resolve));
  await context.route('**/sessions/refresh', (route) => (refreshes++, released.then(() => route.continue())));
  await page.waitForTimeout(TOKEN_LIFE);
  for (const tab of [page, other]) await button(tab, 'Ask who I am').click();
  await expect.poll(() => page.evaluate(async () => (await navigator.locks.query()).pending!.length)).toBe(1);
  release();
  for (const tab of [page, other]) await expect(tab.getByText('Refreshes: 1')).toBeVisible();
  expect(refreshes).toBe(1);

  await button(other, 'Sign out').click();
  await expect(button(page, 'Sign in')).toBeVisible();
});

test('signs out when the server ends the session', async ({ page }) => {
  await signIn(page);
  await expect(page.getByText('Signed in as guest')).toBeVisible();
  await page.route(/api\/(me|sessions\/refresh)/, (route) => route.fulfill({ status: 401 }));
  await button(page, 'Ask who I am').click();
  await expect(page.getByRole('status')).toHaveText('Your session has ended.');
  await expect(button(page, 'Sign in')).toBeVisible();
});
