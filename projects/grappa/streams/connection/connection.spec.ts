import {
  HTTP_INTERCEPTORS,
  HttpErrorResponse,
  HttpInterceptorFn,
  HttpResponse,
  provideHttpClient,
  withFetch,
  withInterceptors,
  withInterceptorsFromDi,
  withRequestsMadeViaParent,
} from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { ApplicationRef, createEnvironmentInjector, EnvironmentInjector, PLATFORM_ID } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { BeforeRequest, GET, ParseJson, RestClient, RestRequest, Returns, Unwrap, Without } from 'ngx-grappa';
import { Authenticate, AuthSession, provideAuth } from 'ngx-grappa/auth';
import { provideGrappaMock } from 'ngx-grappa/mock';
import { Cached, Dedupe, Retry, Timeout } from 'ngx-grappa/policies';
import { Chunks, JsonLines, Progress, Sse } from 'ngx-grappa/streams';
import { map, Observable } from 'rxjs';
import { z } from 'zod';
import { failure, grappaError, make, sleep, until, values, watch } from '@test/calls';
import { streamClient, useFetch, useLiveServer } from '@test/live';
import { provideReshaping } from '@test/real-app';
import { useFakeRxjsTimers } from '@test/timed';

useFetch();
const live = useLiveServer();
const LINES = 'application/x-ndjson';

describe.each([
  ['XHR', []],
  ['fetch', [withFetch()]],
])('in an app on the %s backend', (_, backend) => {
  it("posts its body through the app's interceptors, and emits each item as it arrives", async () => {
    const statuses: number[] = [];
    const meddle: HttpInterceptorFn = (request, next) =>
      next(request.clone({ setHeaders: { 'X-App': 'on' } })).pipe(
        map((event) => {
          if (!(event instanceof HttpResponse)) return event;
          statuses.push(event.status);
          return event.clone({ body: { ...(event.body as object) } });
        }),
      );
    const api = streamClient(live.url, [Sse()], provideHttpClient(withInterceptors([meddle]), ...backend));
    const call = watch(api.post({ q: 'é' }));
    const line = (await live.line()).open().write('data: 1\n\n');
    await until(() => call.values.length);
    line.end('data: 2\n\n');
    await until(() => call.done);
    expect([call.values, statuses, line.body]).toEqual([[1, 2], [200], '{"q":"é"}']);
    expect(line.headers).toMatchObject({
      'x-app': 'on',
      accept: 'text/event-stream',
      'content-type': 'application/json',
    });
  });
});

it("passes class interceptors, and a parent's", async () => {
  const mark = (name: string) => (request: any) => request.clone({ setHeaders: { [name]: 'on' } });
  const intercept = (request: any, next: any) => next.handle(mark('X-Parent')(request));
  const { constructor: Api } = streamClient(live.url, [JsonLines()], provideHttpClient(withInterceptorsFromDi()), {
    provide: HTTP_INTERCEPTORS,
    useValue: { intercept },
    multi: true,
  }) as any;
  const own = withInterceptors([(request, next) => next(mark('X-Child')(request))]);
  const child = createEnvironmentInjector(
    [Api, provideHttpClient(own, withRequestsMadeViaParent())],
    TestBed.inject(EnvironmentInjector),
  );
  const call = watch(child.get<any>(Api).get());
  const line = (await live.line()).open(LINES).write('1\n');
  await until(() => call.values.length);
  expect(line.headers).toMatchObject({ 'x-parent': 'on', 'x-child': 'on' });
  child.destroy();
  await until(() => line.isClosed);
});

describe('the socket is closed', () => {
  it.each([true, false])('when the caller leaves (headers sent: %s)', async (isOpen) => {
    const call = watch(streamClient(live.url, [Sse()]).get());
    const line = await live.line();
    if (isOpen) line.open().write('data: 1\n\n');
    await until(() => call.values.length === Number(isOpen));
    call.leave();
    await until(() => line.isClosed);
    expect(call.error).toBeUndefined();
  });

  it.each([
    ['until', 'data: end\n\n', { done: true }],
    ['bad input', 'data: {\n\n', { error: grappaError('stream') }],
    ['an item that Returns refuses', 'data: "a"\n\n', { error: grappaError('validation') }],
  ])('at %s, and not opened again', async (_, text, outcome) => {
    const call = watch(streamClient(live.url, [Sse({ until: 'end', reconnect: 'always' }), Returns(z.number())]).get());
    const line = (await live.line()).open().write(`retry: 0\ndata: 1\n\n${text}`);
    await until(() => line.isClosed);
    expect([call, live.lines.length]).toMatchObject([{ values: [1], ...outcome }, 1]);
  });

  it.each([Sse(), JsonLines()])('at a sign-in page, whose type the error names', async (feature) => {
    const call = failure(streamClient(live.url, [feature]).get());
    const line = (await live.line()).open('text/html; charset=utf-8').write('<html>');
    expect(await call).toEqual(grappaError('stream', 'text/html'));
    await until(() => line.isClosed);
  });
});

it.each([Sse(), JsonLines(), Chunks(), Chunks('text')])(
  'gives interceptors and the caller an error status with its JSON body (%#)',
  async (feature) => {
    let seen: unknown;
    const look: HttpInterceptorFn = (request, next) =>
      new Observable((subscriber) =>
        next(request).subscribe({ error: (error) => ((seen = error.error), subscriber.error(error)) }),
      );
    const call = failure(streamClient(live.url, [feature], provideHttpClient(withInterceptors([look]))).get());
    (await live.line()).open('application/json', 500).end('{"message":"No."}');
    const error = await call;
    expect(error).toBeInstanceOf(HttpErrorResponse);
    expect([error.status, error.error, seen]).toEqual([500, { message: 'No.' }, { message: 'No.' }]);
  },
);

it.each([Sse(), JsonLines(), Chunks()])('fails a POST whose connection breaks, with status 0 (%#)', async (feature) => {
  const call = watch(streamClient(live.url, [feature, Retry({ delay: 0 })]).post());
  const line = await live.line();
  line.response.writeHead(200).write(line.headers.accept === 'text/event-stream' ? 'retry: 0\ndata: 1\n\n' : '1\n');
  await until(() => call.values.length);
  document.dispatchEvent(new Event('visibilitychange'));
  line.break();
  await until(() => call.error);
  expect([call.error.status, live.lines.length]).toEqual([0, 1]);
});

it('goes on after the last whole event, through the filters and with one refresh', async () => {
  let connections = 0;
  @RestClient(live.url)
  @Authenticate()
  class Api {
    @GET() @Sse() feed!: () => Observable<number>;
    @BeforeRequest() count(request: RestRequest) {
      request.headers['X-Connection'] = ++connections;
    }
  }
  const refresh = jest.fn(() => ({ accessToken: 'new' }));
  const api = make(Api, provideReshaping(), provideAuth({ refresh }));
  TestBed.inject(AuthSession).set({ accessToken: 'old' });
  const call = watch(api.feed());

  const first = (await live.line()).open().write('retry: 1\nid: é€\ndata: 1\n\nid: 2\ndata: 2\n');
  await until(() => call.values.length);
  first.break();
  (await live.line(1)).open('application/json', 401).end('{}');
  (await live.line(2)).open().end('id: 2\ndata: 2\n\n');
  await until(() => call.done);

  const { headers } = live.lines[2];
  expect(Buffer.from(headers['last-event-id'] as string, 'latin1').toString()).toBe('é€');
  expect([call.values, headers.authorization, headers['x-connection']]).toEqual([[1, 2], 'Bearer new', '2']);
  expect([refresh.mock.calls.length, first.headers['last-event-id']]).toEqual([1, undefined]);
});

it('ends when its user signs out, and not at a refresh', async () => {
  const api = streamClient(
    live.url,
    [JsonLines(), Authenticate()],
    provideAuth({ refresh: () => ({ accessToken: 'new' }) }),
  );
  TestBed.inject(AuthSession).set({ accessToken: 'old' });
  const call = watch(api.get());
  const line = (await live.line()).open(LINES);
  watch(api.post());
  (await live.line(1)).open(LINES, 401).end();
  await live.line(2);
  line.write('1\n');
  await until(() => call.values.length);
  TestBed.inject(AuthSession).clear();
  expect(call.error).toEqual(grappaError('aborted', 'has left'));
  await until(() => line.isClosed);
});

describe('Retry and Timeout', () => {
  useFakeRxjsTimers();

  it('cover the time until the headers, and no longer', async () => {
    const call = watch(
      streamClient(live.url, [JsonLines(), Retry({ delay: 0 }), Timeout({ attempt: 50, total: 500 })]).get(),
    );
    const first = await live.line();
    jest.advanceTimersByTime(60);
    const line = (await live.line(1)).open(LINES).write('1\n');
    await until(() => call.values.length && first.isClosed);
    jest.advanceTimersByTime(1000);
    line.end('2');
    await until(() => call.done || call.error);
    expect(call.values).toEqual([1, 2]);
  });
});

it('has Unwrap, Returns and ParseJson act on the data of each item, in order', async () => {
  const slowly = async (n: number) => (await sleep(30 - n * 10), n * 10);
  const use = [Sse({ emit: 'event' }), Unwrap(), Returns(slowly), ParseJson((text) => ({ code: 0, data: +text }))];
  const call = watch(streamClient(live.url, use).post());
  (await live.line()).open().write('id: a\ndata: 1\n\nevent: b\ndata: 2\n\n').break();
  await until(() => call.error);
  expect(call.values).toEqual([
    { type: 'message', id: 'a', data: 10 },
    { type: 'b', id: 'a', data: 20 },
  ]);
});

it("is skipped by a class's Cached, Dedupe and, for raw chunks, Unwrap, and the nearest way of reading wins", async () => {
  @RestClient(live.url)
  @Cached()
  @Dedupe()
  @Unwrap()
  @Sse()
  class Api {
    @GET() @Chunks('text') log!: () => Observable<string>;
    @GET() @Cached() kept!: () => Observable<string>;
  }
  const api = make(Api);
  const calls = [values(api.log()), values(api.log())];
  for (const index of [0, 1]) (await live.line(index)).open('text/plain').end(`${index}`);
  expect((await Promise.all(calls)).flat().sort()).toEqual(['0', '1']);
  expect(await failure(api.kept())).toEqual(grappaError('declaration', 'Cached cannot keep a stream'));
});

it('is an ordinary endpoint under Without', async () => {
  @RestClient('/test/echo')
  @Sse()
  class Api {
    @GET() @Without(Sse) plain!: () => Observable<{ method: string }>;
  }
  expect(await values(make(Api).plain())).toMatchObject([{ method: 'GET' }]);
});

it('reports its bytes to Progress', async () => {
  const onDownload = jest.fn();
  const call = values(streamClient(live.url, [JsonLines(), Progress({ onDownload })]).get());
  (await live.line()).response.writeHead(200, { 'Content-Length': 4 }).end('1\n2\n');
  expect(await call).toEqual([1, 2]);
  expect(onDownload).toHaveBeenLastCalledWith({ loaded: 4, total: 4, fraction: 1 });
});

it('leaves the app stable while it is open', async () => {
  const call = watch(streamClient(live.url, [Sse(), Retry(), Authenticate()], provideAuth()).get());
  const line = (await live.line()).open();
  await TestBed.inject(ApplicationRef).whenStable();
  line.write('data: 1\n\n');
  await until(() => call.values.length);
  expect(call.done).toBe(false);
});

describe('nothing reaches the network', () => {
  afterEach(() => expect(live.lines).toEqual([]));

  it('in a server render', async () => {
    expect(await values(streamClient(live.url, [Sse()], { provide: PLATFORM_ID, useValue: 'server' }).get())).toEqual(
      [],
    );
  });

  it('under the mock', async () => {
    expect(await failure(streamClient(live.url, [Sse()], provideGrappaMock()).get())).toEqual(grappaError('no-mock'));
  });

  it('under HttpTestingController', async () => {
    const api = streamClient(live.url, [Sse()], provideHttpClient(withFetch()), provideHttpClientTesting());
    const [good, bad] = [watch(api.get()), watch(api.post())];
    const [first, second] = TestBed.inject(HttpTestingController).match(() => true);
    first.flush('data: 1\n\ndata: 2\n\n');
    second.flush({ message: 'No.' }, { status: 403, statusText: 'Forbidden' });
    expect([good.values, good.done, bad.error.error]).toEqual([[1, 2], true, { message: 'No.' }]);
  });
});
