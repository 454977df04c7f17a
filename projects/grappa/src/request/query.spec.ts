import { HttpParams } from '@angular/common/http';
import fc from 'fast-check';
import { GET, POST, provideGrappa, RestClient, RestOptions, withOptions } from 'ngx-grappa';
import { failure, grappaError, make, value } from '@test/calls';
import { ECHO, Echo } from '@test/wire';

@RestClient(ECHO)
class Api {
  @GET('', { query: true }) list!: (query?: unknown) => Echo;
  @GET('/{0}', { query: true }) find!: (id: number, query?: object) => Echo;
  @GET('/{1}?fixed=1', { query: 0 }) byIndex!: (query: object, id: number) => Echo;
  @POST('', { query: true }) post!: (query: object) => Echo;
  @POST('', { query: true, emptyBody: true }) postEmpty!: (query: object) => Echo;
}

let api: Api;
beforeEach(() => (api = make(Api)));
const sent = async (query: unknown, options: RestOptions = {}) =>
  (await value(withOptions(api, options).list(query))).url;

describe('the query', () => {
  it('leaves out only nullish values', async () => {
    expect(await sent({ a: undefined, b: null, c: '', d: 0, e: false })).toBe('?c=&d=0&e=false');
  });

  it.each([undefined, null, {}])('is absent for %p', async (query) => {
    expect(await sent(query)).toBe('');
  });

  it('is optional after a path argument', async () => {
    expect((await value(api.find(7))).url).toBe('/7');
  });

  it('comes from an index, and follows a query in the template', async () => {
    expect((await value(api.byIndex({ a: 1 }, 7))).url).toBe('/7?fixed=1&a=1');
  });

  it('is also the body of a POST, unless emptyBody is set', async () => {
    expect(await value(api.post({ a: 1 }))).toMatchObject({ url: '?a=1', body: '{"a":1}' });
    expect(await value(api.postEmpty({ a: 1 }))).toMatchObject({ url: '?a=1', body: '' });
  });

  it.each([
    new HttpParams({ fromString: 'a=1&a=2&b=x' }),
    new URLSearchParams('a=1&a=2&b=x'),
    new Map<string, unknown>([
      ['a', [1, 2]],
      ['b', 'x'],
    ]),
  ])('reads a container (%#)', async (query) => {
    expect(await sent(query)).toBe('?a=1&a=2&b=x');
  });

  it('is encoded once', async () => {
    expect(await sent({ q: 'a+b;c=d&e' })).toBe('?q=a%2Bb%3Bc%3Dd%26e');
  });

  it('gives the server any name and text back', async () => {
    const text = fc.string({ unit: 'binary' });
    await fc.assert(
      fc.asyncProperty(text, text, async (name, t) =>
        expect([...new URLSearchParams(await sent({ [name]: t }))]).toEqual([[name, t]]),
      ),
      { seed: 4, numRuns: 60 },
    );
  });

  it('writes a Date as ISO 8601', async () => {
    expect(await sent({ at: new Date(0) })).toBe('?at=1970-01-01T00%3A00%3A00.000Z');
  });

  it.each([
    ['repeat', 't=a&t=b%2Cc'],
    ['comma', 't=a,b%2Cc'],
    ['space', 't=a%20b%2Cc'],
    ['pipe', 't=a%7Cb%2Cc'],
    ['brackets', 't%5B%5D=a&t%5B%5D=b%2Cc'],
    ['indices', 't%5B0%5D=a&t%5B1%5D=b%2Cc'],
  ] as const)('writes an array in the %s format', async (arrayFormat, text) => {
    expect(await sent({ t: ['a', null, 'b,c'], none: [] }, { arrayFormat })).toBe(`?${text}`);
  });

  it('writes nested values with brackets', async () => {
    expect(decodeURIComponent(await sent({ a: { b: 'c', d: [{ e: 1 }] } }))).toBe('?a[b]=c&a[d][0][e]=1');
  });

  it('can be written by serializeQuery', async () => {
    expect(
      await sent({ a: 1, b: null }, { params: { c: 2 }, serializeQuery: (params) => `keys=${Object.keys(params)}#` }),
    ).toBe('?keys=c,a%23');
  });

  it('merges the levels, where a nullish value removes an entry', async () => {
    api = make(Api, provideGrappa({ params: { key: 'k', lang: 'en', size: 10 } }));
    expect(await sent({ size: 5 }, { params: (query) => ({ lang: null, twice: () => query.size * 2 }) })).toBe(
      '?key=k&size=5&twice=10',
    );
  });

  it('treats __proto__ and constructor as plain names', async () => {
    expect(decodeURIComponent(await sent(JSON.parse('{"__proto__":{"x":1},"constructor":"c"}')))).toBe(
      '?__proto__[x]=1&constructor=c',
    );
    expect(({} as any).x).toBeUndefined();
  });

  const cyclic: any = {};
  cyclic.a = cyclic.b = cyclic;
  it.each([
    [{ at: new Date(NaN) }, 'an invalid Date'],
    [{ n: NaN }, 'NaN'],
    [{ f: () => 1 }, 'function'],
    [cyclic, 'cyclic'],
    ['a=1', 'not a record'],
  ])('refuses bad input (%#)', async (query, cause) => {
    expect(await failure(api.list(query))).toEqual(grappaError('argument', cause));
  });
});
