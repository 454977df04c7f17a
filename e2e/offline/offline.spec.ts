import { chromium, expect, Page } from '@playwright/test';
import express from 'express';
import multer from 'multer';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { buildApp } from '../../scripts/build-app';
import { findChromium, FLAGS } from '../../scripts/chromium';
import { test } from '../serve';
import type { startNotes } from './app/notes';

declare const notes: Awaited<ReturnType<typeof startNotes>>;

const SEED = ['Pack the charger', 'Download the map'];
let files: string;
test.beforeAll(() => {
  files = buildApp({ main: 'e2e/offline/app/main.ts', folder: 'tmp/offline', mode: 'prod' });
});

/** Stands before the demo's API. While `holds` is set, the API applies a write, and its answer never leaves. */
function gateway() {
  const seen = { writes: [] as string[], probes: 0, holds: false, isDown: false };
  const routes = express
    .Router()
    .use('/api', ({ method, url, socket }, response, next) => {
      if (seen.isDown) return socket.destroy();
      if (method === 'HEAD') return response.sendStatus((seen.probes++, 405));
      response.set({ 'Access-Control-Allow-Origin': '*', 'Access-Control-Allow-Headers': '*' });
      if (method === 'OPTIONS') return response.set('Access-Control-Allow-Methods', 'DELETE').sendStatus(204);
      const note = () => seen.writes.push(`${method} ${url}`);
      if (method !== 'GET' && seen.holds) response.end = note as never;
      else if (method !== 'GET') note();
      return next();
    })
    .post('/api/uploads', multer().single('file'), ({ file, body }, response) =>
      response.json(seen.writes.push(`${file!.originalname} ${file!.buffer} ${body.day}`)),
    );
  return { seen, routes };
}

const stateOf = (page: Page) => expect.poll(() => page.evaluate(() => (window as any).notes?.state()));

/** `kill` ends all processes of the browser at once. Playwright starts it in a process group of its own. */
async function openChromium(profile: string, url: string) {
  const context = await chromium.launchPersistentContext(profile, { executablePath: findChromium(), args: FLAGS });
  const session = await context.browser()!.newBrowserCDPSession();
  const { id } = (await session.send('SystemInfo.getProcessInfo')).processInfo.find(({ type }) => type === 'browser')!;
  const closed = new Promise((resolve) => context.once('close', resolve));
  const page = await context.newPage();
  await page.goto(url);
  const kill = async () => {
    if (!page.isClosed()) process.kill(-id, 'SIGKILL');
    await closed;
  };
  return { page, kill };
}

for (const [member, failed, sends] of [
  ['addOnce', [], 2],
  ['add', ['unsure'], 1],
] as const) {
  test(`${member} is applied once when the browser is killed in the middle of it, and the next write follows`, async ({
    serve,
  }, { outputDir }) => {
    const { seen, routes } = gateway();
    const url = await serve({ files, routes });
    let browser = await openChromium(`${outputDir}/profile`, url);
    try {
      await stateOf(browser.page).toMatchObject({ titles: SEED });
      seen.holds = true;
      await browser.page.evaluate((name) => {
        notes.api[name]({ id: notes.outbox.tempId(), title: 'New' }).subscribe();
        notes.api.remove('1').subscribe();
      }, member);
      await expect.poll(() => seen.writes).toEqual(['POST /notes']);
      await browser.kill();

      seen.holds = false;
      browser = await openChromium(`${outputDir}/profile`, url);
      await stateOf(browser.page).toEqual({ titles: [SEED[1], 'New'], waiting: 0, failed });
      expect(seen.writes).toEqual([...Array(sends).fill('POST /notes'), 'DELETE /notes/1']);
    } finally {
      await browser.kill();
    }
  });
}

test('two tabs send each write once when the browser is online again', async ({ page, context, serve }) => {
  const { seen, routes } = gateway();
  const url = await serve({ files, routes });
  const tabs = [page, await context.newPage()];
  for (const tab of tabs) await tab.goto(url).then(() => stateOf(tab).toMatchObject({ titles: SEED }));
  await context.setOffline(true);
  for (const [index, tab] of tabs.entries()) {
    await tab.evaluate((title) => void notes.api.add({ id: notes.outbox.tempId(), title }).subscribe(), `Tab ${index}`);
    for (const other of tabs) await stateOf(other).toMatchObject({ waiting: index + 1 });
  }
  await context.setOffline(false);
  for (const tab of tabs) await stateOf(tab).toEqual({ titles: [...SEED, 'Tab 0', 'Tab 1'], waiting: 0, failed: [] });
  expect(seen.writes).toEqual(['POST /notes', 'POST /notes']);
});

test("another origin's API is found again by a probe that has no CORS", async ({ page, serve }) => {
  const { seen, routes } = gateway();
  await page.goto(`${await serve({ files })}/?api=${await serve({ routes })}`);
  await stateOf(page).toMatchObject({ titles: SEED });
  seen.isDown = true;
  await page.reload();
  await stateOf(page).toMatchObject({ titles: SEED });
  await page.waitForFunction(() => !notes.outbox.isOnline());
  await page.evaluate(() => void notes.api.add({ id: notes.outbox.tempId(), title: 'New' }).subscribe());
  await stateOf(page).toMatchObject({ waiting: 1 });
  seen.isDown = false;
  await stateOf(page).toEqual({ titles: [...SEED, 'New'], waiting: 0, failed: [] });
  expect([seen.writes, seen.probes > 0]).toEqual([['POST /notes'], true]);
});

const BROWSERS: Record<string, (profile: string, url: string) => Promise<{ kill: () => Promise<void> }>> = {
  Chromium: openChromium,
  async Firefox(profile, url) {
    // Without names, it asks for nothing but the test's own server.
    writeFileSync(`${profile}/user.js`, 'user_pref("network.dns.disabled", true);');
    const args = ['--headless', '--no-remote', '--profile', profile, url];
    const browser = spawn(process.env['FIREFOX_BIN'] ?? 'firefox-esr', args, { detached: true, stdio: 'ignore' });
    await once(browser, 'spawn');
    return { kill: async () => void process.kill(-browser.pid!, 'SIGKILL') };
  },
};

for (const [name, start] of Object.entries(BROWSERS)) {
  test(`the store works in ${name}`, async ({ serve }, { outputDir }) => {
    const { seen, routes } = gateway();
    const results = new Promise((resolve) =>
      routes.post(
        '/results',
        express.json({ type: '*/*', strict: false }),
        ({ body }, response) => (resolve(body), response.end()),
      ),
    );
    mkdirSync(`${outputDir}/profile`, { recursive: true });
    const browser = await start(`${outputDir}/profile`, `${await serve({ files, routes })}/#storage`);
    expect(await results.finally(browser.kill)).toEqual({
      'a read outlasts a reload': SEED,
      "another user's name deletes the reads, and hides the writes": [0, 4, { titles: [], waiting: 0, failed: [] }],
      'two tabs show the writes': 4,
      'and send each once': { titles: [...SEED, 'Kept'], waiting: 0, failed: [] },
      'a newer format gets a warning': expect.stringContaining('cannot use its offline store'),
      'and a write is tried once': { id: 5, title: 'Direct' },
    });
    const upload = ['POST /uploads', 'a.txt abc 1970-01-01T00:00:00.000Z'];
    expect(seen.writes).toEqual(['POST /notes', ...upload, 'DELETE /notes/3', 'POST /notes', 'POST /notes']);
  });
}
