import { TestBed } from '@angular/core/testing';
import { failure, grappaError, make, value } from '@test/calls';
import { onMock } from '@test/timed';
import { GET, POST, RestClient } from 'ngx-grappa';
import { MockApi, provideGrappaMock } from 'ngx-grappa/mock';
import { Cached, Dedupe, Invalidates, Retry } from 'ngx-grappa/policies';
import { Observable } from 'rxjs';

const counting = (mock: MockApi) => mock.onAny().reply(() => [200, mock.history.length]);
const answers = async (...calls: Observable<unknown>[]) => {
  const all = [];
  for (const call of calls) all.push(await value(call));
  return all;
};
const form = (text: string) => {
  const data = new FormData();
  data.append('q', text);
  return data;
};

it.each<[string, () => unknown[]]>([
  [
    'JSON',
    () => [
      { a: 1, b: { c: [1] } },
      { b: { c: [1] }, a: 1 },
      { a: 1, b: { c: ['1'] } },
    ],
  ],
  ['text', () => ['{"id":9007199254740993}', '{"id":9007199254740993}', '{"id":9007199254740992}']],
  ['a form', () => [new URLSearchParams('q=a'), new URLSearchParams('q=a'), new URLSearchParams('q=b')]],
  ['multipart', () => [form('a'), form('a'), form('b')]],
  ['bytes', () => [new Uint8Array([1]), new Uint8Array([1]), new Uint8Array([2])]],
  ['a file', (file = new Blob(['a'])) => [file, file, new Blob(['b'])]],
  ['nothing', () => [undefined, undefined, {}]],
])('keeps a POST by its body, as %s', async (_, bodies) => {
  const { api, mock } = onMock([Cached({ methods: ['post'] })]);
  counting(mock);
  expect(await answers(...bodies().map((body) => api.post(body)))).toEqual([1, 1, 2]);
});

it('still keeps a GET, and no method that is not named', async () => {
  const { api, mock } = onMock([Cached({ methods: ['POST'] })]);
  counting(mock);
  expect(await answers(api.get(), api.get(), api.put({}), api.put({}))).toEqual([1, 1, 2, 3]);
});

it('does not make Cached or Dedupe share a POST without being asked', async () => {
  for (const feature of [Cached(), Dedupe()]) {
    const { api, mock } = onMock([feature]);
    counting(mock);
    await Promise.all([value(api.post({})), value(api.post({}))]);
    expect(mock.history.length).toBe(2);
  }
});

it("is a read to its class's Invalidates and to Retry's key", async () => {
  @RestClient('/api')
  @Invalidates('all')
  @Retry({ idempotencyKey: true })
  class Api {
    @GET() @Cached({ tags: 'all' }) list!: () => Observable<number>;
    @POST('/search') @Cached({ methods: ['POST'], tags: 'all' }) search!: (query: object) => Observable<number>;
    @POST() add!: (item: object) => Observable<number>;
  }
  const api = make(Api, provideGrappaMock());
  counting(TestBed.inject(MockApi));
  expect(await answers(api.list(), api.search({}), api.search({}), api.list())).toEqual([1, 2, 2, 1]);
  expect(await answers(api.add({}), api.search({}), api.list())).toEqual([3, 4, 5]);
});

it('never swallows a write that says so with its own Invalidates', async () => {
  @Cached({ methods: ['POST'] })
  class Api {
    @POST('/add') @Invalidates('all') add!: (item: object) => Observable<number>;
  }
  const api = make(Api, provideGrappaMock());
  counting(TestBed.inject(MockApi));
  expect(await answers(api.add({}), api.add({}))).toEqual([1, 2]);
});

it('refuses methods that are no list', async () => {
  const { api } = onMock([Cached({ methods: 'POST' as any })]);
  expect(await failure(api.post())).toEqual(grappaError('declaration', "Cached's methods"));
});
