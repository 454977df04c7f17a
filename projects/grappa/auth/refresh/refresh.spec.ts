import { HttpErrorResponse } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { failure, grappaError, make, until, value, watch } from '@test/calls';
import { pass, useFakeClock } from '@test/timed';
import { withAuth } from '@test/with-auth';
import { serve } from '@test/wire';
import { GET, POST, RestClient, RestHttp } from 'ngx-grappa';
import { Authenticate, AuthSession, provideAuth, Session } from 'ngx-grappa/auth';
import { Retry } from 'ngx-grappa/policies';
import { concat, defer, ignoreElements, NEVER, Observable, Subject, throwError } from 'rxjs';

const OLD = { accessToken: 'old', refreshToken: 'spend-me' };
const NEW = { accessToken: 'new' };

describe('refresh, over HTTP', () => {
  it('runs once for three calls from two clients, and replays each once', async () => {
    const data = await serve({ status: 401 }, { status: 401 }, { status: 401 }, { json: 'ok' });
    const tokens = await serve({ json: NEW });
    @RestClient(data.url)
    @Authenticate()
    class First {
      @GET() get!: () => Observable<string>;
      @POST(tokens.url, { baseUrl: '' }) refresh!: (session: Session) => Observable<Session>;
    }
    class Second extends First {}
    // The server answers in turn, so no replay may overtake one of the first three requests.
    const allRefused = defer(() => until(async () => (await data.hits()).length === 3));
    const refresh = (session: Session) => concat(allRefused.pipe(ignoreElements()), inject(First).refresh(session));
    const first = make(First, Second, provideAuth({ refresh }));
    TestBed.inject(AuthSession).set(OLD);

    const results = await Promise.all([first, first, TestBed.inject(Second)].map((client) => value(client.get())));
    expect(results).toEqual(['ok', 'ok', 'ok']);
    expect(await tokens.hits()).toHaveLength(1);
    expect((await data.hits()).map(({ headers }) => headers.authorization!.slice(7)).join()).toBe(
      'old,old,old,new,new,new',
    );
    expect(TestBed.inject(AuthSession).value()).toEqual({ accessToken: 'new', refreshToken: 'spend-me' });
  });
});

describe('refresh', () => {
  useFakeClock();

  @Injectable({ providedIn: 'root' })
  @RestClient('/api')
  @Authenticate()
  class Accounts {
    @POST('/refresh') refresh!: (body?: object) => Observable<Session>;
  }

  /** A signed-in user whose token the server refuses, and a refresh that the test finishes. */
  function expired(...use: Parameters<typeof withAuth>[1] & object) {
    const next = new Subject<Session>();
    const [refresh, onDenied] = [jest.fn(() => next), jest.fn()];
    const setUp = withAuth({ refresh, onDenied }, use);
    setUp.session.set(OLD);
    return { ...setUp, next, refresh, onDenied };
  }

  it('fails every waiter and denies once when the refresh call gets 401', async () => {
    const onDenied = jest.fn();
    const { api, mock, session } = withAuth({ onDenied, refresh: (last) => inject(Accounts).refresh(last) });
    session.set(OLD);
    const errors = await Promise.all([1, 2, 3].map((id) => failure(api.get(id))));
    expect(errors.map(({ status, url }) => `${status} ${url.slice(-1)}`)).toEqual(['401 1', '401 2', '401 3']);
    expect(session.value()).toBeNull();
    await failure(api.get());
    expect(onDenied).toHaveBeenCalledTimes(1);
    expect(mock.history.post).toHaveLength(1);
  });

  it('fails every waiter and denies once when the replay gets 401', async () => {
    const { api, next, refresh, onDenied, sent } = expired();
    const calls = [watch(api.get()), watch(api.get())];
    await pass();
    next.next({ accessToken: 'bad' });
    await pass();
    expect(calls).toMatchObject([{ error: { status: 401 } }, { error: { status: 401 } }]);
    expect(sent()).toEqual(['old', 'old', 'bad', 'bad']);
    expect([refresh.mock.calls.length, onDenied.mock.calls.length]).toEqual([1, 1]);
  });

  it.each([
    ['with its token', (last: Session) => ({ token: last.refreshToken }), 0],
    ['with a cookie', () => undefined, 1000],
  ])('does not deadlock on its own call after an await, %s', async (_, bodyOf, wait) => {
    const refresh = async (last: Session) => {
      const accounts = inject(Accounts);
      await Promise.resolve();
      return value(accounts.refresh(bodyOf(last)));
    };
    const { api, mock, session } = withAuth({ refresh });
    mock.onPost().replyOnce(200, NEW);
    session.set(OLD);
    const call = watch(api.get());
    await pass(wait);
    expect(call.values).toEqual(['new']);
  });

  it('runs ahead of a known expiry, once', async () => {
    const { api, session, valid, next, refresh, sent } = expired();
    valid.add('old');
    session.set({ ...OLD, expiresAt: new Date(Date.now() + 3_600_000) });
    await pass(3_569_000);
    await value(api.get());
    await pass(1000);
    watch(api.get());
    watch(api.get());
    next.next(NEW);
    await pass();
    expect(sent()).toEqual(['old', 'new', 'new']);
    expect(refresh).toHaveBeenCalledTimes(1);
  });

  it('does not refresh for each call when the clock is wrong', async () => {
    const refresh = jest.fn(() => ({ ...NEW, expiresAt: 1 }));
    const { api, session } = withAuth({ refresh });
    session.set({ ...OLD, expiresAt: 1 });
    expect([await value(api.get()), await value(api.get())]).toEqual(['new', 'new']);
    expect(refresh).toHaveBeenCalledTimes(1);
  });

  it('only replays a 401 that arrives after the refresh', async () => {
    const { api, mock, next, refresh } = expired();
    mock.onGet().times(1).hold();
    const slow = value(api.get());
    watch(api.get());
    await pass();
    next.next(NEW);
    mock.pending[0].respond(401);
    expect(await slow).toBe('new');
    expect(refresh).toHaveBeenCalledTimes(1);
  });

  it('keeps the new session when every waiter has left, and replays nothing', async () => {
    const { api, session, next, sent } = expired();
    const call = watch(api.get());
    await pass();
    call.leave();
    next.next(NEW);
    await pass(100);
    expect(session.value()).toMatchObject(NEW);
    expect(sent()).toEqual(['old']);
    expect(jest.getTimerCount()).toBe(0);
  });

  it.each([
    ['signs out', (session: AuthSession) => session.clear(), null],
    ['changes', (session: AuthSession) => session.set({ accessToken: 'other' }), { accessToken: 'other' }],
  ])('drops its result, and replays nothing, when the user %s meanwhile', async (_, change, expected) => {
    const { api, session, next, onDenied, sent } = expired();
    const call = watch(api.post({ amount: 5 }));
    await pass();
    change(session);
    next.next(NEW);
    await pass();
    expect(call.error).toMatchObject({ status: 401 });
    expect(session.value()).toEqual(expected);
    expect(sent()).toEqual(['old']);
    expect(onDenied).not.toHaveBeenCalled();
  });

  it("does not sign the next user out for the last one's 401", async () => {
    const { api, mock, session, refresh } = expired();
    mock.onGet().times(1).hold();
    const call = watch(api.get());
    session.set(NEW);
    mock.pending[0].respond(401);
    expect(call.error).toMatchObject({ status: 401 });
    expect(session.value()).toEqual(NEW);
    expect(refresh).not.toHaveBeenCalled();
  });

  it('keeps the session when the refresh cannot reach the server, and shows waiters none of its request', async () => {
    const { api, session, refresh, onDenied } = expired();
    const outage = new HttpErrorResponse({ status: 503, url: '/refresh?token=spend-me', error: 'spend-me' });
    refresh.mockReturnValueOnce(throwError(() => outage) as never).mockReturnValueOnce(NEW as never);
    const error = await failure(api.get());
    expect(error.status).toBe(503);
    expect(JSON.stringify(error)).not.toContain('spend-me');
    expect(session.value()).toEqual(OLD);
    expect(await value(api.get())).toBe('new');
    expect(onDenied).not.toHaveBeenCalled();
  });

  it('gives up on a refresh that hangs', async () => {
    const { api, session } = withAuth({ refresh: () => NEVER });
    session.set(OLD);
    const call = watch(api.get());
    await pass(30_001);
    expect(call.error).toEqual(grappaError('timeout', 'the refresh took over'));
  });

  it('ends with its injector', async () => {
    const { api, next } = expired();
    watch(api.get());
    await pass();
    TestBed.resetTestingModule();
    await pass(100);
    expect(next.observed).toBe(false);
    expect(jest.getTimerCount()).toBe(0);
  });

  it('replays a write with its idempotency key', async () => {
    const { api, mock, next } = expired(Retry({ methods: ['POST'], idempotencyKey: true }));
    watch(api.post({}));
    await pass();
    next.next(NEW);
    const [first, replay] = mock.history.map(({ headers }) => headers['Idempotency-Key']);
    expect([typeof first, replay]).toEqual(['string', first]);
  });

  it('may store its result itself', async () => {
    const { api, session } = withAuth({ refresh: () => (inject(AuthSession).set(NEW), NEW) });
    session.set(OLD);
    expect(await value(api.get())).toBe('new');
  });

  it("works with an outside token, and the app's own idea of expiry", async () => {
    let token = 'old';
    const { api, mock } = withAuth({
      token: () => token,
      refresh: async () => void (token = 'new'),
      isExpired: ({ status }) => status === 419,
    });
    mock.onGet().replyOnce(401).onGet().replyOnce(419);
    expect(await failure(api.get())).toMatchObject({ status: 401 });
    expect(await value(api.get())).toBe('new');
  });

  it('denies at the first 401 when there is no refresh, and lets onDenied make calls', async () => {
    const onDenied = jest.fn(() =>
      inject(RestHttp)
        .request('POST', '/sign-out', [], { use: [Authenticate()] })
        .subscribe({ error: () => 0 }),
    );
    const { api, session } = withAuth({ onDenied });
    session.set(OLD);
    await failure(api.get());
    await pass();
    expect(onDenied).toHaveBeenCalledTimes(1);
  });
});
