import { HttpParams } from '@angular/common/http';
import fc from 'fast-check';
import { DELETE, GET, HEAD, HTTP, OPTIONS, PATCH, POST, PUT, RestClient, RestOptions, withOptions } from 'ngx-grappa';
import { failure, grappaError, make, value } from '@test/calls';
import { expectWarnings } from '@test/warnings';
import { ECHO, Echo, serve } from '@test/wire';

@RestClient(ECHO)
class Api {
  @GET('/{0}') get!: (id: number) => Echo;
  @HEAD() head!: () => Echo;
  @OPTIONS() options!: () => Echo;
  @HTTP('purge', '/{0}') purge!: (id: number) => Echo;
  @POST() post!: (body?: unknown) => Echo;
  @PUT('/{0}') put!: (id: number, body: object) => Echo;
  @PATCH('/{id}') patch!: (user: { id: number }) => Echo;
  @POST('/{id}/star') star!: (id: number) => Echo;
  @POST('/{0}/star') starByIndex!: (id: number) => Echo;
  @POST('/{0}', { emptyBody: true }) empty!: (id: number) => Echo;
  @POST('/{1}', { body: 0 }) first!: (body: object, id: number) => Echo;
  @DELETE('/{0}') remove!: (id: number) => Echo;
  @DELETE('', { body: 0 }) removeMany!: (ids: number[]) => Echo;
}

let api: Api;
beforeEach(() => (api = make(Api)));
const post = async (body: unknown, options: RestOptions = {}) => {
  const sent = await value(withOptions(api, options).post(body));
  return [sent.headers['content-type'], sent.body] as [string, string];
};

describe('the body', () => {
  expectWarnings();

  it.each<[string, () => Echo, string, string]>([
    ['is absent on GET', () => api.get(1), 'GET', ''],
    ['is absent on OPTIONS', () => api.options(), 'OPTIONS', ''],
    ['is absent on a custom verb', () => api.purge(1), 'PURGE', ''],
    ['is the last argument', () => api.put(1, { a: 1 }), 'PUT', '{"a":1}'],
    ['may also fill names', () => api.patch({ id: 1 }), 'PATCH', '{"id":1}'],
    ['is never an argument that filled a name by position', () => api.star(1), 'POST', ''],
    ['is the last argument under an indexed template, as in Grappa', () => api.starByIndex(1), 'POST', '1'],
    ['is absent with emptyBody', () => api.empty(1), 'POST', ''],
    ['is absent with no arguments', () => api.post(), 'POST', ''],
    ['comes from an index', () => api.first({ a: 1 }, 2), 'POST', '{"a":1}'],
    ['is absent on DELETE', () => api.remove(1), 'DELETE', ''],
    ['is sent on DELETE when declared', () => api.removeMany([1, 2]), 'DELETE', '[1,2]'],
  ])('%s', async (_, call, method, body) => {
    expect(await value(call())).toMatchObject({ method, body });
  });

  it('of a HEAD response is null', async () => {
    expect(await value(api.head())).toBeNull();
  });

  it.each([false, 0, 'hello', '', null, { a: [1] }])('%p is valid JSON under bodyType json', async (body) => {
    expect(await post(body, { bodyType: 'json' })).toEqual(['application/json', JSON.stringify(body)]);
  });

  it('keeps a JSON content type that was given', async () => {
    const type = 'application/merge-patch+json';
    expect(await post({}, { bodyType: 'json', headers: { 'content-type': type } })).toEqual([type, '{}']);
  });

  it('goes as text', async () => {
    expect(await post(7, { bodyType: 'text' })).toEqual(['text/plain', '7']);
  });

  it('goes as a form, past a default content type', async () => {
    const options = { bodyType: 'form', headers: { 'Content-Type': 'application/json' } } as const;
    expect(await post({ q: 'a+b;c=d&e', t: [1, 2], none: null }, options)).toEqual([
      'application/x-www-form-urlencoded;charset=UTF-8',
      'q=a%2Bb%3Bc%3Dd%26e&t=1&t=2',
    ]);
  });

  it.each([new HttpParams({ fromString: 'a=1' }), new URLSearchParams('a=1')])(
    'is a form when it is a container of parameters (%#)',
    async (body) => {
      expect(await post(body)).toEqual([expect.stringContaining('urlencoded'), 'a=1']);
    },
  );

  it('gives the server any form text back', async () => {
    await fc.assert(
      fc.asyncProperty(fc.string({ unit: 'binary' }), async (t) =>
        expect(new URLSearchParams((await post({ t }, { bodyType: 'form' }))[1]).get('t')).toBe(t),
      ),
      { seed: 5, numRuns: 60 },
    );
  });

  it('has the multipart type of the platform when it is FormData, past a default content type', async () => {
    const form = new FormData();
    form.set('a', '1');
    const [type, body] = await post(form, { headers: { 'Content-Type': 'application/json' } });
    expect(body).toContain(/^multipart\/form-data; boundary=(.+)/.exec(type)![1]);
  });

  it('is made into parts under bodyType multipart', async () => {
    const [, body] = await post(
      { title: 'T', tags: ['a', 'b'], file: new File(['hello'], 'a.txt') },
      { bodyType: 'multipart' },
    );
    expect([...body.matchAll(/ name="(\w+)".*?\r\n\r\n(\w+)/gs)].map((match) => `${match[1]}=${match[2]}`)).toEqual([
      'title=T',
      'tags=a',
      'tags=b',
      'file=hello',
    ]);
    expect(body).toContain('filename="a.txt"');
  });

  it('keeps __proto__ as data', async () => {
    expect((await post(JSON.parse('{"__proto__":{"x":1}}')))[1]).toBe('{"__proto__":{"x":1}}');
  });

  const cyclic: any = {};
  cyclic.self = cyclic;
  it.each<[unknown, RestOptions['bodyType'], string]>([
    [cyclic, undefined, 'cyclic'],
    [cyclic, 'form', 'cyclic'],
    [{ id: BigInt(1) }, 'json', 'bigint'],
    [{ file: new Blob() }, 'form', 'multipart'],
    [[1], 'multipart', 'no fields'],
    [{}, 'text', 'no text form'],
  ])('is refused when it cannot be encoded (%#)', async (body, bodyType, cause) => {
    const server = await serve();
    expect(await failure(withOptions(api, { bodyType, baseUrl: server.url }).post(body))).toEqual(
      grappaError('argument', cause),
    );
    expect(await server.hits()).toEqual([]);
  });
});
