import { expect, Page } from '@playwright/test';
import { button, open, rows, test } from './demo';

const heading = (page: Page, name: string) => page.getByRole('heading', { name, exact: true });

test('a list, a count and a detail stay in step, in two tabs', async ({ page, context }) => {
  const reads: string[] = [];
  page.on(
    'request',
    (request) => request.method() === 'GET' && request.url().includes('/api/members') && reads.push(request.url()),
  );
  await open(page, 'Live');
  const other = await context.newPage();
  await other.goto(page.url());
  for (const tab of [page, other]) {
    await expect(heading(tab, 'Team (3)')).toBeVisible();
    await button(tab, 'Member 1').click();
  }
  expect(reads.filter((url) => url.endsWith('/members')).length).toBe(1);

  await page.getByLabel('New name').fill('Renamed');
  await button(page, 'Rename').click();
  await button(other, 'Delete Member 2').click();
  for (const tab of [page, other]) {
    await expect(rows(tab, 'Members')).toHaveText([/Renamed/, /Member 3/]);
    await expect(heading(tab, 'Renamed')).toBeVisible();
    await expect(heading(tab, 'Team (2)')).toBeVisible();
  }
});

test('adds a member, with the endpoint itself as the callback of its form', async ({ page }) => {
  await open(page, 'Live');
  await button(page, 'Add member').click();
  await page.getByLabel('Name', { exact: true }).fill('Sample');
  await page.getByLabel('Email').fill('sample@example.com');
  await button(page, 'Save').click();
  await expect(rows(page, 'Members').last()).toContainText('Sample');
});
