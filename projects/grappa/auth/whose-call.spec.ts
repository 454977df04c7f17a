import { HttpErrorResponse, HttpHeaders, provideHttpClient, withInterceptors } from '@angular/common/http';
import { inject } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { grappaError, make, watch } from '@test/calls';
import { onMock, pass, useFakeClock } from '@test/timed';
import { expectWarnings } from '@test/warnings';
import { withAuth } from '@test/with-auth';
import { BeforeRequest, endpoint, GET, POST, RestClient, RestHttp, Url, Use } from 'ngx-grappa';
import { Authenticate, AuthSession, inQuery, provideAuth } from 'ngx-grappa/auth';
import { MockApi, provideGrappaMock } from 'ngx-grappa/mock';
import { Debounce, Retry } from 'ngx-grappa/policies';
import { firstValueFrom, map, Observable, switchMap, timer } from 'rxjs';

useFakeClock();

const OLD = { accessToken: 'old', refreshToken: 'spend-me' };
const NEW = { accessToken: 'new' };
const slowly = (ms: number) => () => timer(ms).pipe(map(() => NEW));

describe('a call that waits before it is sent', () => {
  function saveUnder(wait: string) {
    const waits: Record<string, any[]> = {
      Debounce: [Debounce(100)],
      'a step': [Use((request, next) => timer(100).pipe(switchMap(() => next(request))))],
    };
    @RestClient({ baseUrl: '/api', use: [Authenticate()] })
    class Api {
      @POST('', { use: waits[wait] }) save!: (body: object) => Observable<unknown>;
      @BeforeRequest() pause() {
        return wait === 'a filter' ? new Promise((resolve) => setTimeout(resolve, 100)) : undefined;
      }
    }
    const api = make(Api, provideGrappaMock(), provideAuth({}));
    const mock = TestBed.inject(MockApi).onAny().reply(200, 'saved');
    const sent = () => mock.history.map(({ headers }) => headers['Authorization']);
    return { save: api.save({}), session: TestBed.inject(AuthSession), sent };
  }

  describe.each(['Debounce', 'a filter', 'a step'])('under %s', (wait) => {
    it.each(['a sign-out', 'another sign-in', 'both'])('is not sent after %s', async (change) => {
      const { save, session, sent } = saveUnder(wait);
      session.set({ accessToken: 'a' });
      const call = watch(save);
      await pass(50);
      if (change !== 'another sign-in') session.clear();
      if (change !== 'a sign-out') session.set({ accessToken: 'b' });
      await pass(100);
      expect([call.error, sent()]).toEqual([grappaError('aborted'), []]);
    });

    it('belongs to whoever is signed in at each subscription', async () => {
      const { save, session, sent } = saveUnder(wait);
      for (const accessToken of ['a', 'b']) {
        session.set({ accessToken });
        watch(save);
        await pass(200);
      }
      expect(sent()).toEqual(['Bearer a', 'Bearer b']);
    });
  });
});

describe('during a refresh of three seconds', () => {
  it.each([
    ['GET', '/api-tokens'],
    ['GET', '/api/refresh-rates'],
    ['POST', '/api/likes'],
  ])('the app may call %s %s, which waits and succeeds', async (method, url) => {
    for (const stored of [OLD, { accessToken: 'old' }]) {
      const { api, session } = withAuth({ refresh: slowly(3000) });
      session.set(stored);
      watch(api.get());
      await pass(10);
      const late = watch(TestBed.inject(RestHttp).request(method, url, [], { use: [Authenticate()] }));
      await pass(3000);
      expect(late.values).toEqual(['new']);
    }
  });
});

describe("the refresh's own call", () => {
  const warnings = expectWarnings();
  const post = (http: RestHttp, body: object) =>
    firstValueFrom(http.request<any>('POST', '/api/anything', [body], { use: [Authenticate()] }));

  async function refuse(stored: typeof NEW, refresh: (session: any) => Promise<any>, ms: number) {
    const { api, session } = withAuth({ refresh });
    session.set(stored);
    const call = watch(api.get());
    await pass(ms);
    return [call.error?.status, session.value(), warnings];
  }

  it('does not wait for the refresh if it is made before any await', async () => {
    const refresh = () => post(inject(RestHttp), {});
    expect(await refuse({ accessToken: 'old' }, refresh, 10)).toEqual([401, null, []]);
  });

  it('does not wait for the refresh if it carries the refresh token', async () => {
    const refresh = async ({ refreshToken }: typeof OLD) => post(await inject(RestHttp), { refreshToken });
    expect(await refuse(OLD, refresh, 10)).toEqual([401, null, []]);
  });

  it('has a time limit and a warning if nothing marks it', async () => {
    const refresh = async () => post(await inject(RestHttp), {});
    expect(await refuse({ accessToken: 'old' }, refresh, 11_010)).toEqual([
      401,
      null,
      [expect.stringContaining('@Without(Authenticate)')],
    ]);
  });
});

it('a followed link that quotes the old query token gets the refreshed one', async () => {
  @RestClient({ baseUrl: 'https://api.example.com', use: [Authenticate()] })
  class Api {
    @GET() follow(@Url() link: string): Observable<unknown> {
      return endpoint(link);
    }
  }
  const api = make(Api, provideGrappaMock(), provideAuth({ query: inQuery('key'), refresh: () => NEW }));
  const mock = TestBed.inject(MockApi);
  mock.onGet().reply(({ params }) => (params['key'] === 'new' ? [200, params] : [401]));
  TestBed.inject(AuthSession).set(OLD);
  const call = watch(api.follow('https://api.example.com/items?page=2&key=old'));
  await pass(10);
  expect(call.values).toEqual([{ page: '2', key: 'new' }]);
});

describe.each([{ query: inQuery('key') }, {}])('with %j, the token of a slow call', (place) => {
  it("is hidden in its error, and in what Retry's `when` sees, after another token was sent", async () => {
    const quote = (token: string) =>
      new HttpErrorResponse({
        status: 500,
        url: `/api?key=${token}`,
        headers: new HttpHeaders({ Link: `</api?key=${token}>` }),
        error: { [token]: `/api?key=${token}` },
      });
    const backend = withInterceptors([(request, next) => (request.url.endsWith('slow') ? failLate() : next(request))]);
    const failLate = () => timer(100).pipe(switchMap(() => Promise.reject(quote('first-secret'))));
    const tokens = ['first-secret', 'second-secret'];
    let index = 0;
    const when = jest.fn(() => false);
    const { api, mock } = onMock(
      [Authenticate(), Retry({ when })],
      provideAuth({ ...place, token: () => tokens[index], user: () => 'same' }),
      provideHttpClient(backend),
    );
    mock.onAny().reply(200);
    const slow = watch(api.get('slow'));
    await pass(10);
    index++;
    watch(api.get('quick'));
    await pass(100);
    const seen = [slow.error, (when.mock.calls as any)[0][0]];
    const text = JSON.stringify(seen.map((error) => [error, error.message, error.headers.get('Link')]));
    expect(seen.map(({ status }) => status)).toEqual([500, 500]);
    expect(text).not.toContain('first-secret');
  });
});
