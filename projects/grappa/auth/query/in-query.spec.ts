import { HttpBackend, HttpErrorResponse, provideHttpClient, withInterceptors } from '@angular/common/http';
import { TestBed } from '@angular/core/testing';
import { failure, grappaError, value } from '@test/calls';
import { clientWith } from '@test/client-with';
import { onMock } from '@test/timed';
import { ECHO, OTHER_ORIGIN, serve } from '@test/wire';
import { RestHttp, RestOptions, Unwrap, withOptions } from 'ngx-grappa';
import { Authenticate, AuthSession, inQuery, provideAuth } from 'ngx-grappa/auth';
import { Cached, Dedupe, Log, Retry } from 'ngx-grappa/policies';
import { Chunks, Download, JsonLines, Sse } from 'ngx-grappa/streams';
import { tap, throwError } from 'rxjs';
import type { AuthOptions } from '../options';

const TOKEN = "s3cret &+/='é";
const signed = (auth: AuthOptions, options: RestOptions = {}, ...providers: any[]) =>
  clientWith(
    { baseUrl: ECHO, ...options, use: [Authenticate(), ...(options.use ?? [])] },
    provideAuth({ token: () => TOKEN, ...auth }),
    providers,
  );

describe('a token in the query', () => {
  it('reaches the server as text, beside the other parameters and with no header', async () => {
    const { url, headers } = await value(signed({ query: inQuery('app id') }).get(1, { q: 'a' }));
    expect([...new URL(url, 'http://x').searchParams]).toEqual([
      ['app id', TOKEN],
      ['q', 'a'],
    ]);
    expect(headers.authorization).toBeUndefined();
  });

  it('goes into a header too when the options name one, and through a scheme function', async () => {
    const both = await value(signed({ query: inQuery('k'), header: 'Authorization', token: () => 't' }).get());
    expect([both.url, both.headers.authorization]).toEqual(['?k=t', 'Bearer t']);
    expect((await value(signed({ query: inQuery('k'), token: () => 't', scheme: (t) => `v1.${t}` }).get())).url).toBe(
      '?k=v1.t',
    );
  });

  it('is not added to a request that has the parameter, is signed out, or goes elsewhere', async () => {
    expect((await value(signed({ query: inQuery('k') }).get(undefined, { k: 'own' }))).url).toBe('?k=own');
    expect((await value(signed({ query: inQuery('k'), token: () => null }).get())).url).toBe('');
    signed({ query: inQuery('k') });
    const away = TestBed.inject(RestHttp).request<any>('GET', OTHER_ORIGIN + ECHO, [], { use: [Authenticate()] });
    expect((await value(away)).url).toBe('');
  });

  it('stays out of what interceptors, the log and the caller see', async () => {
    const encoded = encodeURIComponent(TOKEN);
    const { url } = await serve(
      { status: 404, json: { message: `No route for /x?appid=${encoded}`, all: [TOKEN] } },
      { json: 'fine', headers: { Link: `</next?other=${encoded}>; rel=next` } },
    );
    const seen: unknown[] = [];
    const watch = withInterceptors([
      (request, next) => {
        seen.push(request.urlWithParams);
        return next(request).pipe(
          tap({ next: (event: any) => seen.push(event.url), error: (error) => seen.push(error) }),
        );
      },
    ]);
    const log = Log({ headers: true, body: true, to: (line) => seen.push(line) });
    const api = signed({ query: inQuery('appid') }, { baseUrl: url, use: [log] }, provideHttpClient(watch));
    const error = await failure(api.get(undefined, { page: 2 }));
    const response = await value(withOptions(api, { observe: 'response' }).get());

    expect(error).toBeInstanceOf(HttpErrorResponse);
    expect(error).toMatchObject({ status: 404, error: { message: 'No route for /x?appid=[redacted]' } });
    expect([error.url.split(url)[1], response.url.split(url)[1], response.body]).toEqual(['?page=2', '', 'fine']);
    expect(JSON.stringify([seen, error.message])).not.toContain('s3cret');
  });

  it.each([
    ['bare', TOKEN],
    ['as a form has it', `${new URLSearchParams({ k: TOKEN })}`.slice(2)],
    ['as a browser sends it', new URL(`http://x?${encodeURIComponent(TOKEN)}`).search.slice(1)],
    ['with small hex digits', encodeURIComponent(TOKEN).toLowerCase()],
    ['in part', encodeURI(TOKEN)],
    ['twice', encodeURIComponent(encodeURIComponent(TOKEN))],
    ['as a form has it, and again', encodeURIComponent(`${new URLSearchParams({ k: TOKEN })}`.slice(2))],
  ])('stays out of errors and the log when the server quotes it encoded: %s', async (_, quote) => {
    const json = { text: `<${quote}>` };
    const { url } = await serve({ status: 400, json }, { json });
    const logged: unknown[] = [];
    const log = Log({ body: true, to: (_, { responseBody }) => logged.push(responseBody) });
    const api = signed({ query: inQuery('k') }, { baseUrl: url, use: [log] });
    const hidden = { text: '<[redacted]>' };
    expect([(await failure(api.get())).error, await value(api.get())]).toEqual([hidden, json]);
    expect(logged).toEqual([hidden, hidden]);
  });

  it.each<[string, RestOptions]>([
    ['text', { responseType: 'text' }],
    ['a blob', { responseType: 'blob' }],
    ['bytes', { responseType: 'arraybuffer' }],
    ['a download', { use: [Download()] }],
    ['events', { use: [Sse()] }],
    ['JSON lines', { use: [JsonLines()] }],
    ['chunks', { use: [Chunks()] }],
  ])('stays out of the error of an endpoint that reads %s', async (_, options) => {
    const { url, hits } = await serve({ status: 404, json: { text: `No /x?k=${encodeURIComponent(TOKEN)}` } });
    const error = await failure(signed({ query: inQuery('k') }, { baseUrl: url, ...options }).get());
    expect((await hits())[0].url).toContain('k=s3cret');
    expect(JSON.stringify(error.error)).toContain('No /x?k=[redacted]');
    expect(error.message + error.url).not.toContain('s3cret');
  });

  it.each([
    ['blob', '[object Blob]'],
    ['arraybuffer', '[object ArrayBuffer]'],
  ] as const)('leaves the error of a %s endpoint binary for the interceptors', async (responseType, kind) => {
    const { url } = await serve({ status: 404, json: TOKEN });
    const seen: string[] = [];
    const watch = withInterceptors([
      (request, next) => next(request).pipe(tap({ error: ({ error }) => seen.push(String(error)) })),
    ]);
    const error = await failure(
      signed({ query: inQuery('k') }, { baseUrl: url, responseType }, provideHttpClient(watch)).get(),
    );
    expect([seen, error.error]).toEqual([[kind], '[redacted]']);
  });

  it('stays out of errors and the log when it came in a link that the server gave', async () => {
    const json = { text: 'Bad key s3cret-in-link' };
    const { url } = await serve({ status: 500, json }, { json });
    const lines: string[] = [];
    signed({ query: inQuery('k') }, { baseUrl: url });
    const use = [Authenticate(), Log({ body: true, to: (line) => lines.push(line) })];
    const call = TestBed.inject(RestHttp).request('GET', '?page=2&k=s3cret-in-link', [], { baseUrl: url, use });
    const error = await failure(call);
    expect([error.url.split(url)[1], error.error]).toEqual(['?page=2', { text: 'Bad key [redacted]' }]);
    expect(await value(call)).toEqual(json);
    expect(lines.map((line) => line.includes('s3cret'))).toEqual([false, false]);
  });

  it.each([{}, { status: () => 403 }])(
    'stays out of the error of an envelope, for each caller (%#)',
    async (options) => {
      const { url } = await serve({ json: { code: 7, message: `Bad key ${TOKEN}` } });
      const api = signed({ query: inQuery('k') }, { baseUrl: url, use: [Unwrap(options), Dedupe()] });
      for (const error of await Promise.all([failure(api.get()), failure(api.get())])) {
        expect(error).toEqual(grappaError('envelope', 'Bad key [redacted]'));
        expect(error.cause).toEqual({ code: 7, message: 'Bad key [redacted]' });
        expect(error.stack).not.toContain('s3cret');
      }
    },
  );

  it("stays out of a backend's own error", async () => {
    const handle = ({ url }: any) =>
      throwError(() => new HttpErrorResponse({ url, error: new TypeError(`Failed to parse URL from ${url}`) }));
    const error = await failure(
      signed({ query: inQuery('k') }, {}, { provide: HttpBackend, useValue: { handle } }).get(),
    );
    expect(error.error).toMatchObject({ name: 'TypeError', message: `Failed to parse URL from ${ECHO}?k=[redacted]` });
    expect(error.message + error.error.stack).not.toContain('s3cret');
  });

  it('is renewed for a replay, and the cache outlasts that but not the sign-in', async () => {
    const { url, hits } = await serve({ status: 401 }, { json: 1 }, { json: 2 });
    const refresh = () => ({ accessToken: 'new' });
    const api = signed({ query: inQuery('k'), token: undefined, refresh }, { baseUrl: url, use: [Cached()] });
    TestBed.inject(AuthSession).set({ accessToken: 'old' });
    expect([await value(api.get()), await value(api.get())]).toEqual([1, 1]);
    TestBed.inject(AuthSession).set({ accessToken: 'next' });
    expect(await value(api.get())).toBe(2);
    expect((await hits()).map((hit) => hit.url.split('?')[1])).toEqual(['k=old', 'k=new', 'k=next']);
  });

  it('shows to the mock, where a route may name it or not, and a miss does not print it', async () => {
    const { api, mock } = onMock([Authenticate()], provideAuth({ query: inQuery('appid'), token: () => TOKEN }));
    mock.onGet('/1', { params: { page: 1 } }).reply(({ params }) => [200, params]);
    mock.onGet('/2', { params: { appid: 'another' } }).reply(200);
    expect(await value(api.get(1, { page: 1 }))).toEqual({ page: '1', appid: TOKEN });
    expect(await failure(api.get(2))).toEqual(grappaError('no-mock', /params.appid differs/));
  });

  it.each(['a\nb', 'half \ud800'])('is refused when no URL can hold it (%#)', async (token) => {
    expect(await failure(signed({ query: inQuery('k'), token: () => token }).get())).toEqual(
      grappaError('argument', 'a URL'),
    );
  });
});

describe('a scheme that gives a record', () => {
  const scheme = async (token: string) => ({ 'X-Id': 'app', 'X-Proof': `proof-${token}`, 'X-None': null });

  it('sends each header, but leaves one that the call has', async () => {
    const api = signed({ scheme, token: () => 't' });
    const { headers } = await value(withOptions(api, { headers: { 'x-id': 'own' } }).get());
    expect([headers['x-id'], headers['x-proof'], headers['x-none'], headers.authorization]).toEqual([
      'own',
      'proof-t',
      undefined,
      undefined,
    ]);
  });

  it('is made anew for each attempt, is no part of a cache key, and is not logged', async () => {
    let count = 0;
    const lines: string[] = [];
    const { api, mock } = onMock(
      [Authenticate(), Cached(), Retry({ delay: 0 }), Log({ headers: true, to: (line) => lines.push(line) })],
      provideAuth({ token: () => 't', scheme: () => ({ 'X-Nonce': `nonce-${++count}` }) }),
    );
    mock.onGet().replyOnce(503).onGet().reply(200, 'ok');
    expect([await value(api.get()), await value(api.get())]).toEqual(['ok', 'ok']);
    expect(mock.history.map(({ headers }) => headers['X-Nonce'])).toEqual(['nonce-1', 'nonce-2']);
    expect(lines.join()).not.toContain('nonce-');
  });

  it('leaves no header of one attempt on the next', async () => {
    let count = 0;
    const { api, mock } = onMock(
      [Authenticate(), Retry({ delay: 0 })],
      provideAuth({ token: () => 't', scheme: () => ({ [`X-Only-${++count}`]: 'y' }) }),
    );
    mock.onGet().replyOnce(503).onGet().reply(200);
    await value(api.get());
    expect(mock.history.map(({ headers }) => Object.keys(headers))).toEqual([['X-Only-1'], ['X-Only-2']]);
  });

  it.each([{ 'a b': 'x' }, { 'X-A': 'a\nb' }, new Map([['X-A', 'x']]), ['x'], 7])('is refused as %p', async (given) => {
    expect(await failure(signed({ scheme: () => given as any }).get())).toEqual(grappaError('argument', 'a header'));
  });
});
