import { ReadableStream } from 'node:stream/web';
import { provideHttpClient, withInterceptors } from '@angular/common/http';
import { TestBed } from '@angular/core/testing';
import { ParseJson, RequestOptions, withOptions } from 'ngx-grappa';
import { Mock, MockApi, provideGrappaMock } from 'ngx-grappa/mock';
import { Retry } from 'ngx-grappa/policies';
import { failure, grappaError, value } from '@test/calls';
import { declared, Id } from '@test/declared';
import { onMock } from '@test/timed';
import { expectWarnings } from '@test/warnings';

describe('a condition matches what the caller passed', () => {
  const outcomes = async (route: string, options: RequestOptions, conditions: object, ...args: unknown[]) => {
    const call = declared(route, options, provideGrappaMock({ onNoMatch: '404' }));
    TestBed.inject(MockApi).onAny(undefined, conditions).reply(200);
    return Promise.all(
      args.map((arg) =>
        value(call(arg)).then(
          () => true,
          () => false,
        ),
      ),
    );
  };
  const passed = { f: { n: 1, at: new Date(0) }, tags: ['a', 'b'], ids: new Set([1]), id: new Id('x'), none: null };
  const others = [
    { ...passed, f: { n: 2 } },
    { ...passed, tags: ['a'] },
    { ...passed, more: 1 },
  ];

  it.each<RequestOptions>([
    {},
    { arrayFormat: 'comma' },
    { arrayFormat: 'brackets' },
    { arrayFormat: 'indices' },
    { serializeQuery: (params) => `json=${encodeURIComponent(JSON.stringify(params))}` },
  ])('as the query, with %j', async (options) => {
    expect(await outcomes('GET', { ...options, query: true }, { params: passed }, passed, ...others)).toEqual([
      true,
      false,
      false,
      false,
    ]);
  });

  it.each([undefined, 'form', 'multipart'] as const)('as a body of type %s', async (bodyType) => {
    expect(await outcomes('POST', { bodyType }, { data: passed }, passed, ...others)).toEqual([
      true,
      false,
      false,
      false,
    ]);
  });

  it('as a variable, as a header and as bytes', async () => {
    expect(await outcomes('GET {?tags}', {}, { params: { tags: ['a', 'b'] } }, ['a', 'b'], ['a'])).toEqual([
      true,
      false,
    ]);
    const since = { headers: (date: Date) => ({ 'If-Modified-Since': date }) };
    expect(await outcomes('GET', since, { headers: since.headers(new Date(0)) }, new Date(0), new Date(5000))).toEqual([
      true,
      false,
    ]);
    expect(await outcomes('POST', {}, { data: Uint8Array.of(1) }, Uint8Array.of(1), Uint8Array.of(2))).toEqual([
      true,
      false,
    ]);
  });

  it('as well as the wire, where an interceptor has the last word', async () => {
    const change = withInterceptors([(request, next) => next(request.clone({ setParams: { key: 'k', lang: 'de' } }))]);
    const { api, mock } = onMock([], provideHttpClient(change));
    mock.onGet('*', { params: { f: { n: 1 }, lang: 'en', key: 'k' } }).reply(200, 'as passed');
    mock.onGet('*', { params: { f: { n: 1 }, lang: 'de', key: 'k' } }).reply(200, 'as sent');
    mock.onGet('*', { params: { 'f[n]': 2, lang: 'de', key: 'k' } }).reply(200, 'flat');
    expect(await value(api.get(undefined, { f: { n: 1 }, lang: 'en' }))).toBe('as sent');
    expect(await value(api.get(undefined, { f: { n: 2 } }))).toBe('flat');
  });
});

it.each(['done', '7', 7, { a: 'b' }, null])('the reply %j means the same under ParseJson', async (body) => {
  const { api, mock } = onMock([ParseJson(JSON.parse)]);
  mock.onGet().reply(200, body).onPost().reply(400, body);
  expect([await value(api.get()), (await failure(api.post())).error]).toEqual([body, body]);
  expect(await value(withOptions(api, { use: [Mock(body)] }).put())).toEqual(body);
});

describe('a handler that gives a list', () => {
  const warnings = expectWarnings();

  it('sends it as the body, and warns once if it looks like a reply', async () => {
    const { api, mock } = onMock([]);
    mock.add({ 'GET /reply': () => [404, { message: 'Gone' }], 'GET /numbers': [404, 500] });
    expect([await value(api.get('reply')), await value(api.get('numbers'))]).toEqual([
      [404, { message: 'Gone' }],
      [404, 500],
    ]);
    await value(api.get('reply'));
    expect(warnings).toEqual([expect.stringMatching(/GET \/reply.*new HttpResponse/)]);
  });
});

it('a ReadableStream as the reply gives its content, to each request', async () => {
  const { api, mock } = onMock([]);
  const stream = new ReadableStream({
    start(controller) {
      for (const chunk of ['{"a"', ':1}']) controller.enqueue(Uint8Array.from(Buffer.from(chunk)));
      controller.close();
    },
  });
  mock.onGet().reply(200, stream);
  expect([await value(api.get()), await value(withOptions(api, { responseType: 'text' }).get())]).toEqual([
    { a: 1 },
    '{"a":1}',
  ]);
});

it('a miss says which request used the one-shot reply up', async () => {
  const { api, mock } = onMock([Retry({ delay: 0 })]);
  mock.onGet('/:id').replyOnce(503);
  expect(await failure(api.get(7))).toEqual(
    grappaError('no-mock', 'The one-shot reply of GET /:id was already used, by GET /api/7 from Api.get.'),
  );
  expect((await failure(api.post())).message).not.toContain('already used');
});
