import { HttpBackend, HttpRequest, HttpResponse, provideHttpClient } from '@angular/common/http';
import { Injector, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { Feature, GET, RestClient } from 'ngx-grappa';
import { Cached, Live, provideRestCache, RestCache } from 'ngx-grappa/policies';
import { restPages } from 'ngx-grappa/signals';
import { make, sleep, value } from '@test/calls';
import { settle } from '@test/feed';
import { read } from '@test/orders';
import { defer, map, Observable } from 'rxjs';
import { shareParts } from './share-parts';

setFlagsFromString('--expose-gc');
const gc: () => void = runInNewContext('gc');

async function collect() {
  for (let round = 0; round < 3; round++) await sleep().then(gc);
}

function serving(use: Feature[], bodyOf: (id: number) => unknown, ...providers: any[]) {
  @RestClient({ baseUrl: '/api', use })
  class Api {
    @GET('/{0}') find!: (id: number) => Observable<any>;
  }
  const handle = ({ url }: HttpRequest<unknown>) =>
    defer(async () => new HttpResponse({ body: bodyOf(+url.slice(5)) }));
  return make(Api, provideHttpClient(), { provide: HttpBackend, useValue: { handle } }, ...providers);
}

describe.each([
  ['no cache', []],
  ['Live', [Live()]],
  ['Cached', [Cached()]],
])('under %s, while the inputs change 30 times', (_, use) => {
  type Api = ReturnType<typeof serving>;
  it.each<[string, (api: Api, id: () => number) => () => any]>([
    ['a resource', (api, id) => read(() => api.find(id())).value],
    ['keepPrevious', (api, id) => read(() => api.find(id()), { keepPrevious: true }).value],
    ['a piped resource', (api, id) => read(() => api.find(id()).pipe(map((rows) => rows))).value],
    ['a Promise', (api, id) => read(() => value(api.find(id()))).value],
    [
      'a paged list',
      (api, id) =>
        restPages(() => api.find(id()), { first: 1, next: () => undefined, injector: TestBed.inject(Injector) }).items,
    ],
  ])('%s lets the old answers go', async (_, show) => {
    const held: WeakRef<object>[] = [];
    const hold = <T extends object>(row: T) => (held.push(new WeakRef(row)), row);
    const api = serving(use, (id) => [hold({ id })], provideRestCache({ maxEntries: 1 }));
    const id = signal(0);
    const shown = show(api, id);
    for (let next = 1; next <= 30; next++) {
      id.set(next);
      await settle();
      expect(hold(shown()[0]).id).toBe(next);
    }
    await collect();
    const left = new Set(held.flatMap((ref) => (ref.deref() as any)?.id ?? []));
    expect([...left].filter((one) => one < 29)).toEqual([]);
    expect(shown()[0].id).toBe(30);
  });
});

it.each<[string, (index: number) => unknown]>([
  ['small records', (index) => ({ id: index, ok: true, at: { x: index / 7 }, tags: [] })],
  ['text', (index) => `${index} 日本語`.repeat(10)],
  ['maps', (index) => ({ [`name ${index} ${Math.random()}`]: 1 })],
])('maxBytes is about the memory that answers of %s take', async (_, rowOf) => {
  const maxBytes = 10e6;
  const bodyOf = () => JSON.parse(JSON.stringify(Array.from({ length: 5000 }, (_, index) => rowOf(index))));
  const api = serving([Cached()], bodyOf, provideRestCache({ maxBytes }));
  for (let id = 0; id < 50; id++) await value(api.find(id));
  await collect();
  const before = process.memoryUsage().heapUsed;
  TestBed.inject(RestCache).clear();
  await collect();
  const held = (before - process.memoryUsage().heapUsed) / maxBytes;
  expect(held).toBeGreaterThan(0.4);
  expect(held).toBeLessThan(1.6);
});

describe('an answer that nests deep', () => {
  const nested = (depth: number, end: number) => JSON.parse(`${'[{"a":'.repeat(depth)}${end}${'}]'.repeat(depth)}`);
  const endOf = (part: any) => {
    while (typeof part === 'object') part = part[0].a;
    return part;
  };

  it.each([1000, 100_000])('shows, and changes at its end %i levels down', async (depth) => {
    let end = 0;
    const api = serving([Live()], () => nested(depth, ++end));
    const deep = read(() => api.find(1));
    await settle();
    deep.reload();
    await settle();
    expect(endOf(deep.value())).toBe(2);
    deep.destroy();
    expect(endOf(TestBed.inject(RestCache).peek(api.find(1)))).toBe(2);
  });

  it('has each of its parts looked at a few times, however deep they lie', () => {
    let looks = 0;
    const tree = (depth: number, end: number): unknown[] => [
      new Proxy({ kids: depth ? tree(depth - 1, end) : [end] }, { ownKeys: (row) => (looks++, Reflect.ownKeys(row)) }),
      { id: depth },
    ];
    shareParts(tree(30, 1), tree(30, 2));
    expect(looks).toBeLessThan(30 * 10);
  });
});
