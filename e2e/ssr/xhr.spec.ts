import { expect } from '@playwright/test';
import express from 'express';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { buildApp } from '../../scripts/build-app';
import { bundleForNode } from '../../scripts/run-in-node';
import { test } from '../serve';

test('a private response leaves no link in the page, and a transferred one is revalidated by XHR', async ({
  page,
  serve,
}) => {
  const { render }: typeof import('./render') = createRequire(__filename)(bundleForNode('e2e/ssr/render.ts'));
  const files = buildApp({ main: 'e2e/ssr/xhr-main.ts', folder: 'tmp/ssr-xhr', mode: 'prod' });
  let [count, asked] = [0, 0];
  const routes = express
    .Router()
    .get('/data/count', (_, response) => (asked++, response.set('Cache-Control', 'max-age=600').json(count)))
    .post('/data/increments', (_, response) => response.json(++count))
    .get('/data/private', (_, response) =>
      response.set('Cache-Control', 'private').links({ next: '/data/private?after=secret' }).json(['secret row']),
    )
    .get('/', async (_, response) =>
      response.send(await render(readFileSync(`${files}/index.html`, 'utf8'), origin, '', 'xhr')),
    );
  const origin: string = await serve({ files, routes });

  const html = await (await page.goto(origin))!.text();
  expect(html).toContain('1 rows');
  expect(html).not.toContain('secret');
  await expect(page).toHaveTitle('Hydrated');
  expect(asked).toBe(1);
  for (const shown of ['1', '2', '3']) {
    await page.getByRole('button').click();
    await expect(page.locator('b')).toHaveText(shown);
  }
});
