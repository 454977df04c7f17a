import { TestBed } from '@angular/core/testing';
import { AfterRequest, GET, POST, RestClient } from 'ngx-grappa';
import { MockApi, provideGrappaMock } from 'ngx-grappa/mock';
import { Live } from 'ngx-grappa/policies';
import { make, value } from '@test/calls';
import { settle } from '@test/feed';
import { read } from '@test/orders';
import { identity, Observable, of, OperatorFunction, shareReplay, startWith } from 'rxjs';

function setUp(operator: OperatorFunction<any, any> = identity) {
  @RestClient('/api')
  @Live()
  class Api {
    @GET('/items', { query: true }) list!: (filter?: object) => Observable<any>;
    @POST('/items') add!: (item: object) => Observable<unknown>;
    @AfterRequest('list') shape = operator;
  }
  const api = make(Api, provideGrappaMock());
  const mock = TestBed.inject(MockApi);
  mock.onAny().reply(({ params }) => [200, { ...params, writes: mock.history.post.length }]);
  const write = () => settle().then(() => value(api.add({})).then(settle).then(settle));
  return { api, mock, write };
}

it.each<[string, OperatorFunction<any, any>]>([
  ['emits before the response', startWith('early')],
  ['replays its answer', shareReplay(1)],
])('readers reload once after a write, behind an after-filter that %s', async (_, operator) => {
  const { api, mock, write } = setUp(operator);
  const readers = [read(api.list), read(api.list)];
  await write();
  expect([readers.map((one) => one.value()), mock.history.get.length]).toEqual([Array(2).fill({ writes: 1 }), 2]);
});

it('a reader shows what an after-filter gives in place of a request', async () => {
  const { api, mock } = setUp(() => of('own'));
  const list = read(api.list);
  await settle();
  expect([list.value(), mock.history.length]).toEqual(['own', 0]);
});

it('a reader keeps its query when another one changes its arguments in place', async () => {
  const { api, write } = setUp();
  const filter = { q: 'a' };
  read(() => api.list(filter));
  const other = read(() => api.list({ q: 'a' }));
  await settle();
  filter.q = 'b';
  await write();
  expect(other.value()).toEqual({ q: 'a', writes: 1 });
});

it('a reader keeps its query if its function gives other arguments each time', async () => {
  const { api, write } = setUp();
  let calls = 0;
  const list = read(() => api.list({ since: ++calls }));
  await write();
  expect(list.value()).toEqual({ since: '1', writes: 1 });
});
