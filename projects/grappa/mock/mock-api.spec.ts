import { HttpClient, HttpContext, HttpErrorResponse, HttpResponse } from '@angular/common/http';
import { inject, LOCALE_ID } from '@angular/core';
import { MOCK_OPTIONS, MockApi } from 'ngx-grappa/mock';
import { of } from 'rxjs';
import { failure, grappaError, value, watch } from '@test/calls';
import { mocked } from '@test/mocked';
import { ECHO } from '@test/wire';

let mock: MockApi;
let http: HttpClient;
beforeEach(() => ({ mock, http } = mocked()));
afterEach(() => jest.useRealTimers());

describe('a reply function', () => {
  it.each<[() => any]>([
    [() => [201, 1, { 'X-A': 'b' }]],
    [() => ({ status: 201, data: 1, headers: { 'X-A': 'b' } })],
    [async () => [201, 1, { 'X-A': 'b' }]],
    [
      () =>
        of(new HttpResponse({ status: 201, body: 1 }).clone({ headers: new HttpResponse().headers.set('X-A', 'b') })),
    ],
  ])('may give any of the shapes (%#)', async (reply) => {
    mock.onGet().reply(reply);
    const response = await value(http.get('/a', { observe: 'response' }));
    expect([response.status, response.body, response.headers.get('x-a')]).toEqual([201, 1, 'b']);
  });

  it('sees the request as a server would, and may inject', async () => {
    mock
      .onPut('/a/:id')
      .reply((request) => [200, { ...request, same: request.headers['x-a'], locale: inject(LOCALE_ID) }]);
    expect(await value(http.put('/a/1?t=1&t=2', { at: new Date(0) }, { headers: { 'X-A': 'b' } }))).toEqual({
      method: 'PUT',
      url: '/a/1',
      pathParams: { id: '1' },
      params: { t: ['1', '2'] },
      headers: { 'X-A': 'b' },
      body: { at: '1970-01-01T00:00:00.000Z' },
      args: [],
      same: 'b',
      locale: 'en-US',
    });
  });

  it('that throws fails the call and verify(), unless it throws an HTTP failure', async () => {
    const error = new Error('wrong');
    mock.onGet('/http').reply(() => Promise.reject(new HttpErrorResponse({ status: 410 })));
    expect((await failure(http.get('/http'))).status).toBe(410);
    mock.verify();
    mock
      .onGet('/a')
      .reply(() => Promise.reject(error))
      .onGet('/b')
      .reply((() => undefined) as any);
    expect(await failure(http.get('/a'))).toBe(error);
    expect(await failure(http.get('/b'))).toEqual(grappaError('declaration', 'gave no reply'));
    expect(() => mock.verify()).toThrow('The mock of GET /a threw: Error: wrong');
  });
});

describe('a body', () => {
  it('is a copy for each caller, and history keeps what was sent', async () => {
    const fixture = { tags: ['a'] };
    mock.onAny().reply(200, fixture);
    (await value(http.post<any>('/a', fixture))).tags.push('b');
    expect(await value(http.get('/a'))).toEqual({ tags: ['a'] });
    fixture.tags.pop();
    expect(mock.history.post[0].body).toEqual({ tags: ['a'] });
  });
});

describe('time', () => {
  it('gives a reply with no delay in a microtask', async () => {
    mock.onGet().reply(200, 1);
    const call = watch(http.get('/a'));
    expect(call.values).toEqual([]);
    await Promise.resolve();
    expect(call.values).toEqual([1]);
  });

  it("follows Jest's fake timers, with a route's delay over the general one", () => {
    jest.useFakeTimers();
    mock
      .configure({ delay: ({ url }) => url.length * 100 })
      .onGet('/own')
      .withDelayInMs(50)
      .reply(200, 1)
      .onGet()
      .networkError();
    const [own, general] = [watch(http.get('/own')), watch(http.get('/a'))];
    jest.advanceTimersByTime(199);
    expect([own.values, general.error]).toEqual([[1], undefined]);
    jest.advanceTimersByTime(1);
    expect(general.error.status).toBe(0);
  });

  it('leaves no timer and emits nothing after unsubscribing', () => {
    jest.useFakeTimers();
    mock.onGet().withDelayInMs(3000).reply(200, 1);
    const call = watch(http.get('/a'));
    jest.advanceTimersByTime(50);
    call.leave();
    // Angular's own scheduler runs once when the request ends.
    jest.advanceTimersByTime(50);
    expect([jest.getTimerCount(), call.values]).toEqual([0, []]);
  });
});

describe('held requests', () => {
  it('are answered at once, in any order', () => {
    mock.onGet().hold();
    const calls = ['/a', '/b', '/c'].map((url) => watch(http.get(url)));
    const [a, b, c] = mock.pending;
    expect(() => mock.verify()).toThrow('GET /a is still held.');
    b.respond(200, 'b');
    a.fail();
    calls[2].leave();
    c.respond(200, 'late');
    expect([calls[0].error.status, calls[1].values, calls[2].values, mock.pending]).toEqual([0, ['b'], [], []]);
    expect(() => b.respond(200)).toThrow('already answered');
  });
});

describe('verify', () => {
  it('lists a miss that the app swallowed, and unused one-shot replies', async () => {
    mock.onGet('/standing').reply(200).onGet('/once').times(2).reply(200);
    await failure(http.get('/missing'));
    expect(() => mock.verify()).toThrow(/No mock for GET \/missing.*GET \/once still expects 2 requests/s);
    mock.reset();
    expect(() => mock.verify()).not.toThrow();
    expect([mock.list(), mock.history]).toEqual([[], []]);
  });
});

describe('options', () => {
  it('cap the history', async () => {
    mock.configure({ historyLimit: 2 }).onAny().reply(200);
    for (const url of ['/a', '/b', '/c']) await value(http.get(url));
    expect(mock.history.map(({ url }) => url)).toEqual(['/b', '/c']);
    expect([mock.history.get.length, mock.history.post.length]).toEqual([2, 0]);
  });

  it('say what a miss gets', async () => {
    mock.configure({ onNoMatch: '404' });
    expect((await failure(http.get(ECHO))).status).toBe(404);
    mock.configure({ onNoMatch: 'passthrough' });
    expect(await value(http.get(ECHO))).toMatchObject({ method: 'GET' });
    expect(() => mock.verify()).not.toThrow();
  });

  it('turn the mock off for all, some or one request', async () => {
    mock.onAny().reply(200, 'mock');
    const isMocked = async (url = ECHO, options = {}) => (await value(http.get<unknown>(url, options))) === 'mock';
    expect(await isMocked(ECHO, { context: new HttpContext().set(MOCK_OPTIONS, { enabled: false }) })).toBe(false);
    mock.disable();
    expect(await isMocked()).toBe(false);
    mock.configure({ enabled: ({ url }) => url.endsWith('/on') });
    expect([await isMocked(), await isMocked(`${ECHO}/on`)]).toEqual([false, true]);
    mock.enable();
    expect(await isMocked()).toBe(true);
  });

  it('fail a share of the requests, the same ones for one seed', async () => {
    const run = (seed: number) => {
      mock.configure({ errorRate: 0.3, seed }).onAny().reply(200);
      return Promise.all(
        Array.from({ length: 500 }, () =>
          value(http.get('/a')).then(
            () => 200,
            (error) => error.status,
          ),
        ),
      );
    };
    const first = await run(1);
    expect(first.filter((status) => status === 500).length / 500).toBeCloseTo(0.3, 1);
    expect(await run(1)).toEqual(first);
    expect(await run(2)).not.toEqual(first);
  });

  it('add headers, and report each request and reply', async () => {
    const seen: unknown[] = [];
    mock.configure({
      headers: { 'X-A': 1, 'X-B': 1 },
      log: (line) => seen.push(line),
      onRequest: ({ url }) => seen.push(url),
      onResponse: ({ status }) => seen.push(status),
    });
    mock.onGet().reply(202, null, { 'x-b': 2 });
    const { headers } = await value(http.get('/a?token=secret', { observe: 'response' }));
    expect([headers.get('X-A'), headers.get('X-B'), ...seen]).toEqual(['1', '2', '/a', '[mock] GET /a 202', 202]);
  });
});

describe('the shorthands', () => {
  it.each(['Get', 'Head', 'Delete', 'Options', 'Post', 'Put', 'Patch'] as const)(
    'on%s answers only its own verb',
    async (verb) => {
      mock[`on${verb}`]('/a').reply(204);
      expect(await value(http.request(verb, '/a', { observe: 'response' }))).toMatchObject({ status: 204 });
      expect(await failure(http.request('PURGE', '/a'))).toEqual(grappaError('no-mock', 'the method differs'));
    },
  );

  it.each(['networkErrorOnce', 'timeoutOnce', 'abortRequestOnce'] as const)('%s fails one request', async (fail) => {
    mock.onGet()[fail]().onGet().reply(200, 1);
    expect(await failure(http.get('/a'))).toMatchObject({ status: 0 });
    expect(await value(http.get('/a'))).toBe(1);
  });

  it('resetHandlers forgets the routes, and keeps the history', async () => {
    mock.onGet().reply(200);
    await value(http.get('/a'));
    mock.resetHandlers();
    expect([mock.list(), mock.history.length]).toEqual([[], 1]);
  });
});
