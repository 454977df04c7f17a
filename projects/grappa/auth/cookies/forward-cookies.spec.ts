import { HttpClient, HttpInterceptorFn, provideHttpClient, withInterceptors } from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { APP_ID, PLATFORM_ID, REQUEST, RESPONSE_INIT, TransferState } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { provideClientHydration, withHttpTransferCacheOptions } from '@angular/platform-browser';
import { GET, POST, RestClient, RestOptions, withOptions } from 'ngx-grappa';
import { ForwardCookies } from 'ngx-grappa/auth';
import { failure, grappaError, make, watch } from '@test/calls';
import { Observable } from 'rxjs';

const PAGE = 'https://shop.test';
const INSIDE = 'http://api.internal:8000';

function declare(baseUrl: string, origins: string[] = [INSIDE]) {
  @RestClient({ baseUrl, use: [ForwardCookies({ origins })] })
  class Api {
    @GET('/me') me!: () => Observable<string>;
    @POST('/visits') visit!: () => Observable<unknown>;
  }
  return Api;
}

const sent = () => TestBed.inject(HttpTestingController).expectOne(() => true);
const unanswered = () => TestBed.inject(HttpTestingController).match(() => true);

function render(
  baseUrl: string,
  { interceptors = [] as HttpInterceptorFn[], hydration = provideClientHydration() } = {},
) {
  const response: ResponseInit = { headers: { 'Content-Type': 'text/html', 'Cache-Control': 'public' } };
  const request = { url: `${PAGE}/orders`, headers: new Headers({ Cookie: 'session=ann' }) };
  Object.assign(globalThis, { ngServerMode: true });
  const api = make(
    declare(baseUrl),
    { provide: PLATFORM_ID, useValue: 'server' },
    { provide: REQUEST, useValue: request },
    { provide: RESPONSE_INIT, useValue: response },
    hydration,
    provideHttpClient(withInterceptors(interceptors)),
    provideHttpClientTesting(),
  );
  return { api, headers: () => new Headers(response.headers), state: () => TestBed.inject(TransferState).toJson() };
}

function hydrate(state: string) {
  Object.assign(globalThis, { ngServerMode: false });
  document.body.innerHTML = `<script id="page-state" type="application/json">${state}</script>`;
  return make(declare('/api'), { provide: APP_ID, useValue: 'page' }, provideHttpClient(), provideHttpClientTesting());
}

afterEach(() => {
  TestBed.resetTestingModule();
  Object.assign(globalThis, { ngServerMode: undefined });
  document.body.innerHTML = '';
});

describe('in a server render', () => {
  it.each([
    ['/api', 'session=ann'],
    [`${PAGE}/api`, 'session=ann'],
    [`${INSIDE}/api`, 'session=ann'],
    ['http://shop.test/api', null],
    ['https://shop.test:8443/api', null],
    ['https://api.shop.test', null],
    ['https://shop.test.example.com', null],
    ['//example.com', null],
    ['http://api.internal/api', null],
  ])('%s gets the cookies %s', (baseUrl, cookies) => {
    const { api, headers } = render(baseUrl);
    watch(api.me());
    expect(sent().request.headers.get('Cookie')).toBe(cookies);
    expect(headers().get('Cache-Control')).toBe(cookies ? 'private, no-store' : 'public');
  });

  it('the URL counts as the interceptors have left it, and they see no cookies', () => {
    const seen: unknown[] = [];
    const move =
      (url: string): HttpInterceptorFn =>
      (request, next) => {
        seen.push(request.headers.get('Cookie'));
        return next(request.clone({ url }));
      };
    const cookies = ['https://example.com/me', `${INSIDE}/me`].map((url) => {
      watch(render('/api', { interceptors: [move(url)] }).api.me());
      return sent().request.headers.get('Cookie');
    });
    expect([cookies, seen]).toEqual([
      [null, 'session=ann'],
      [null, null],
    ]);
  });

  it("a request that omits credentials gets none, and nor does one of the app's own HttpClient", () => {
    const { api } = render('/api');
    watch(withOptions(api, { credentials: 'omit' } as RestOptions).me());
    watch(TestBed.inject(HttpClient).get('/api/me'));
    expect(unanswered().map(({ request }) => request.headers.get('Cookie'))).toEqual([null, null]);
  });

  it('a cookie that the API sets goes to the browser as a header, and is not written into the page', () => {
    const hydration = provideClientHydration(withHttpTransferCacheOptions({ includeHeaders: ['Set-Cookie'] }));
    const { api, headers, state } = render('/api', { hydration });
    watch(api.me());
    sent().flush('ann', { headers: { 'Set-Cookie': 'session=renewed; HttpOnly' } });
    expect([...headers()]).toEqual([
      ['cache-control', 'private, no-store'],
      ['content-type', 'text/html'],
      ['set-cookie', 'session=renewed; HttpOnly'],
    ]);
    expect(state()).toContain('ann');
    expect(state()).not.toContain('session');
  });

  it('an equal read is sent once, until there is a write', () => {
    const { api } = render('/api');
    watch(api.me());
    sent().flush('ann');
    expect([watch(api.me()).values, unanswered()]).toEqual([['ann'], []]);
    watch(api.visit());
    sent().flush(null);
    watch(api.me());
    expect(unanswered()).toHaveLength(1);
  });

  it.each<[string, object, RestOptions]>([
    ["the app's filter refuses", { filter: () => false }, {}],
    ['its endpoint refuses', {}, { transferCache: false }],
    ["a token of the server's has got", {}, { headers: { Authorization: 'Bearer server' } }],
  ])('an answer that %s stays out of the page', (_, transfer, options) => {
    const { api, state } = render('/api', {
      hydration: provideClientHydration(withHttpTransferCacheOptions(transfer)),
    });
    watch(withOptions(api, options).me());
    sent().flush('secret');
    expect(state()).not.toContain('secret');
  });
});

describe('in the browser', () => {
  function rendered(body: string, status = 200) {
    const { api, state } = render(`${INSIDE}/api`);
    watch(api.me());
    sent().flush(body, { status, statusText: 'Any' });
    return hydrate(state());
  }

  it('the page hydrates from an answer that the server has got at another origin', () => {
    expect([watch(rendered('ann').me()).values, unanswered()]).toEqual([['ann'], []]);
  });

  it('a signed-out page hydrates from its 401', () => {
    const { error } = watch(rendered('nobody', 401).me());
    expect([error.status, error.error, unanswered()]).toEqual([401, 'nobody', []]);
  });

  it('a 503 is tried again', () => {
    watch(rendered('busy', 503).me());
    expect(sent().request.headers.has('Cookie')).toBe(false);
  });

  it('a write, such as a sign-in, ends what came with the page', () => {
    const api = rendered('ann');
    watch(api.visit());
    sent().flush(null);
    expect([watch(api.me()).values, unanswered().length]).toEqual([[], 1]);
  });
});

it.each(['api.example.com', 'https://api.example.com/v1', '*'])('the origin %s is refused', async (origin) => {
  const api = make(declare('/api', [origin]), provideHttpClient(), provideHttpClientTesting());
  const attempt = async () => failure(api.me());
  expect(await attempt().catch((error) => error)).toEqual(grappaError('declaration', 'whole origins'));
});
