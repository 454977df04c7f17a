import {
  HttpContext,
  HttpContextToken,
  HttpErrorResponse,
  HttpEventType,
  HttpRequest,
  provideHttpClient,
  withInterceptors,
} from '@angular/common/http';
import {
  GET,
  ObserveOptions,
  provideGrappa,
  REST_CALL,
  RestClient,
  RestOptions,
  toResult,
  withOptions,
} from 'ngx-grappa';
import { Observable } from 'rxjs';
import { failure, grappaError, make, until, value, values, watch } from '@test/calls';
import { expectWarnings } from '@test/warnings';
import { ECHO, serve } from '@test/wire';

@RestClient(ECHO)
class Api {
  @GET() get!: () => Observable<any>;
  @GET('/{id}') find!: (id: number) => Observable<any>;
  @GET('/{0}', { promise: true }) promised!: (id?: number) => Promise<any>;
}

const on = (server: { url: string }, options: RestOptions = {}) =>
  withOptions(make(Api), { baseUrl: server.url, ...options });

describe('a call', () => {
  expectWarnings();

  it('sends nothing until it is subscribed to, and then once for each subscription', async () => {
    const server = await serve({ json: 1 }, { json: 2 });
    const call = on(server).get();
    expect(await server.hits()).toEqual([]);
    expect([await value(call), await value(call)]).toEqual([1, 2]);
  });

  it('is aborted by unsubscribing', async () => {
    const server = await serve({ hang: true });
    const call = watch(on(server).get());
    await until(async () => (await server.hits()).length);
    call.leave();
    await until(async () => (await server.hits())[0].aborted);
    expect(call).toMatchObject({ values: [], error: undefined });
  });

  it.each([200, 201, 204])('emits null for an empty %i', async (status) => {
    expect(await values(on(await serve({ status })).get())).toEqual([null]);
  });

  it.each(['\ufeff', ")]}',\n"])('reads JSON after %j', async (prefix) => {
    const api = on(await serve({ text: `${prefix}{"a":1}` }, { status: 400, text: `${prefix}{"a":2}` }));
    expect(await value(api.get())).toEqual({ a: 1 });
    expect((await failure(api.get())).error).toEqual({ a: 2 });
  });

  it.each([
    [{ status: 404 }, 404],
    [{ drop: true }, 0],
    [{ text: '{' }, 200],
  ])('fails with an HttpErrorResponse on %j', async (reply, status) => {
    const error = await failure(on(await serve(reply)).get());
    expect(error).toBeInstanceOf(HttpErrorResponse);
    expect(error.status).toBe(status);
  });

  it('gives its outcome as data through toResult', async () => {
    const api = on(await serve({ json: 1 }, { status: 500 }));
    expect(await value(api.get().pipe(toResult()))).toEqual({ ok: true, value: 1 });
    expect(await value(api.get().pipe(toResult()))).toMatchObject({ ok: false, error: { status: 500 } });
  });

  it('tells interceptors about itself, and passes options on to HttpClient', async () => {
    const TOKEN = new HttpContextToken(() => 0);
    const context = new HttpContext().set(TOKEN, 1);
    let seen!: HttpRequest<unknown>;
    const api = make(
      Api,
      provideHttpClient(withInterceptors([(request, next) => next((seen = request))])),
      provideGrappa({ context, withCredentials: true, transferCache: false }),
    );
    await value(api.find(7));
    expect(seen).toMatchObject({ withCredentials: true, transferCache: false });
    expect(seen.context.get(TOKEN)).toBe(1);
    expect(seen.context.get(REST_CALL)).toMatchObject({
      client: api,
      member: 'find',
      template: '/{id}',
      args: [7],
      baseUrl: ECHO,
      variables: { id: 7 },
    });
    expect(context.has(REST_CALL)).toBe(false);
  });
});

describe('observe', () => {
  it('has a name for each of its strings', () => {
    expect(ObserveOptions).toEqual({ Body: 'body', Response: 'response', Events: 'events' });
  });

  it('gives the response', async () => {
    const response = await value(
      on(await serve({ status: 201, json: 1, headers: { 'X-Total': '3' } }), {
        observe: ObserveOptions.Response,
      }).get(),
    );
    expect([response.status, response.body, response.headers.get('X-Total')]).toEqual([201, 1, '3']);
  });

  it('gives the events', async () => {
    const events = await values(on(await serve({ json: 1 }), { observe: 'events' }).get());
    expect(events.map(({ type }) => type)).toEqual([HttpEventType.Sent, HttpEventType.Response]);
  });

  it('is events with progress under reportProgress', async () => {
    const events = await values(on(await serve({ json: 1 }), { reportProgress: true }).get());
    expect(events.map(({ type }) => type)).toContain(HttpEventType.DownloadProgress);
  });
});

describe.each(['blob', 'arraybuffer'] as const)('a %s download', (responseType) => {
  it('gives the bytes', async () => {
    const body = await value(on(await serve({ text: 'abc' }), { responseType }).get());
    expect(body.size ?? body.byteLength).toBe(3);
  });

  it('fails with the parsed JSON, or the text', async () => {
    const api = on(await serve({ status: 422, json: { a: 1 } }, { status: 502, text: '<h1>Bad</h1>' }), {
      responseType,
    });
    expect(await failure(api.get())).toMatchObject({ status: 422, error: { a: 1 } });
    expect(await failure(api.get())).toMatchObject({ status: 502, error: '<h1>Bad</h1>' });
  });
});

describe('validateStatus', () => {
  it('decides what is a success, but never accepts a lost connection', async () => {
    const api = on(await serve({ status: 404, json: 'gone' }, { status: 202, json: 'later' }, { drop: true }), {
      validateStatus: (status) => status !== 202,
    });
    expect(await value(api.get())).toBe('gone');
    expect(await failure(api.get())).toMatchObject({ status: 202, error: 'later' });
    expect((await failure(api.get())).status).toBe(0);
  });
});

describe('a signal', () => {
  it('aborts the request', async () => {
    const server = await serve({ hang: true });
    const controller = new AbortController();
    const error = failure(on(server, { signal: () => controller.signal }).get());
    await until(async () => (await server.hits()).length);
    controller.abort('why');
    expect(await error).toMatchObject({ code: 'aborted', cause: 'why' });
    await until(async () => (await server.hits())[0].aborted);
  });

  it('that is already aborted sends nothing', async () => {
    const server = await serve();
    expect(await failure(on(server, { signal: AbortSignal.abort() }).get())).toEqual(grappaError('aborted'));
    expect(await server.hits()).toEqual([]);
  });
});

describe('a Promise endpoint', () => {
  it('sends at once', async () => {
    const server = await serve({ json: 1 });
    const result = on(server).promised(1);
    await until(async () => (await server.hits()).length);
    expect(await result).toBe(1);
  });

  it('rejects on a bad argument', async () => {
    await expect(make(Api).promised()).rejects.toEqual(grappaError('argument'));
  });
});
