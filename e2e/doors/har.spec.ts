import { expect, Page } from '@playwright/test';
import express from 'express';
import { createFake, harRoutes } from 'ngx-grappa/fake';
import { readFileSync } from 'node:fs';
import { test } from '../serve';

const BYTES = [0, 255, 128, 10];
const home = () => express.Router().get('/', (_, response) => response.send('<link rel="icon" href="data:,">'));

function api() {
  let count = 0;
  return home()
    .get('/api/count', (_, response) => response.cookie('session', 'secret').json(++count))
    .get('/api/search', ({ query }, response) => response.json(`${query['q']} ü`))
    .post('/api/echo', express.json(), ({ body }, response) => response.status(201).json(body.n))
    .get('/api/file', (_, response) => response.type('bin').send(Buffer.from(BYTES)))
    .get('/api/old', (_, response) => response.redirect('/api/search?q=moved'))
    .delete('/api/users/1', (_, response) => response.sendStatus(204))
    .get('/api/missing', (_, response) => response.status(404).json({ message: 'No' }))
    .get('/api/broken', ({ socket }) => socket.destroy());
}

/** What an app gets for each kind of request. */
const useApp = (page: Page, secret: string) =>
  page.evaluate(async (token) => {
    const read = async (url: string, init?: RequestInit) => {
      const response = await fetch(`/api/${url}`, init).catch(() => undefined);
      if (!response) return 'failed';
      const body = url === 'file' ? [...new Uint8Array(await response.arrayBuffer())] : await response.text();
      return [response.status, body];
    };
    const headers = { 'Content-Type': 'application/json', Authorization: token };
    const post = (n: number) => read('echo', { method: 'POST', headers, body: JSON.stringify({ n, password: token }) });
    return [
      [await read('count'), await read('count')],
      [await read(`search?q=a&access_token=${token}`), await read('search?q=b')],
      [await post(1), await post(2)],
      [await read('file'), await read('old'), await read('users/1', { method: 'DELETE' })],
      [await read('missing'), await read('broken')],
    ];
  }, secret);

for (const mode of ['full', 'minimal'] as const) {
  test(`harRoutes replays a ${mode} recording of Chromium`, async ({ browser, page, serve }, { outputDir }) => {
    const path = `${outputDir}/session.har`;
    const recording = await browser.newContext({ recordHar: { path, mode } });
    const recorded = await recording.newPage();
    await recorded.goto(await serve({ routes: api() }));
    const answers = await useApp(recorded, 'first');
    await recording.close();
    expect(answers[3]).toEqual([
      [200, BYTES],
      [200, '"moved ü"'],
      [204, ''],
    ]);

    const fake = createFake({ routes: harRoutes(JSON.parse(readFileSync(path, 'utf8'))) });
    await fake.attach(page);
    await page.goto(await serve({ routes: home() }));
    expect(await useApp(page, 'second')).toEqual(answers);
    expect(await page.evaluate(async () => (await fetch('/api/count')).text())).toBe('2');
    expect(await page.context().cookies()).toEqual([]);
    fake.verify();
  });
}
