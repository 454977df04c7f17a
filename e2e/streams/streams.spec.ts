import { expect } from '@playwright/test';
import express, { type Response } from 'express';
import fc from 'fast-check';
import { buildApp } from '../../scripts/build-app';
import { readBytes } from '../../server/read-request';
import { test as base } from '../serve';

const TYPES = ['message', 'a', 'b'];
const HEADERS = { 'Content-Type': 'text/event-stream', 'Cache-Control': 'no-store' };

const line = fc
  .tuple(
    fc.constantFrom(
      '',
      '',
      '',
      'data',
      'data:',
      'data: ',
      'data:  ',
      'id',
      'id:',
      'id: ',
      ':',
      'Data:',
      ' data:',
      'x:',
    ),
    fc.constantFrom('', '', '', '1', 'é😀', 'a:b', '\uFEFF', 'x\0y'),
  )
  .map((parts) => parts.join(''));
const body = fc
  .tuple(
    fc.constantFrom('', '\uFEFF'),
    fc.array(
      fc.tuple(
        fc.oneof(
          { arbitrary: line, weight: 5 },
          { arbitrary: fc.constantFrom('', 'event: a', 'event:b', 'event'), weight: 3 },
        ),
        fc.constantFrom('\n', '\r', '\r\n'),
      ),
      {
        maxLength: 40,
        size: 'max',
      },
    ),
    line,
  )
  .map(([start, lines, last]) => `${start}retry: 1\n${lines.flat().join('')}${last}`);
/** Each is read over two connections, and a third gets a 204. */
const CASES = fc.sample(fc.tuple(body, body), { seed: 12, numRuns: 200 });

let files: string;
base.beforeAll(() => {
  files = buildApp({ main: 'e2e/streams/app/main.ts', folder: 'tmp/streams', mode: 'dev' });
});

const test = base.extend<{ server: { live: Response[]; lastIds: Record<string, unknown[]> } }>({
  server: async ({ page, serve }, use) => {
    const server = { live: [] as Response[], lastIds: {} as Record<string, unknown[]> };
    const routes = express
      .Router()
      .get('/live', (_, response) => {
        response.writeHead(200, HEADERS).flushHeaders();
        server.live.push(response);
      })
      .post('/size', async (request, response) => response.json((await readBytes(request)).length))
      .get('/cases/:index/:reader', (request, response) => {
        const connections = (server.lastIds[request.path] ??= []).push(request.get('Last-Event-ID'));
        const text = CASES[+request.params.index][connections - 1];
        response.writeHead(text === undefined ? 204 : 200, HEADERS).end(text);
      });
    await page.goto(await serve({ files, routes }));
    await page.waitForFunction(() => 'streams' in globalThis);
    await use(server);
  },
});

test("gives the events of Chromium's own EventSource, and asks for the same Last-Event-ID", async ({
  page,
  server,
}) => {
  let count = 0;
  for (const index of CASES.keys()) {
    const [ours, native] = await page.evaluate(
      ([index, types]) =>
        Promise.all([
          streams.events(`/cases/${index}/ours`),
          new Promise<object[]>((resolve) => {
            const events: object[] = [];
            const source = new EventSource(`/cases/${index}/native`);
            for (const type of types) {
              source.addEventListener(type, ({ data, lastEventId }) => events.push({ type, data, id: lastEventId }));
            }
            source.onerror = () => source.readyState === source.CLOSED && resolve(events);
          }),
        ]),
      [index, TYPES] as const,
    );
    expect(ours, JSON.stringify(CASES[index])).toEqual(native);
    expect(server.lastIds[`/cases/${index}/ours`]).toEqual(server.lastIds[`/cases/${index}/native`]);
    count += native.length;
  }
  expect(count).toBeGreaterThan(CASES.length);
});

test('with zone.js, items update the view and the app is stable, also across a broken connection', async ({
  page,
  server,
}) => {
  for (const index of [0, 1]) {
    await expect.poll(() => server.live.length).toBe(index + 1);
    server.live[index].write(`data: "item ${index}"\n\n`);
    await expect(page.locator('output')).toHaveText(`item ${index}`);
    await page.evaluate(() => streams.whenStable());
    server.live[index].destroy();
  }
});

test('an app on the fetch backend gets upload progress', async ({ page, server }) => {
  expect(await page.evaluate(() => streams.upload(5_000_000))).toEqual({ result: 5_000_000, last: 1 });
  expect(server.live).toHaveLength(1);
});
