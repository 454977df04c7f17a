import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { stripVTControlCharacters } from 'node:util';
import AxeBuilder from '@axe-core/playwright';
import { expect, Page } from '@playwright/test';
import { test } from '../serve';
import { buildDemo, button, open, rows, signIn } from './demo';

const box = (page: Page, label: string) => page.getByLabel(label, { exact: true });

async function save(page: Page, opener: string, values: Record<string, string>) {
  await button(page, opener).click();
  for (const [label, text] of Object.entries(values)) await box(page, label).fill(text);
  await button(page, 'Save').click();
  await expect(button(page, 'Save')).toBeHidden();
}

/** Each page, with each of its controls used once. */
const PAGES: Record<string, (page: Page) => Promise<void>> = {
  async Basics(page) {
    await save(page, 'Add user', { Name: 'Sample', Email: 'sample@example.com' });
    await save(page, 'Edit Sample', { Name: 'Changed' });
    await box(page, 'Search users').fill('Changed');
    await expect(rows(page, 'Users')).toHaveText([/Changed/]);
    await save(page, 'Add post', { Title: 'First', Text: 'Words' });
    await save(page, 'Edit First', { Title: 'Second' });
    for (const answer of ['Cancel', 'Delete']) {
      await button(page, 'Delete Second').click();
      await button(page, answer).click();
    }
    await expect(page.getByText('no posts yet')).toBeVisible();
    await button(page, 'Delete Changed').click();
    await button(page, 'Delete').click();
    await expect(page.getByText('Choose a user')).toBeVisible();
    await box(page, 'Search users').clear();
    await button(page, /^Design team/).click();
  },
  async Live(page) {
    await save(page, 'Add member', { Name: 'Sample', Email: 'sample@example.com' });
    await button(page, 'Sample').click();
    await box(page, 'New name').fill('Changed');
    await button(page, 'Rename').click();
    await button(page, 'Delete Member 1').click();
    await expect(rows(page, 'Members')).toHaveText([/Member 2/, /Member 3/, /Changed/]);
  },
  async Pages(page) {
    await box(page, 'New task').fill('Sample');
    await button(page, 'Add').click();
    await expect(button(page, 'Delete Sample')).toBeVisible();
    await page.getByRole('region', { name: 'Task list' }).evaluate((list) => list.lastElementChild!.scrollIntoView());
    await expect.poll(() => rows(page, 'Tasks').count()).toBeGreaterThan(30);
    await box(page, 'Search tasks').fill('Sample');
    await expect(rows(page, 'Tasks')).toHaveCount(1);
    await button(page, 'Delete Sample').click();
    await expect(page.getByText('No task is left')).toBeVisible();
  },
  async Offline(page) {
    const add = async (title: string) => {
      await box(page, 'New note').fill(title);
      await button(page, 'Add').click();
    };
    const taken = (await rows(page, 'Notes').first().locator('.entry').textContent())!;
    await page.getByRole('switch').check();
    await add('Sample');
    await add(taken);
    await expect(rows(page, 'Waiting')).toHaveCount(2);
    await page.getByRole('switch').uncheck();
    await expect(button(page, 'Retry')).toBeVisible();
    await button(page, `Delete ${taken}`).click();
    await expect(rows(page, 'Waiting')).toHaveCount(0);
    await button(page, 'Discard').click();
    await expect(button(page, 'Retry')).toBeHidden();
    await expect(rows(page, 'Notes').last()).toContainText('Sample');
  },
  async Forms(page) {
    for (const form of await page.getByRole('form').all()) {
      await form.getByLabel('Name').fill('Sample');
      await form.getByRole('button').click();
      await expect(form).toContainText('Use digits only.');
    }
  },
  async Auth(page) {
    await signIn(page);
    await button(page, 'Ask who I am').click();
    await expect(page.getByText('Signed in as')).toBeVisible();
    await button(page, 'Sign out').click();
  },
  async Faults(page) {
    await button(page, 'Ask for the uptime').click();
    await expect(page.getByText(/Up for/)).toBeVisible();
    await box(page, 'All').check();
  },
  async Streams(page) {
    await button(page, 'Ask').click();
    await expect(page.getByTestId('answer')).not.toBeEmpty();
    await signIn(page);
    const last = async () => Number((await rows(page, 'Ticks').allTextContents()).at(-1) ?? 0);
    await expect.poll(last).toBeGreaterThan(0);
    await button(page, 'Drop the connection').click();
    const before = await last();
    await expect.poll(last).toBeGreaterThan(before + 4);
    await Promise.all([page.waitForEvent('download'), button(page, 'Download the report').click()]);
    await box(page, 'File').setInputFiles('LICENSE');
    await expect(page.getByText('The server got LICENSE')).toBeVisible();
  },
  async OpenAPI(page) {
    const first = rows(page, 'Releases').first();
    const votes = Number(/(\d+) votes/.exec((await first.textContent())!)![1]);
    await first.getByRole('button').click();
    await expect(first).toContainText(`${votes + 1} votes`);
    const all = await rows(page, 'Releases').count();
    await box(page, 'Stable').check();
    await expect.poll(() => rows(page, 'Releases').count()).toBeLessThan(all);
  },
};

async function tour(page: Page, url: string, inspect?: () => Promise<void>) {
  const errors: Error[] = [];
  page.on('pageerror', (error) => errors.push(error));
  await page.goto(url);
  for (const [topic, use] of Object.entries(PAGES)) {
    await test.step(topic, async () => {
      await open(page, topic);
      await use(page);
      await inspect?.();
    });
  }
  expect(errors).toEqual([]);
}

// Only this build, for development, has the warnings, of which the demo is to get none.
test('each control works as npm start serves it', async ({ page }) => {
  test.slow();
  const demo = spawn(process.execPath, ['--import', 'tsx', 'scripts/start.ts', '--host', '127.0.0.1', '--port', '0']);
  const ended = once(demo, 'exit');
  try {
    let output = '';
    for (const stream of [demo.stdout, demo.stderr])
      stream.on('data', (text) => (output += stripVTControlCharacters(`${text}`)));
    await expect.poll(() => output, { timeout: 180_000 }).toMatch(/http:\/\/127\S+\//);
    await tour(page, /http:\/\/127\S+\//.exec(output)![0]);
  } finally {
    demo.kill();
    await ended;
  }
});

test('each control works on a slow line', async ({ page, context, serve }) => {
  const session = await context.newCDPSession(page);
  const line = { offline: false, latency: 300, downloadThroughput: 400_000, uploadThroughput: 100_000 };
  await session.send('Network.emulateNetworkConditions', line);
  await tour(page, await serve({ files: buildDemo() }));
});

test('with no server, each page works on a phone, and passes axe in light and dark', async ({ page, serve }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await tour(page, await serve({ files: buildDemo('mock') }), async () => {
    for (const colorScheme of ['light', 'dark'] as const) {
      await page.emulateMedia({ colorScheme });
      const { violations } = await new AxeBuilder({ page }).analyze();
      expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
    }
    for (const target of await page
      .locator('a, button, label.choice')
      .evaluateAll((all) => all.map((one) => ({ html: one.outerHTML, ...one.getBoundingClientRect().toJSON() })))) {
      expect(Math.min(target.width, target.height), target.html).toBeGreaterThanOrEqual(44);
    }
  });
});
