import { expect, Page } from '@playwright/test';
import { buildDemo, button, open, rows, test } from './demo';

const tasks = (page: Page) => rows(page, 'Tasks');

/** Holds the writes until the function that it gives is called. */
async function holdWrites(page: Page) {
  let release!: () => void;
  const released = new Promise<void>((resolve) => (release = resolve));
  await page.route('**/api/tasks{,/*}', async (route) => {
    if (route.request().method() !== 'GET') await released;
    await route.continue();
  });
  return release;
}

async function scrollToTheEnd(page: Page) {
  await expect(async () => {
    await page.getByRole('region', { name: 'Task list' }).press('End');
    await expect(page.getByText('That is all.')).toBeVisible({ timeout: 500 });
  }).toPass();
}

for (const backend of ['the server', 'mocks']) {
  test(`loads more as it scrolls by keyboard, and starts again for a search, on ${backend}`, async ({
    page,
    serve,
  }) => {
    if (backend === 'mocks') await page.goto(await serve({ files: buildDemo('mock') }));
    await open(page, 'Pages');
    await expect(tasks(page)).toHaveCount(20);
    await scrollToTheEnd(page);
    expect(new Set(await tasks(page).allTextContents()).size).toBe(72);
    await expect(tasks(page)).toHaveCount(72);

    await page.getByRole('searchbox').fill('checkout');
    await expect(tasks(page)).toHaveText(Array(8).fill(/checkout/));
  });
}

test.describe('a write', () => {
  test.beforeEach(async ({ page }) => {
    await open(page, 'Pages');
    await expect(tasks(page)).toHaveCount(20);
  });

  async function addAndDelete(page: Page) {
    await page.getByLabel('New task').fill('<b>Ship</b>');
    await page.keyboard.press('Enter');
    await button(page, 'Delete Redesign alerts').press('Enter');
    await expect(tasks(page).first()).toHaveText(/<b>Ship<\/b>\s*Saving…/);
    await expect(button(page, 'Delete Redesign alerts')).toBeHidden();
    await expect(button(page, 'Delete Monitor alerts')).toBeFocused();
  }

  test('shows at once, and stays when the server agrees', async ({ page }) => {
    const release = await holdWrites(page);
    await addAndDelete(page);
    release();
    await expect(button(page, 'Delete <b>Ship</b>')).toBeVisible();
    await expect(page.getByText('Saving…')).toBeHidden();
    await scrollToTheEnd(page);
    await expect(tasks(page)).toHaveCount(72);
    await expect(button(page, 'Delete Redesign alerts')).toBeHidden();
  });

  test('is taken back when the server refuses, and its text is not lost', async ({ page }) => {
    await Promise.all([page.waitForResponse('**/api/faults'), page.getByLabel('All', { exact: true }).check()]);
    const release = await holdWrites(page);
    await addAndDelete(page);
    release();
    await expect(page.getByRole('status')).toContainText('could not be');
    await expect(tasks(page).first()).toContainText('Redesign alerts');
    await expect(tasks(page)).toHaveCount(20);
    await expect(page.getByLabel('New task')).toHaveValue('<b>Ship</b>');
  });
});

test('keeps the loaded pages when one fails, and tries that again', async ({ page }) => {
  await open(page, 'Pages');
  await expect(tasks(page)).toHaveCount(20);
  await page.route(/before=/, (route) => route.abort());
  await page.getByRole('region', { name: 'Task list' }).press('End');
  await expect(page.getByRole('alert')).toContainText('The server cannot be reached.');
  await expect(tasks(page)).toHaveCount(20);
  await page.unrouteAll();
  await button(page, 'Try again').press('Enter');
  await scrollToTheEnd(page);
  await expect(tasks(page)).toHaveCount(72);
});
