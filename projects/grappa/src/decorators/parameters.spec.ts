import { Body, endpoint, GET, Header, Options, Path, POST, Query, RestClient, type RestOptions, Url } from 'ngx-grappa';
import { failure, grappaError, make, value } from '@test/calls';
import { ECHO, type Echo, OTHER_ORIGIN } from '@test/wire';

@RestClient({ baseUrl: ECHO, headers: { 'X-A': 'default' } })
class Api {
  @GET('/{b}/{a}') path(@Path('a') a: number, @Path('b') b: number): Echo {
    return endpoint(a, b);
  }
  @GET() query(@Query('t') a?: unknown, @Query('t') b?: unknown, @Query() rest?: object): Echo {
    return endpoint(a, b, rest);
  }
  @GET('{?q}') required(@Query('q', { required: true }) q?: string, @Query('page') page = 1): Echo {
    return endpoint(q, page);
  }
  @GET() header(@Header('x-a') a?: string | null, @Header() rest?: object): Echo {
    return endpoint(a, rest);
  }
  @POST() whole(@Body() body: unknown, @Query('q') q: number): Echo {
    return endpoint(body, q);
  }
  @POST() merged(@Body('a') a: unknown, @Body() rest: object): Echo {
    return endpoint(a, rest);
  }
  @POST('', { bodyType: 'form' }) form(@Body('a') a: string, @Body('b') b?: string): Echo {
    return endpoint(a, b);
  }
  @POST('/{id}') none(@Path('id') id: number, @Header('X-B') b: string): Echo {
    return endpoint(id, b);
  }
  @GET() url(@Url() url: string, @Query('q') q?: number): Echo {
    return endpoint(url, q);
  }
  @POST() options(body: object, @Options() options?: RestOptions): Echo {
    return endpoint(body, options);
  }
}

let api: Api;
beforeEach(() => (api = make(Api)));

describe('parameter decorators', () => {
  it.each<[string, () => Echo, object]>([
    ['bind path variables by name', () => api.path(1, 2), { url: '/2/1' }],
    ['repeat a query name, and spread a record', () => api.query(1, [2, 3], { z: 1 }), { url: '?t=1&t=2&t=3&z=1' }],
    ['leave out a missing query', () => api.query(), { url: '' }],
    ['fill a template once, and keep default values', () => api.required('x'), { url: '?q=x&page=1' }],
    ['set headers', () => api.header('1', { 'X-B': 2 }), { headers: { 'x-a': '1', 'x-b': '2' } }],
    ['keep a default header when the argument is left out', () => api.header(), { headers: { 'x-a': 'default' } }],
    ['choose the body', () => api.whole([1], 2), { url: '?q=2', body: '[1]' }],
    ['merge bodies', () => api.merged(null, { b: 2 }), { body: '{"a":null,"b":2}' }],
    ['make form fields', () => api.form('x y'), { body: 'a=x%20y' }],
    ['never become the body by being last', () => api.none(1, 'b'), { url: '/1', body: '' }],
    ['join a relative URL to the base, as text', () => api.url('/a/:b/{c}?p=1', 2), { url: '/a/%3Ab/%7Bc%7D?p=1&q=2' }],
    [
      'let @Url choose the origin',
      () => api.url(OTHER_ORIGIN + ECHO),
      { headers: { host: new URL(OTHER_ORIGIN).host } },
    ],
    ['take options for one call', () => api.options({ a: 1 }, { params: { p: 1 } }), { url: '?p=1', body: '{"a":1}' }],
  ])('%s', async (_, call, sent) => {
    expect(await value(call())).toMatchObject(sent);
  });

  it.each<[() => Echo, string]>([
    [() => api.required(), 'Api.required: @Query(q) is undefined.'],
    [() => api.url(''), 'Api.url: @Url() is empty.'],
    [() => api.url('javascript:void 0'), 'no http, https or relative URL'],
    [() => api.merged(1, 'text' as any), 'argument 1 is not a record'],
  ])('refuse a bad argument (%#)', async (call, message) => {
    expect(await failure(call())).toEqual(grappaError('argument', message));
  });
});
