import { expect, Page } from '@playwright/test';
import express from 'express';
import multer from 'multer';
import { collection, createFake, reply } from 'ngx-grappa/fake';
import { once } from 'node:events';
import { connect, createServer } from 'node:http2';
import { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { test } from '../serve';

const WORKER = `addEventListener('activate', (event) => event.waitUntil(clients.claim()));
addEventListener('fetch', (event) => event.respondWith(fetch(event.request)));`;

/** An app whose real API notes each request that gets through. */
function realServer() {
  const reached: string[] = [];
  const routes = express
    .Router()
    .get('/', (_, response) => response.send('<link rel="icon" href="data:,">'))
    .get('/worker.js', (_, response) => response.type('js').send(WORKER))
    .use('/api', ({ method, url }, response) => response.json(reached.push(`${method} ${url}`)));
  return { reached, routes };
}

const send = (page: Page, method: string, url: string, body?: string) =>
  page.evaluate(
    async (init) => {
      const response = await fetch(init.url, { ...init, headers: { 'Content-Type': 'application/json' } });
      return [response.status, await response.text()];
    },
    { method, url, body },
  );
const echo = () => createFake({ routes: { 'POST /api/echo': ({ body }) => ({ body }) } });
const post = (url: string, body: BodyInit, headers?: HeadersInit) => fetch(url, { method: 'POST', body, headers });

for (const [status, method] of [
  [307, 'POST'],
  [308, 'POST'],
  [303, 'GET'],
  [302, 'GET'],
] as const) {
  test(`under attach, the fake answers the request that its ${status} leads to`, async ({ page, serve }) => {
    const { reached, routes } = realServer();
    const fake = createFake({
      routes: {
        'POST /api/old': reply(status, null, { Location: '/api/new' }),
        '/api/new': (request) => [request.method, request.body],
      },
    });
    await fake.attach(page);
    await page.goto(await serve({ routes }));
    const [, answer] = await send(page, 'POST', '/api/old', '{"n":1}');
    expect([JSON.parse(`${answer}`), reached]).toEqual([[method, method === 'POST' ? { n: 1 } : null], []]);
  });
}

for (const target of ['page', 'context']) {
  test(`attached to a ${target}, the fake answers what a service worker sends`, async ({ page, serve }) => {
    const { reached, routes } = realServer();
    const fake = createFake({ routes: collection('/api/users', { seed: [{ id: 1 }] }) });
    await fake.attach(target === 'page' ? page : page.context());
    await page.goto(await serve({ routes }));
    await page.evaluate(() => navigator.serviceWorker.register('/worker.js'));
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    expect([await send(page, 'DELETE', '/api/users/1'), fake.items('/api/users'), reached]).toEqual([
      [204, ''],
      [],
      [],
    ]);
  });
}

test('handler reads a body over HTTP/2', async () => {
  const server = createServer(echo().handler).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const client = connect(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
  const request = client.request({ ':method': 'POST', ':path': '/api/echo', 'content-type': 'application/json' });
  expect(await text(request.end('{"n":1}'))).toBe('{"body":{"n":1}}');
  client.close();
  server.close();
});

test('handler gets the body that a parser before it has read', async ({ serve }) => {
  const fake = echo().add({ 'POST /api/files': async ({ body }) => [body.get('n'), await body.get('file').text()] });
  const url = await serve({
    routes: express.Router().use(express.text({ type: 'application/json' }), multer().any(), fake.handler),
  });
  const form = new FormData();
  form.set('n', '1');
  form.set('file', new Blob(['abc']), 'a.txt');
  const json = await post(`${url}/api/echo`, '{"n":1}', { 'Content-Type': 'application/json' });
  expect([await json.json(), await (await post(`${url}/api/files`, form)).json()]).toEqual([
    { body: { n: 1 } },
    ['1', 'abc'],
  ]);
});

test('handler answers under a wildcard mount', async ({ serve }) => {
  const fake = createFake({ routes: collection('/users', { seed: [{ id: 1 }] }) });
  const url = await serve({ routes: express.Router().use('/api/*', fake.handler) });
  expect(await (await fetch(`${url}/api/users/1`)).json()).toEqual({ id: 1 });
});

test('a route may give the compressed response of a fetch', async ({ serve }) => {
  const zipped = express
    .Router()
    .get('/real', (_, response) => response.type('json').set('Content-Encoding', 'gzip').send(gzipSync('{"n":1}')));
  const real = await serve({ routes: zipped });
  const url = await serve({
    routes: express.Router().use(createFake({ routes: { 'GET /api/a': () => fetch(`${real}/real`) } }).handler),
  });
  expect(await (await fetch(`${url}/api/a`)).json()).toEqual({ n: 1 });
});

test('a header with a letter beyond Latin-1 gives a 500 that names it', async ({ serve }) => {
  const fake = createFake({ routes: { 'GET /api/a': reply(200, {}, { 'X-City': 'Łódź' }) } });
  const response = await fetch(`${await serve({ routes: express.Router().use(fake.handler) })}/api/a`);
  expect([response.status, await response.text()]).toEqual([500, expect.stringContaining('the header x-city')]);
});
