import { startApp } from './app';
import assert from 'node:assert/strict';
import { HttpClient } from '@angular/common/http';
import axios from 'axios';
import AxiosMockAdapter from 'axios-mock-adapter';
import { http, HttpResponse } from 'msw';
import { setupServer } from 'msw/node';
import { MockApi, provideGrappaMock } from 'ngx-grappa/mock';
import { firstValueFrom } from 'rxjs';
import { measure, median, ratio, Times, Work } from './measure';

const USER = { id: 7, name: 'Sample', tags: ['a', 'b'] };
const urlsOf = (routes: number): string[] =>
  Array.from({ length: routes }, (_, i) => `http://127.0.0.1/api/items${i}/7`);

function repeat(request: () => Promise<unknown>, before?: () => void): Work {
  return async (count) => {
    before?.();
    let body: unknown;
    for (let i = 0; i < count; i++) body = await request();
    assert.deepEqual(body, USER);
  };
}

async function ours(urls: string[]): Promise<Work> {
  const { injector } = await startApp(provideGrappaMock());
  const [mock, client] = [injector.get(MockApi), injector.get(HttpClient)];
  for (const url of urls) mock.onGet(url).reply(200, USER);
  return repeat(
    () => firstValueFrom(client.get(urls.at(-1)!)),
    () => mock.resetHistory(),
  );
}

function withAxios(urls: string[]): Work {
  const client = axios.create();
  const mock = new AxiosMockAdapter(client);
  for (const url of urls) mock.onGet(url).reply(200, USER);
  return repeat(
    async () => (await client.get(urls.at(-1)!)).data,
    () => mock.resetHistory(),
  );
}

export async function run(): Promise<void> {
  const msw = setupServer();
  msw.listen({ onUnhandledRequest: 'error' });
  const withMsw = (urls: string[]): Work => {
    const handlers = urls.map((url) => http.get(url, () => HttpResponse.json(USER)));
    return repeat(
      async () => (await fetch(urls.at(-1)!)).json(),
      () => msw.resetHandlers(...handlers),
    );
  };

  const [few, many] = [urlsOf(10), urlsOf(1000)];
  const times = await measure(
    {
      oursFew: await ours(few),
      oursMany: await ours(many),
      axiosFew: withAxios(few),
      axiosMany: withAxios(many),
      mswFew: withMsw(few),
      mswMany: withMsw(many),
    },
    31,
  );
  msw.close();
  const row = (atFew: Times, atMany: Times): object => ({
    '10 routes, µs': +median(atFew).toFixed(1),
    'against ngx-grappa': ratio(atFew, times.oursFew),
    '1,000 routes, against 10': ratio(atMany, atFew),
  });
  console.table({
    'ngx-grappa/mock': row(times.oursFew, times.oursMany),
    'axios-mock-adapter': row(times.axiosFew, times.axiosMany),
    MSW: row(times.mswFew, times.mswMany),
  });
}
