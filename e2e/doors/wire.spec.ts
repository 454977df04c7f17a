import { expect, Page } from '@playwright/test';
import express from 'express';
import { collection, createFake, Fake } from 'ngx-grappa/fake';
import { once } from 'node:events';
import { createServer, request as httpRequest } from 'node:http';
import { AddressInfo } from 'node:net';
import { Subject } from 'rxjs';
import { test as base } from '../serve';

const test = base.extend<{ listen: (fake: Fake) => Promise<string> }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  listen: async ({}, use) => {
    const server = createServer();
    await use(async (fake) => {
      await once(server.on('request', fake.handler).listen(0, '127.0.0.1'), 'listening');
      return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
    });
    server.close().closeAllConnections();
  },
});

const app = () =>
  express
    .Router()
    .get(['/', '/users'], (_, response) =>
      response.send('<link rel="icon" href="data:,"><script src="/main.js"></script>'),
    )
    .get('/main.js', (_, response) => response.type('js').send('document.title = "App"'))
    .get('/assets/en.json', (_, response) => response.json('own file'))
    .post('/echo', express.raw({ type: '*/*', limit: '5mb' }), ({ body }, response) => response.json(body.length));
const statusOf = (page: Page, url: string) => page.evaluate(async (to) => (await fetch(to)).status, url);
const post = (url: string, body: BodyInit, type = 'application/json') =>
  fetch(url, { method: 'POST', body, headers: { 'Content-Type': type }, duplex: 'half' } as RequestInit);

for (const door of ['attach', 'handler']) {
  const open = async (fake: Fake, page: Page, serve: (options: object) => Promise<string>, path = '') => {
    if (door === 'attach') await fake.attach(page.context());
    await page.goto(
      (await serve({ routes: express.Router().use(door === 'handler' ? [fake.handler] : [], app()) })) + path,
    );
  };

  test(`${door} passes on the app's own pages and files`, async ({ page, serve }) => {
    const fake = createFake({ routes: collection('/users'), baseUrl: '/api' });
    await open(fake, page, serve, '/users');
    await expect(page).toHaveTitle('App');
    expect([await statusOf(page, '/assets/en.json'), await statusOf(page, '/api/users')]).toEqual([200, 200]);
    expect(fake.history).toHaveLength(1);
    expect(await statusOf(page, '/api/other')).toBe(501);
  });

  test(`${door} takes each request of a script for the API where no base is known`, async ({ page, serve }) => {
    await open(createFake({ routes: { 'GET /users/:id': 1 } }), page, serve);
    await expect(page).toHaveTitle('App');
    expect(await statusOf(page, '/orders')).toBe(501);
  });

  test(`${door} sets and reads cookies`, async ({ page, serve }) => {
    const fake = createFake({ routes: { 'GET /api/me': ({ headers }) => ({ cookie: headers.cookie }) } });
    fake.onGet('/api/in').reply(204, null, { 'Set-Cookie': ['a=1; Expires=Wed, 01 Jan 2070 00:00:00 GMT', 'b=2'] });
    await open(fake, page, serve);
    await statusOf(page, '/api/in');
    expect(await page.evaluate(async () => (await fetch('/api/me')).json())).toEqual({ cookie: 'a=1; b=2' });
  });

  test(`${door} writes a stream as the client accepts it`, async ({ page, serve }) => {
    const fake = createFake()
      .onGet('/api/events')
      .stream([{ type: 'tick', id: '4', data: { n: 1 } }], { envelope: true });
    fake.onGet('/api/lines').reply(200, [{ n: 1 }, { n: 2 }]);
    await open(fake, page, serve);
    const read = (url: string, accept: string) =>
      page.evaluate(async ([to, Accept]) => (await fetch(to, { headers: { Accept } })).text(), [url, accept]);
    expect(await read('/api/events', 'text/event-stream')).toBe('event: tick\nid: 4\ndata: {"n":1}\n\n');
    expect(await read('/api/lines', 'application/x-ndjson')).toBe('{"n":1}\n{"n":2}\n');
  });

  test(`${door} forgets a held request whose client has left`, async ({ page, serve }) => {
    const fake = createFake().onGet('/api/a').hold();
    await open(fake, page, serve);
    await page.evaluate('window.stop = new AbortController(); void fetch("/api/a", stop).catch(() => {})');
    await expect.poll(() => fake.pending.length).toBe(1);
    await page.evaluate('stop.abort()');
    await expect.poll(() => fake.pending.length).toBe(0);
  });

  test(`${door} serves another origin, with credentials`, async ({ page, serve, listen }) => {
    const fake = createFake({ routes: collection('/users') });
    const origin = await listen(door === 'handler' ? fake : createFake());
    if (door === 'attach') await fake.attach(page);
    await page.goto(await serve({ routes: app() }));
    const location = await page.evaluate(async (url) => {
      const headers = { Authorization: 'Bearer a', 'Content-Type': 'application/json' };
      return (await fetch(url, { method: 'POST', body: '{}', headers, credentials: 'include' })).headers.get(
        'Location',
      );
    }, `${origin}/users`);
    expect(location).toMatch(/\/users\/1$/);
    expect(fake.history.map(({ method }) => method)).toEqual(['POST']);
  });
}

test('handler answers broken bodies with 400 and large ones with 413, and goes on', async ({ listen }) => {
  const fake = createFake({ routes: collection('/users'), bodyLimit: 100 });
  const url = `${await listen(fake)}/users`;
  const large = JSON.stringify({ name: 'x'.repeat(200_000) });
  const broken = await post(url, '{"password":"secret');
  expect([broken.status, await broken.json()]).toEqual([400, { message: 'The body is not valid JSON.' }]);
  expect((await post(url, 'nothing', 'multipart/form-data; boundary=x')).status).toBe(400);
  expect((await post(url, '[1]')).status).toBe(400);
  expect((await post(url, large)).status).toBe(413);
  expect((await post(url, new Blob([large]).stream())).status).toBe(413);
  expect((await post(url, new Blob(['{"a":1}']).stream())).status).toBe(201);
  expect(fake.items('/users')).toEqual([{ a: 1, id: 1 }]);
});

test('handler takes a body in chunks that has none', async ({ listen }) => {
  const url = `${await listen(createFake({ routes: collection('/users') }))}/users`;
  const [response] = await once(
    httpRequest(url, { method: 'POST', headers: { 'Transfer-Encoding': 'chunked' } }).end(),
    'response',
  );
  expect(response.statusCode).toBe(201);
});

test('handler works under a mount, after a body parser, and before one', async ({ serve }) => {
  const fake = createFake({ routes: collection('/users') })
    .onPost('/echo')
    .passThrough();
  const routes = express.Router().use('/v1', express.json(), fake.handler).use(fake.handler, app());
  const origin = await serve({ routes });
  expect(await (await post(`${origin}/v1/users`, '{"a":1}')).json()).toEqual({ a: 1, id: 1 });
  expect(await (await post(`${origin}/echo`, new Uint8Array(3_000_000), 'image/png')).json()).toBe(3_000_000);
});

test('handler sends each item as it comes, and stops the source when the client leaves', async ({ listen }) => {
  const items = new Subject<object>();
  const origin = await listen(createFake().onGet('/feed').stream(items));
  const reader = (await fetch(`${origin}/feed`, { headers: { Accept: 'text/event-stream' } })).body!.getReader();
  items.next({ n: 1 });
  expect(new TextDecoder().decode((await reader.read()).value)).toBe('data: {"n":1}\n\n');
  await reader.cancel();
  await expect.poll(() => items.observed).toBe(false);
});

test('handler survives a header that HTTP cannot carry', async ({ listen }) => {
  const origin = await listen(createFake().onGet('/a').reply(200, 1, { 'X-A': 'a\nb' }).onGet('/b').reply(200, 2));
  expect((await fetch(`${origin}/a`)).status).toBe(500);
  expect(await (await fetch(`${origin}/b`)).json()).toBe(2);
});
