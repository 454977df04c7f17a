import { expect, Page, test as base } from '@playwright/test';
import { RunningServer, ServerOptions, startServer } from '../server/start-server';

export const test = base.extend<{ serve: (options: ServerOptions) => Promise<string>; warnings: string[] }>({
  /** What the page has warned of. Correct code gets no warning, so any that is left at the end fails the test. */
  warnings: [
    async ({ context }, use) => {
      const warnings: string[] = [];
      context.on('console', (message) => message.type() === 'warning' && warnings.push(message.text()));
      await use(warnings);
      expect(warnings).toEqual([]);
    },
    { auto: true },
  ],

  /** Starts a server with fresh data for this test alone, and gives its URL. */
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  serve: async ({}, use) => {
    const servers: RunningServer[] = [];
    await use(async (options) => {
      const server = await startServer(options);
      servers.push(server);
      return server.url;
    });
    await Promise.all(servers.map((server) => server.close()));
  },
});

/** Opens an app of e2e/cells, and gives what each of its cases came to. */
export async function resultsOf(page: Page, url: string) {
  const crashed = new Promise<never>((_, reject) => page.on('pageerror', reject));
  await page.goto(url);
  return JSON.parse((await Promise.race([crashed, page.locator('#results').textContent()]))!);
}
