import { mocked } from '@test/mocked';
import { collection } from 'ngx-grappa/fake';
import { firstValueFrom } from 'rxjs';

it('gives a new item a key beside the largest safe one', async () => {
  const { http } = mocked({ routes: collection('/users', { seed: [{ id: Number.MAX_SAFE_INTEGER }] }) });
  expect(await firstValueFrom(http.post('/users', {}))).toEqual({ id: 1 });
});

it('compares a request with few of the routes that differ by a parameter', async () => {
  const { http, mock } = mocked();
  const asymmetricMatch = jest.fn(() => true);
  for (let page = 0; page < 3000; page++)
    mock.onGet('/users', { params: { any: { asymmetricMatch }, page } }).reply(200, page);
  expect(await firstValueFrom(http.get('/users?any=1&page=2999'))).toBe(2999);
  expect(asymmetricMatch.mock.calls.length).toBeLessThan(10);
});

it('keeps each request in the history, and only the latest large bodies', async () => {
  const { http, mock } = mocked({ routes: { 'POST /files': null } });
  const file = new Blob([new Uint8Array(5_000_000)]);
  for (let count = 0; count < 60; count++) await firstValueFrom(http.post('/files', file));
  expect([mock.history.length, mock.history[0].body]).toEqual([60, '[5000000 bytes, no longer kept]']);
  expect(mock.history.filter(({ body }) => typeof body !== 'string')).toHaveLength(10);
});

it("runs a hook that is added later after the provider's, until it is removed", async () => {
  const seen: string[] = [];
  const { http, mock } = mocked({ routes: { 'GET /a': null }, onRequest: () => void seen.push('own') });
  const remove = mock.addHooks({ onRequest: () => void seen.push('added') });
  await firstValueFrom(http.get('/a'));
  remove();
  await firstValueFrom(http.get('/a'));
  expect(seen).toEqual(['own', 'added', 'own']);
});
