import { ForEndpoint, GET, POST, provideGrappa, RestClient, withOptions, Without } from 'ngx-grappa';
import { Cached, Retry } from 'ngx-grappa/policies';
import { Observable } from 'rxjs';
import { failure, value } from '@test/calls';
import { errorsOf } from '@test/compile';
import { mocked } from '@test/mocked';
import { TestBed } from '@angular/core/testing';

@RestClient('/api')
class Pets {
  @GET('/a', { baseUrl: '/own' }) a!: () => Observable<unknown>;
  @GET('/b') b!: () => Observable<unknown>;
  @POST('/c') c!: () => Observable<unknown>;
}

@RestClient('/api')
class Shops {
  @GET('/shop') a!: () => Observable<unknown>;
}

function setUp(...use: ReturnType<typeof ForEndpoint>[]) {
  const { mock } = mocked({}, Pets, Shops, provideGrappa({ use }));
  const urls = () => mock.history.map(({ url }) => url);
  return { mock, urls, pets: TestBed.inject(Pets), shops: TestBed.inject(Shops) };
}

describe('ForEndpoint', () => {
  it('gives its features to that member of that class alone', async () => {
    const { mock, urls, pets, shops } = setUp(ForEndpoint(Pets, 'a', Cached()));
    mock.onAny().reply(200);
    for (const call of [pets.a, pets.a, pets.b, pets.b, shops.a, shops.a]) await value(call());
    expect(urls()).toEqual(['/own/a', '/api/b', '/api/b', '/api/shop', '/api/shop']);
  });

  it('counts as written on the member, so it retries a POST', async () => {
    const { mock, urls, pets } = setUp(ForEndpoint(Pets, ['b', 'c'], { use: [Retry({ count: 1, delay: 1 })] }));
    mock.onAny().reply(503);
    await failure(pets.c());
    expect(urls()).toHaveLength(2);
  });

  it("wins over the member's options, and gives way to those of a call", async () => {
    const { mock, urls, pets } = setUp(ForEndpoint(Pets, 'a', { baseUrl: '/other' }, Cached()));
    mock.onAny().reply(200);
    await value(pets.a());
    await value(withOptions(pets, { use: [Without(Cached)] }).a());
    await value(withOptions(pets, { baseUrl: '/call' }).a());
    expect(urls()).toEqual(['/other/a', '/other/a', '/call/a']);
  });

  it('checks the name of the member', () => {
    const program = (name: string) =>
      `import { ForEndpoint } from 'ngx-grappa'; class A { a = 1 } ForEndpoint(A, '${name}');`;
    expect(errorsOf([program('a'), program('b')], true).map((errors) => !!errors.length)).toEqual([false, true]);
  });
});
