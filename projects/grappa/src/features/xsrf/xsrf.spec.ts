import { HttpInterceptorFn, provideHttpClient, withInterceptors } from '@angular/common/http';
import { PLATFORM_ID } from '@angular/core';
import { failure, grappaError, value } from '@test/calls';
import { clientWith } from '@test/client-with';
import { onMock } from '@test/timed';
import { ECHO, OTHER_ORIGIN } from '@test/wire';
import { withOptions, Xsrf } from 'ngx-grappa';
import { Log, Retry } from 'ngx-grappa/policies';

const NAMES = { cookie: 'csrf', header: 'X-Guard' };
const setCookie = (text: string) => (document.cookie = `csrf=${text}`);
const tokenOf = async (call: any) => ((await value(call)) as any).headers['x-guard'];
const moveTo =
  (origin: string): HttpInterceptorFn =>
  (request, next) =>
    next(request.clone({ url: origin + request.url }));

beforeEach(() => {
  document.cookie = 'not_csrf=other';
  setCookie('secret%3D1');
});

it("sends the cookie with each write to the page's origin, and with no read", async () => {
  const api = clientWith({ baseUrl: ECHO, use: [Xsrf(NAMES)] });
  expect([await tokenOf(api.post()), await tokenOf(api.put()), await tokenOf(api.get())]).toEqual([
    'secret=1',
    'secret=1',
    undefined,
  ]);
});

it.each([
  [OTHER_ORIGIN, [], undefined],
  [OTHER_ORIGIN.replace('http:', ''), [], undefined],
  [OTHER_ORIGIN, [`${OTHER_ORIGIN}/`], 'secret=1'],
  [OTHER_ORIGIN, ['https://example.com'], undefined],
])('sends it to another origin only when that is listed (%#)', async (origin, origins, token) => {
  const api = clientWith({ baseUrl: origin + ECHO, use: [Xsrf({ ...NAMES, origins })] });
  expect(await tokenOf(api.post())).toBe(token);
});

it.each([
  [[], undefined],
  [[OTHER_ORIGIN], 'secret=1'],
])('follows the same rule where an interceptor moves the request (%#)', async (origins, token) => {
  const http = provideHttpClient(withInterceptors([moveTo(OTHER_ORIGIN)]));
  expect(await tokenOf(clientWith({ baseUrl: ECHO, use: [Xsrf({ ...NAMES, origins })] }, http).post())).toBe(token);
});

it('leaves a header that the call has of its own', async () => {
  const api = clientWith({ baseUrl: OTHER_ORIGIN + ECHO, use: [Xsrf(NAMES)] });
  expect(await tokenOf(withOptions(api, { headers: { 'X-Guard': 'own' } }).post())).toBe('own');
});

it('reads the cookie for each attempt, and keeps it out of the log', async () => {
  const lines: string[] = [];
  const { api, mock } = onMock([
    Xsrf(NAMES),
    Retry({ delay: 0 }),
    Log({ headers: true, to: (line) => lines.push(line) }),
  ]);
  mock.onPut().replyOnce(() => {
    setCookie('renewed-1');
    return [503];
  });
  mock.onPut().reply(200);
  await value(api.put());
  expect(mock.history.map(({ headers }) => headers['X-Guard'])).toEqual(['secret=1', 'renewed-1']);
  expect(lines.map((line) => /"X-Guard":"(.*?)"/.exec(line)![1])).toEqual(['[redacted]', '[redacted]']);
});

it('sends nothing without the cookie or on a server, and a cookie that is not percent-encoded as it is', async () => {
  const sent = async (...providers: any[]) => {
    const { api, mock } = onMock([Xsrf(NAMES)], ...providers);
    mock.onAny().reply(200);
    await value(api.post());
    return mock.history[0].headers['X-Guard'];
  };
  expect(await sent({ provide: PLATFORM_ID, useValue: 'server' })).toBeUndefined();
  setCookie('100%');
  expect(await sent()).toBe('100%');
  setCookie('; max-age=0');
  expect(await sent()).toBeUndefined();
});

it('refuses a cookie with a line break, and options that make no sense', async () => {
  setCookie('a%0Ab');
  expect(await failure(onMock([Xsrf(NAMES)]).api.post())).toEqual(grappaError('argument', 'the cookie csrf'));
  for (const options of [
    { header: 'a b' },
    { origins: ['https://*.example.com'] },
    { origins: ['https://a.com/api'] },
  ]) {
    expect(await failure(onMock([Xsrf(options)]).api.post())).toEqual(grappaError('declaration', "Xsrf's"));
  }
});
