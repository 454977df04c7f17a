import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect } from '@playwright/test';
import express from 'express';
import { buildApp } from '../../scripts/build-app';
import { bundleForNode } from '../../scripts/run-in-node';
import { test } from '../serve';

let render: typeof import('./render').render;

test.beforeAll(() => ({ render } = createRequire(__filename)(bundleForNode('e2e/ssr/render.ts'))));

/** Each answer is late by a different time, and the first attempt at each secret fails. */
function dataRoutes(hits: string[]) {
  const refused = new Set<string>();
  let visits = 0;
  return express.Router().get('/data/:name', (request, response) => {
    const { name } = request.params;
    const token = request.get('Authorization') ?? '';
    hits.push(name);
    if (name === 'secret' && !refused.has(token) && refused.add(token)) return void response.sendStatus(503);
    const answer =
      name === 'public'
        ? `visit ${++visits}`
        : name === 'header'
          ? `for ${request.get('X-User')}`
          : `secret of ${token.split('-of-')[1]}`;
    setTimeout(() => response.json(answer), (hits.length * 7) % 40);
  });
}

test('200 concurrent renders leak no header, token or cache entry', async ({ serve }) => {
  const origin = await serve({ routes: dataRoutes([]) });
  const users = Array.from({ length: 200 }, (_, index) => `user${index}`);
  const pages = await Promise.all(users.map((user) => render('<app-root></app-root>', origin, user)));

  for (const [index, html] of pages.entries()) {
    expect(html).toContain(`| for ${users[index]} | secret of ${users[index]}</p>`);
    expect(new Set(html.match(/user\d+/g))).toEqual(new Set([users[index]]));
    expect(html).not.toContain('token-of');
    expect(/id="ng-state".*/s.exec(html)![0]).not.toContain('secret');
  }
  expect(new Set(pages.map((html) => /visit \d+/.exec(html)![0])).size).toBe(200);
});

test('hydration reuses the transfer cache, and asks again only for what is authenticated', async ({ page, serve }) => {
  const files = buildApp({ main: 'e2e/ssr/main.ts', folder: 'tmp/ssr', mode: 'prod' });
  const hits: string[] = [];
  const routes = dataRoutes(hits).get('/', async (_, response) => {
    const html = await render(readFileSync(`${files}/index.html`, 'utf8'), origin, 'visitor');
    hits.length = 0;
    response.send(html);
  });
  const origin: string = await serve({ files, routes });
  await page.goto(origin);
  await expect(page).toHaveTitle('Hydrated');
  await expect(page.locator('p')).toHaveText('visit 1 | for visitor | secret of visitor');
  expect(hits).toEqual(['secret']);
});
