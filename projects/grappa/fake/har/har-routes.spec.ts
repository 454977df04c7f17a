import { mocked } from '@test/mocked';
import { harRoutes } from 'ngx-grappa/fake';
import { firstValueFrom } from 'rxjs';

const entry = (url: string, response: object = {}, more: object = {}) => ({
  request: { method: 'GET', url },
  response: { status: 200, content: { mimeType: 'application/json', text: JSON.stringify(url) }, ...response },
  ...more,
});
const harOf = (...entries: unknown[]) => ({ log: { entries } });

function replay(har: object, baseUrl?: string) {
  const { http, mock } = mocked({ routes: harRoutes(har, { baseUrl }), onNoMatch: '404' });
  return { mock, get: (url: string) => firstValueFrom(http.get(url)).catch(({ status }) => status) };
}

it("reads what Chromium's network panel adds: types, errors, a 304 and a missing body", async () => {
  const { get } = replay(
    harOf(
      entry('https://shop.example/main.js', {}, { _resourceType: 'script' }),
      entry('https://shop.example/a'),
      entry('https://shop.example/a', { status: 304, content: { size: 0 } }),
      entry('https://shop.example/b', { status: 0, content: {}, _error: 'net::ERR_ABORTED' }),
      entry('https://shop.example/b', { status: 0, content: {}, _error: 'net::ERR_CONNECTION_RESET' }),
      entry('https://shop.example/c', { content: { size: 9, mimeType: 'application/json' } }),
      entry('data:text/plain,a'),
    ),
  );
  const first = 'https://shop.example/a';
  expect([await get('/main.js'), await get('/a'), await get('/a'), await get('/b'), await get('/c')]).toEqual([
    404,
    first,
    first,
    0,
    null,
  ]);
});

it('takes a path for text, whatever signs it has', async () => {
  const { get } = replay(harOf(entry('https://shop.example/:id'), entry('https://shop.example/a/*')));
  expect([await get('/7'), await get('/a/b'), await get('/:id')]).toEqual([404, 404, 'https://shop.example/:id']);
});

it('keeps only what is below baseUrl', async () => {
  const { get } = replay(
    harOf(entry('https://ads.example/v1/a'), entry('https://shop.example/v1/a')),
    'https://shop.example/v1',
  );
  expect(await get('/v1/a')).toBe('https://shop.example/v1/a');
});

it.each([
  ['{}', 'Parse the text first'],
  [{ paths: {} }, 'this is no HAR file'],
  [harOf(entry('https://shop.example/a'), {}), 'entry 1 of the HAR file lacks'],
  [harOf(entry('https://shop.example/a', { content: { text: '%', encoding: 'base64' } })), 'not valid Base64'],
  [harOf(entry('https://shop.example/a', { content: { _file: 'a.json' } })), "Record with content: 'embed'"],
  [{ log: { entries: Array(100_001) } }, 'over 100000 entries'],
])('names what is wrong with a file: %#', (har, message) => {
  expect(() => harRoutes(har as object)).toThrow(message);
});
