import { expect, Page } from '@playwright/test';
import { buildApp } from '../../scripts/build-app';
import { test as base } from '../serve';
import { strangerRoutes, StrictApi } from './strict-api';

let files: string;
base.beforeAll(() => {
  files = buildApp({ main: 'e2e/origins/app/main.ts', folder: 'tmp/origins', mode: 'prod' });
});

for (const backend of ['xhr', 'fetch']) {
  for (const place of ['another origin', "the page's origin"]) {
    const isAway = place === 'another origin';
    const test = base.extend<{ api: StrictApi; open: () => Promise<Page> }>({
      // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
      api: ({}, use) => use(new StrictApi()),
      open: async ({ api, serve, context }, use) => {
        api.pageOrigin = await serve({ files, routes: api.routes });
        api.otherOrigin = await serve({ routes: strangerRoutes() });
        const origin = isAway ? await serve({ routes: api.routes }) : api.pageOrigin;
        await use(async () => {
          const page = await context.newPage();
          await page.goto(`${api.pageOrigin}/?backend=${backend}&api=${origin}/strict`);
          await page.waitForFunction(() => 'app' in globalThis);
          // The first screen asks who is signed in.
          await expect.poll(() => api.log.join()).toContain('/me');
          return page;
        });
      },
    });
    const signIn = async (page: Page, name: string) => {
      await page.evaluate((name) => app.signIn(name), name);
      await expect(page.locator('output')).toHaveText(name);
    };
    const hits = (api: StrictApi, path: string) => api.log.filter((line) => line.includes(` ${path} `));

    test.describe(`${backend} backend, API on ${place}`, () => {
      test('a stale entry is revalidated by the browser, and no interceptor sees the 304', async ({ api, open }) => {
        const page = await open();
        const counts = [await page.evaluate(() => app.count('stale')), await page.evaluate(() => app.count('stale'))];
        api.count = 5;
        counts.push(await page.evaluate(() => app.count('stale')));
        expect(counts).toEqual([0, 0, 5]);
        expect(hits(api, '/counter')).toEqual(['GET /counter 200', 'GET /counter 304', 'GET /counter 200']);
        expect(await page.evaluate(() => app.toasts)).toEqual([401]);
      });

      test('after a write, a response with max-age is asked for again', async ({ open }) => {
        const page = await open();
        const counts = await page.evaluate(async () => [
          await app.count('kept'),
          await app.count('add'),
          await app.count('kept'),
        ]);
        expect(counts).toEqual([0, 1, 1]);
      });

      test('poll reaches the server through both caches, and renews the entry', async ({ api, open }) => {
        const page = await open();
        const polled = page.evaluate(() => app.pollUntil(3));
        await expect.poll(() => hits(api, '/counter').length).toBeGreaterThan(2);
        api.count = 3;
        await polled;
        api.count = 4;
        expect(await page.evaluate(() => app.count('kept'))).toBe(3);
      });

      test('a cached call follows a redirect to another origin', async ({ open }) => {
        const page = await open();
        expect(await page.evaluate(() => app.count('moved'))).toBe(7);
      });

      test('a refresh works behind the reshaping interceptor, and keeps the cache', async ({ api, open }) => {
        const page = await open();
        await signIn(page, 'first');
        api.expireToken();
        api.log.length = 0;
        expect(await page.evaluate(() => app.account('ping'))).toEqual({ name: 'first' });
        expect(await page.evaluate(() => app.account('me'))).toEqual({ name: 'first' });
        expect(api.log).toEqual(['GET /ping 401', 'POST /refresh 200', 'GET /ping 200']);
      });

      test('a 401 from where a redirect led leaves the session', async ({ api, open }) => {
        const page = await open();
        await signIn(page, 'first');
        expect(await page.evaluate(() => app.account('elsewhere'))).toBe(401);
        expect([await page.evaluate(() => app.isSignedIn()), hits(api, '/refresh')]).toEqual([true, []]);
      });

      test("a second tab drops the user's data at sign-out, and shows the next user's", async ({ open }) => {
        const [one, two] = [await open(), await open()];
        await signIn(one, 'first');
        await expect(two.locator('output')).toHaveText('first');
        await one.evaluate(() => app.signOut());
        await expect(two.locator('output')).toHaveText('nobody');
        await signIn(one, 'second');
        await expect(two.locator('output')).toHaveText('second');
      });

      for (const hasLocks of [true, false]) {
        test(`two tabs that refresh at once both stay signed in, ${hasLocks ? 'with' : 'without'} Web Locks`, async ({
          api,
          open,
          context,
        }) => {
          if (!hasLocks) await context.addInitScript(() => delete (Navigator.prototype as any).locks);
          const tabs = [await open(), await open()];
          await signIn(tabs[0], 'first');
          await expect(tabs[1].locator('output')).toHaveText('first');

          api.expireToken();
          api.gate = expect.poll(() => hits(api, '/ping').length).toBe(2);
          const answers = await Promise.all(tabs.map((tab) => tab.evaluate(() => app.account('ping'))));
          expect(answers).toEqual([{ name: 'first' }, { name: 'first' }]);
          expect(hits(api, '/refresh').filter((line) => line.endsWith('200'))).toHaveLength(1);
          if (hasLocks) expect(hits(api, '/refresh')).toHaveLength(1);
          for (const tab of tabs) expect(await tab.evaluate(() => app.isSignedIn())).toBe(true);
        });
      }
    });
  }
}
