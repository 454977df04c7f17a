import { collection } from 'ngx-grappa/fake';
import { startApp } from './app';
import assert from 'node:assert/strict';
import { HttpClient } from '@angular/common/http';
import axios from 'axios';
import AxiosMockAdapter from 'axios-mock-adapter';
import { http, HttpResponse } from 'msw';
import { setupServer } from 'msw/node';
import { MockApi, MockOptions, provideGrappaMock } from 'ngx-grappa/mock';
import { firstValueFrom } from 'rxjs';
import { measure, median, ratio, Work } from './measure';

const USER = { id: 7, name: 'Sample', tags: ['a', 'b'] };
const USERS = Array.from({ length: 1000 }, (_, id) => ({ ...USER, id }));
const urlsOf = (routes: number): string[] =>
  Array.from({ length: routes }, (_, i) => `http://127.0.0.1/api/items${i}/7`);

function repeat(request: () => Promise<unknown>, expected: unknown, before: () => void): Work {
  let isChecked = false;
  return async (count) => {
    before();
    if (!isChecked) assert.deepEqual(await request(), expected);
    isChecked = true;
    for (let i = 0; i < count; i++) await request();
  };
}

async function ours(urls: string[], body: unknown, options?: MockOptions): Promise<Work> {
  const { injector } = await startApp(provideGrappaMock(options));
  const [mock, client] = [injector.get(MockApi), injector.get(HttpClient)];
  for (const url of options ? [] : urls) mock.onGet(url).reply(200, body);
  return repeat(
    () => firstValueFrom(client.get(urls.at(-1)!)),
    body,
    () => mock.resetHistory(),
  );
}

/** `find` stands for a hand-written store. */
function withAxios(urls: string[], body: unknown, find?: (url: string) => unknown): Work {
  const client = axios.create();
  const mock = new AxiosMockAdapter(client);
  if (find) mock.onGet(/\/items0\/\d+$/).reply(({ url }) => [200, find(url!)]);
  else for (const url of urls) mock.onGet(url).reply(200, body);
  return repeat(
    async () => (await client.get(urls.at(-1)!)).data,
    body,
    () => mock.resetHistory(),
  );
}

export async function run(): Promise<void> {
  const msw = setupServer();
  msw.listen({ onUnhandledRequest: 'error' });
  const withMsw = (urls: string[], body: object, find: (url: string) => object = () => body): Work => {
    const handlers = urls.map((url) => http.get(url, ({ request }) => HttpResponse.json(find(request.url))));
    return repeat(
      async () => (await fetch(urls.at(-1)!)).json(),
      body,
      () => msw.resetHandlers(...handlers),
    );
  };
  const find = (url: string): object => USERS.find(({ id }) => id === Number(url.split('/').pop()))!;
  const fake = { routes: collection('/api/items0', { seed: USERS }) };

  const cases: Record<string, [urls: string[], body: object, isFake?: boolean]> = {
    'the last of 10 routes': [urlsOf(10), USER],
    'the last of 1,000 routes': [urlsOf(1000), USER],
    'a reply of 1,000 rows': [urlsOf(10), USERS],
    'one of 1,000 items in a collection': [urlsOf(1), USER, true],
  };
  const rows: Record<string, object> = {};
  for (const [name, [urls, body, isFake]] of Object.entries(cases)) {
    const works = {
      ours: await ours(urls, body, isFake ? fake : undefined),
      axios: withAxios(urls, body, isFake ? find : undefined),
      msw: withMsw(urls, body, isFake ? find : undefined),
    };
    const times = await measure(works, 21);
    rows[name] = {
      'ngx-grappa, µs': +median(times.ours).toFixed(1),
      'axios-mock-adapter': ratio(times.axios, times.ours),
      MSW: ratio(times.msw, times.ours),
    };
  }
  msw.close();
  console.table(rows);
}
