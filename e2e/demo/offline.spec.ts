import { expect, Page } from '@playwright/test';
import { buildDemo, button, open, rows, test } from './demo';

async function add(page: Page, title: string) {
  await page.getByLabel('New note').fill(title);
  await button(page, 'Add').click();
  await expect(rows(page, 'Notes').last()).toContainText(title);
}

async function workOffline(page: Page) {
  await open(page, 'Offline');
  await expect(rows(page, 'Notes')).toHaveCount(2);
  await page.getByLabel('Work offline').check();
  await add(page, 'Buy a ticket');
  await add(page, 'Download the map');
  await button(page, 'Delete Pack the charger').dblclick();
  await expect(rows(page, 'Waiting writes')).toHaveText([
    /Add “Buy a ticket”/,
    /Add “Download the map”/,
    /Delete a note/,
  ]);
  await expect(page.getByText('Offline', { exact: true })).toHaveCount(2);
}

async function goOnline(page: Page) {
  await page.getByLabel('Work offline').uncheck();
  await expect(rows(page, 'Failed writes')).toHaveText([/Add “Download the map”.*with this title already/]);
  await expect(rows(page, 'Notes')).toHaveText([/Download the map/, /Buy a ticket/]);
}

test('changes that are made offline outlast a reload, show in a second tab, and can be retried', async ({
  page,
  context,
}) => {
  await workOffline(page);
  await page.reload();
  const other = await context.newPage();
  await other.goto(page.url());
  for (const tab of [page, other]) {
    await expect(rows(tab, 'Notes')).toHaveText([/Download the map/, /Buy a ticket/, /Download the map/]);
  }
  await goOnline(page);
  await button(other, 'Delete Download the map').click();
  await expect(rows(page, 'Notes')).toHaveCount(1);
  await button(page, 'Retry').click();
  await expect(rows(other, 'Notes')).toHaveText([/Buy a ticket/, /Download the map/]);
  await expect(other.getByText('The server has every change.')).toBeVisible();
});

test('with no server too, a refused write can be discarded, and one that is refused at once keeps its text', async ({
  page,
  serve,
}) => {
  await page.goto(await serve({ files: buildDemo('mock') }));
  await workOffline(page);
  await goOnline(page);
  await button(page, 'Discard').click();
  await page.getByLabel('New note').fill('Buy a ticket');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('alert')).toHaveText('There is a note with this title already.');
  await expect(page.getByLabel('New note')).toHaveValue('Buy a ticket');
  await expect(page.getByText('The server has every change.')).toBeVisible();
});
