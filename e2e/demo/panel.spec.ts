import { readFileSync } from 'node:fs';
import AxeBuilder from '@axe-core/playwright';
import { expect, Page } from '@playwright/test';
import express from 'express';
import { createFake, harRoutes } from 'ngx-grappa/fake';
import { buildDemo, button, open, rows, signIn, test } from './demo';

const panel = (page: Page) => page.getByRole('region', { name: 'ngx-grappa devtools' });
const options = (page: Page) => panel(page).getByRole('option');
const detail = (page: Page) => panel(page).getByRole('group', { name: 'Detail' });
const tab = (page: Page, name: string) => panel(page).getByRole('tab', { name }).click();

/** The panel stays open through the reload, and so sees the page's first calls. */
async function openPanel(page: Page) {
  await page.evaluate('grappaMock.panel()');
  await panel(page).waitFor();
  await page.reload();
  await panel(page).waitFor();
}

test.use({ viewport: { width: 1280, height: 1100 } });

test('names a call, and mocks, fails and restores it in one click each', async ({ page }) => {
  await openPanel(page);
  await options(page).filter({ hasText: 'GET /api/users' }).click();
  await expect(detail(page)).toContainText(/list.*Platform/);
  await button(page, 'Fail it').click();
  await page.reload();
  await expect(page.getByRole('alert')).toContainText('A failure from the devtools.');
  await expect(options(page).first()).toContainText('500 ×3');

  await tab(page, 'Mocks');
  await options(page).click();
  const rule = { method: 'GET', url: '/api/users', status: 200, body: [{ id: 1, name: 'Edited', email: '' }] };
  await panel(page).getByRole('textbox').fill(JSON.stringify(rule));
  await button(page, 'Save').click();
  await button(page, 'Try again').click();
  await expect(rows(page, 'Users')).toHaveText([/Edited/]);
  await button(page, 'Switch off').click();
  await page.reload();
  await expect(rows(page, 'Users')).toHaveCount(6);
});

test('shows a query without touching it, and invalidates it or shows it as failed', async ({ page }) => {
  await openPanel(page);
  await expect(rows(page, 'Users')).toHaveCount(6);
  let reads = 0;
  page.on('request', (request) => request.url().includes('/api/') && reads++);
  await tab(page, 'Queries');
  await options(page).filter({ hasText: '/api/users' }).click();
  await expect(detail(page)).toContainText('Platform');
  await button(page, 'Show as failed').click();
  await expect(page.getByRole('alert')).toBeVisible();
  await button(page, 'Show as failed').click();
  await expect(rows(page, 'Users')).toHaveCount(6);
  expect(reads).toBe(0);
  await button(page, 'Invalidate').click();
  await expect.poll(() => reads).toBe(1);
});

test('takes the API offline, shows the waiting write, and lets it go', async ({ page }) => {
  await open(page, 'Offline');
  await openPanel(page);
  await rows(page, 'Notes').first().waitFor();
  await tab(page, 'Mocks');
  await button(page, 'Offline').click();
  await page.getByLabel('New note').fill('Later');
  await page.keyboard.press('Enter');
  await tab(page, 'Outbox');
  await options(page).click();
  await expect(detail(page)).toContainText('Later');
  await tab(page, 'Mocks');
  await Promise.all([page.waitForResponse((answer) => answer.status() === 201), button(page, 'Online').click()]);
  await tab(page, 'Outbox');
  await expect(options(page)).toHaveCount(0);
});

test('hides secrets, also in a HAR file that replays', async ({ page, browser }) => {
  await openPanel(page);
  await expect(rows(page, 'Users')).toHaveCount(6);
  await open(page, 'Auth');
  await signIn(page);
  await expect(page.getByText('Signed in as')).toBeVisible();
  const { accessToken } = await page.evaluate(() => JSON.parse(localStorage['ngx-grappa.auth']).session);
  await options(page).filter({ hasText: '/api/sessions' }).first().click();
  await expect(detail(page)).toContainText('[redacted]');
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Export HAR').click()]);
  const har = readFileSync(await download.path(), 'utf8');
  for (const text of [har, await detail(page).textContent()]) {
    expect(text).not.toContain(accessToken);
    expect(text).not.toMatch(/"demo\\?"/);
  }

  const replay = await browser.newPage();
  await createFake({ routes: harRoutes(JSON.parse(har)) }).attach(replay);
  await page.request.delete(new URL('/api/users/1', page.url()).href);
  await replay.goto(new URL('/', page.url()).href);
  await expect(rows(replay, 'Users')).toHaveCount(6);
  await replay.close();
});

for (const colorScheme of ['light', 'dark'] as const) {
  test(`works by keyboard, and passes axe in ${colorScheme}`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await page.evaluate('grappaMock.enable()');
    await page.reload();
    await expect(rows(page, 'Users')).toHaveCount(6);
    await button(page, /^Mocks on/).press('Enter');
    await expect(panel(page).getByRole('tab', { name: 'Calls' })).toBeFocused();
    for (const name of ['Calls', 'Queries']) {
      await panel(page).getByRole('listbox', { name }).press('End');
      await expect(detail(page)).toContainText('Platform');
      const { violations } = await new AxeBuilder({ page }).include('#grappa-panel').analyze();
      expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
      if (name === 'Calls') await panel(page).getByRole('tab', { name }).press('ArrowRight');
    }

    const { height } = (await panel(page).boundingBox())!;
    await panel(page).getByRole('separator').press('ArrowUp');
    await expect.poll(async () => (await panel(page).boundingBox())!.height).toBeGreaterThan(height);
    await button(page, 'Dock right').press('Enter');
    await expect.poll(async () => (await panel(page).boundingBox())!.y).toBe(0);
    await page.keyboard.press('/');
    await page.keyboard.type('nothing-like-it');
    await expect(options(page)).toHaveCount(0);
    await button(page, 'Close').press('Escape');
    await expect(button(page, /^Mocks on/)).toBeFocused();
  });
}

test("keeps the server's markup as text, under a strict policy with Trusted Types", async ({ page, serve }) => {
  const markup = '<img src=x onerror=alert(1)>';
  const policy = "default-src 'self'; require-trusted-types-for 'script'; trusted-types angular angular#bundler";
  const routes = express
    .Router()
    .use((_, response, next) => (response.set('Content-Security-Policy', policy), next()))
    .get('/api/users', (_, response) => response.json([{ id: 1, name: markup, email: '', [markup]: 1 }]));
  await page.goto(await serve({ files: buildDemo(), routes }));
  await page.evaluate('grappaMock.enable()');
  await page.reload();
  await expect(rows(page, 'Users')).toHaveCount(1);
  const refused: string[] = [];
  page.on('console', (message) => /Security Policy|Trusted/.test(message.text()) && refused.push(message.text()));
  await button(page, /^Mocks on/).click();
  await options(page).click();
  await expect(detail(page)).toContainText(`name: "${markup}"`);
  await expect(panel(page)).toHaveCSS('position', 'fixed');
  await expect(panel(page).locator('img')).toHaveCount(0);
  expect(refused).toEqual([]);
});

test('draws a small part of a 5 MB answer', async ({ page, serve }) => {
  const releases = Array.from({ length: 50_000 }, (_, id) => ({ id, text: 'x'.repeat(80) }));
  const routes = express.Router().get('/api/uptime', (_, response) => response.json({ seconds: 1, releases }));
  await page.goto(`${await serve({ files: buildDemo(), routes })}/#/faults`);
  await openPanel(page);
  await button(page, 'Ask for the uptime').click();
  await options(page)
    .filter({ hasText: /uptime.*200/ })
    .click();
  await expect(button(page, 'Show more of 49900')).toBeVisible();
  expect(await panel(page).locator('*').count()).toBeLessThan(1000);
});

test('keeps the last 1,000 of 10,000 calls', async ({ page }) => {
  await open(page, 'Faults');
  await openPanel(page);
  await page.clock.setFixedTime(0);
  await button(page, 'Ask for the uptime').click();
  await expect(page.getByText(/Up for/)).toBeVisible();
  await button(page, 'Ask for the uptime').evaluate(async (ask: HTMLElement) => {
    for (let calls = 0; calls < 10_000; calls++) {
      ask.click();
      if (calls % 100 === 0) await new Promise((resolve) => setTimeout(resolve));
    }
  });
  await expect(panel(page).locator('[role=option]', { hasText: /GET \/api\/uptime.*cache/ })).toHaveCount(1000);
  await expect(panel(page).locator('[role=option]')).toHaveCount(1000);
});
