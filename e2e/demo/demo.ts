import { expect, Page } from '@playwright/test';
import { run } from '../../scripts/run';
import { test as base } from '../serve';

const built = new Map<string, string>();

/** A build of the demo, for production by default. */
export function buildDemo(configuration = '') {
  const folder = `tmp/demo${configuration}`;
  if (!built.has(configuration))
    run('ng', ['build', '--output-path', folder, ...(configuration ? ['-c', configuration] : [])]);
  return built.set(configuration, `${folder}/browser`).get(configuration);
}

/** Its `page` starts at the demo, on a server of its own. */
export const test = base.extend({
  page: async ({ page, serve }, use) => {
    await page.goto(await serve({ files: buildDemo() }));
    await use(page);
  },
});

export const button = (page: Page, name: string | RegExp) => page.getByRole('button', { name, exact: true });
export const rows = (page: Page, list: string) => page.getByRole('list', { name: list }).getByRole('listitem');

export async function open(page: Page, topic: string) {
  const link = page.getByRole('link', { name: topic });
  await link.click();
  await expect(link).toHaveAttribute('aria-current', 'page');
}

export async function signIn(page: Page, password = 'demo') {
  await page.getByLabel('Password').fill(password);
  await button(page, 'Sign in').click();
}
