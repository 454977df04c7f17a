/** @jest-environment node */
import { crud, INTEGER, openapi, record, TEXT } from '@test/documents';
import { useServe } from '@test/served';
import { readdirSync } from 'node:fs';
import { get } from 'node:http';

const { serve, start, project } = useServe();
const shop = (path = '/orders/{id}') =>
  openapi(
    crud(path, 'Order'),
    { Order: record({ id: INTEGER, title: TEXT }) },
    { servers: [{ url: 'https://shop.example/v1' }] },
  );
const har = {
  log: {
    entries: [1, 2].map((count) => ({
      request: { method: 'GET', url: 'https://shop.example/v1/cart' },
      response: { status: 200, content: { mimeType: 'application/json', text: `{"count":${count}}` } },
    })),
  },
};

describe('ngx-grappa serve', () => {
  it('prints its address, what it remembers and each request, writes no file, and ends with 0', async () => {
    const { url, lines, send, printed, stop } = await serve(shop());
    expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/v1$/);
    expect(lines).toEqual([
      'Shop: 5 operations.',
      'It remembers 1 resource:',
      '  /orders, by id',
      `Listening at ${url}`,
    ]);
    expect(await send('POST /orders', { title: 'Mine' })).toEqual({ id: 26, title: 'Mine' });
    expect(await send('GET /nothing')).toBe(404);
    expect(await printed(/^POST/)).toMatch(/^POST \/v1\/orders 201 \d+ ms$/);
    expect([await stop(), readdirSync(project.root)]).toEqual([0, ['openapi.yaml']]);
    await expect(fetch(url)).rejects.toThrow();
  });

  it('serves each API of the config file, with its options', async () => {
    project.write('a.json', shop());
    project.write('b.json', shop('/bills/{id}'));
    const apis = [
      { input: 'a.json', samples: 2 },
      { input: 'b.json', out: 'b', samples: 1 },
    ];
    project.write('ngx-grappa.config.json', { apis });
    const { send } = await start();
    expect([(await send('GET /orders')).length, (await send('GET /bills')).length]).toEqual([2, 1]);
  });

  it('fails and waits as it is told', async () => {
    const { send } = await serve(shop(), '--error-rate', '1', '--delay', '50');
    const before = performance.now();
    expect(await send('GET /orders')).toBe(500);
    expect(performance.now() - before).toBeGreaterThan(40);
  });

  it('answers only pages of this computer', async () => {
    const { url, send, request } = await serve(shop());
    for (const Origin of ['https://evil.example', 'http://localhost.evil.example', 'null']) {
      expect(await send('DELETE /orders/1', undefined, { Origin })).toBe(403);
    }
    const byName = await new Promise((resolve) =>
      get(`${url}/orders`, { headers: { Host: 'evil.example' } }, (response) => resolve(response.resume().statusCode)),
    );
    const { status, headers } = await request('GET /orders/1', undefined, { Origin: 'http://localhost:4200' });
    expect([byName, status, headers.get('Access-Control-Allow-Origin')]).toEqual([403, 200, 'http://localhost:4200']);
  });

  it('replays a HAR file, also one with a byte-order mark', async () => {
    project.write('session.har', `\uFEFF${JSON.stringify(har)}`);
    const { send } = await start('session.har');
    const counts = [await send('GET /v1/cart'), await send('GET /v1/cart'), await send('GET /v1/cart')];
    expect(counts).toEqual([{ count: 1 }, { count: 2 }, { count: 2 }]);
  });

  it('goes on through a broken save under --watch, and takes the next good one', async () => {
    const { send, printed } = await serve(shop(), '--watch');
    await send('DELETE /orders/1');
    project.write('openapi.yaml', '{ "openapi": ');
    await printed(/^Error: openapi.yaml:1/);
    project.write('openapi.yaml', shop());
    await printed(/the data stays/);
    expect(await send('GET /orders/1')).toBe(404);
    project.write('openapi.yaml', shop('/bills/{id}'));
    await printed(/^Listening/, 2);
    expect([await send('GET /orders'), (await send('GET /bills')).length]).toEqual([404, 25]);
  });

  it('says in one line that the port is in use', async () => {
    const { port } = new URL((await serve(shop())).url);
    for (const more of [[], ['--watch']]) {
      expect(await project.run('serve', 'openapi.yaml', '--port', port, ...more)).toEqual({
        code: 1,
        out: '',
        err: `Error: Port ${port} is in use. Give another with --port.\n`,
      });
    }
  });

  it.each([
    [['shop.json', '--prot', '1'], 2, '--prot is no option. Did you mean --port?'],
    [['shop.json', '--port', 'abc'], 2, '--port is "abc". Give a number, 0 or more.'],
    [['shop.json', '--port', '70000'], 2, '--port is 70000. Give one from 0 to 65535.'],
    [['shop.json', '--error-rate', '20'], 2, '--error-rate is 20. Give a share from 0 to 1, such as 0.1.'],
    [['shop.json', '--samples', '1.5'], 2, '--samples is 1.5. Give a whole number from 0 to 100000.'],
    [['shop.json', '--out', 'api'], 2, '--out is no option of serve.'],
    [['missing.yaml'], 1, 'missing.yaml does not exist.'],
    [['missing.yaml', '--watch'], 1, 'missing.yaml does not exist.'],
    [['broken.json'], 1, 'broken.json:1: this is no valid JSON: value expected.'],
    [['shop.har'], 1, 'shop.har: this is no HAR file, as it lacks log.entries.'],
    [['empty.har'], 1, 'empty.har has no request to an API.'],
    [['har.json'], 1, expect.stringContaining('It looks like a HAR file')],
  ])('refuses %j in one line', async (args, code, message) => {
    const files = {
      'shop.json': shop(),
      'shop.har': shop(),
      'broken.json': '{ "a": ',
      'har.json': har,
      'empty.har': { log: { entries: [] } },
    };
    for (const [name, content] of Object.entries(files)) project.write(name, content);
    const said = await project.run('serve', ...args);
    expect([said.code, said.out, said.err.replace(/^Error: |\n$/g, '').split('\n')]).toEqual([code, '', [message]]);
  });
});
