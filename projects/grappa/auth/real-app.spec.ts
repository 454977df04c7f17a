import { HttpBackend, HttpErrorResponse, provideHttpClient, withInterceptors } from '@angular/common/http';
import { Injector, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { failure, grappaError, value, watch } from '@test/calls';
import { clientWith } from '@test/client-with';
import { jwt, provideReshaping } from '@test/real-app';
import { pass, useFakeClock } from '@test/timed';
import { withAuth } from '@test/with-auth';
import { SerializedName, withOptions, Without } from 'ngx-grappa';
import { Authenticate, AuthSession, provideAuth } from 'ngx-grappa/auth';
import { Cached, Fallback, Retry } from 'ngx-grappa/policies';
import { restResource } from 'ngx-grappa/signals';
import { map, Subject, throwError, timer } from 'rxjs';

useFakeClock();
afterEach(() => localStorage.clear());

const OLD = { accessToken: 'old', refreshToken: 'spend-me' };
const NEW = { accessToken: 'new' };
const refused = (status = 400) => throwError(() => new HttpErrorResponse({ status }));

describe('with a token that the app manages', () => {
  it.each(['sets it', 'returns it', 'does both'])('no token goes after sign-out, when the refresh %s', async (how) => {
    let token: string | null = null;
    const refresh = jest.fn().mockImplementation(() => refused());
    refresh.mockImplementationOnce(() => {
      if (how !== 'returns it') token = 'new';
      return how === 'sets it' ? undefined : { ...NEW, refreshToken: 'spend-me' };
    });
    const { api, sent } = withAuth({ token: () => token, refresh });
    expect(await value(api.post({}))).toBe('new');
    token = null;
    expect((await failure(api.get())).status).toBe(401);
    expect(sent()).toEqual([undefined, 'new', undefined]);
    expect(refresh).toHaveBeenLastCalledWith({ accessToken: '' });
  });

  it.each<[string, string, string, (() => string) | undefined, string[]]>([
    ['opaque tokens', 'a', 'b', undefined, ['GET']],
    ['JWTs of two users', jwt('a'), jwt('b'), undefined, []],
    ['JWTs of one user', jwt('a'), jwt('a', 1), undefined, ['GET', 'POST']],
    ['opaque tokens of one user', 'a', 'a2', () => 'a', ['GET', 'POST']],
  ])('a change of %s replays only what is safe', async (_, first, second, user, replayed) => {
    let token = first;
    const refresh = jest.fn();
    const { api, mock, valid } = withAuth({ token: () => token, user, refresh });
    valid.add(second);
    const calls = [watch(api.get()), watch(api.post({}))];
    token = second;
    await pass();
    expect(mock.history.slice(2).map(({ method }) => method)).toEqual(replayed);
    expect(calls.filter(({ error }) => error?.status === 401)).toHaveLength(2 - replayed.length);
    expect(refresh).not.toHaveBeenCalled();
  });

  it('nothing is replayed for a user who signs in during the refresh', async () => {
    let [token, user] = ['a', 'a'];
    const result = new Subject<{ accessToken: string }>();
    const { api, sent, session } = withAuth({ token: () => token, user: () => user, refresh: () => result });
    const call = watch(api.post({}));
    await pass();
    [token, user] = ['b', 'b'];
    result.next(NEW);
    await pass();
    expect([call.error.status, sent(), session.value()]).toEqual([401, ['a'], null]);
  });

  it("one user's refresh token is not offered for the next", async () => {
    let token = jwt('a');
    const refresh = jest.fn((_) => ({ ...NEW, refreshToken: 'of a' }));
    const { api } = withAuth({ token: () => token, refresh });
    await value(api.get());
    token = jwt('b');
    await value(api.get());
    expect(refresh.mock.calls.map(([{ refreshToken }]) => refreshToken)).toEqual([undefined, undefined]);
  });
});

describe('a refresh that fails', () => {
  it.each<[string, unknown, boolean]>([
    ['a page where JSON was due', new SyntaxError('Unexpected token <'), true],
    ["axios's 502", { name: 'AxiosError', response: { status: 502 } }, true],
    ["axios's network error", { name: 'AxiosError', code: 'ERR_NETWORK' }, true],
    ['a reshaped 503', { text: 'Down', status: 503 }, true],
    ['a wrapped failure of fetch', new Error('Failed', { cause: new TypeError() }), true],
    ["axios's 400", { name: 'AxiosError', response: { status: 400 } }, false],
    ['any other error', new Error('invalid_grant'), false],
  ])('with %s keeps the session: %j, %p', async (_, error, keeps) => {
    const { api, session } = withAuth({ refresh: () => Promise.reject(error) });
    session.set(OLD);
    await failure(api.get());
    expect(!!session.value()).toBe(keeps);
  });

  it('before the expiry gives its waiters a 401', async () => {
    const { api, session, sent } = withAuth({ refresh: () => Promise.reject(new HttpErrorResponse({ status: 400 })) });
    session.set({ ...OLD, expiresAt: Date.now() + 1000 });
    await pass(950);
    const errors = await Promise.all([failure(api.get()), failure(api.post())]);
    expect([errors.map(({ status }) => status), sent(), session.value()]).toEqual([[401, 401], [], null]);
  });

  it.each([0, 500])('takes the session of a tab that was first, and stores it %i ms later', async (ms) => {
    const onDenied = jest.fn();
    const win = () => {
      const stored = JSON.parse(localStorage.getItem('ngx-grappa.auth')!);
      localStorage.setItem('ngx-grappa.auth', JSON.stringify({ ...stored, serial: 1, session: NEW }));
      if (ms) dispatchEvent(new StorageEvent('storage', { key: 'ngx-grappa.auth' }));
    };
    const refresh = () => (ms ? setTimeout(win, ms) : win(), refused());
    const { api, session } = withAuth({ storage: 'local', refresh, onDenied });
    session.set(OLD);
    const call = watch(api.post({}));
    await pass(ms + 1);
    expect([call.values, session.value(), onDenied.mock.calls]).toEqual([['new'], NEW, []]);
  });
});

describe('a refresh', () => {
  it('follows a 401 that an interceptor has reshaped, and the caller gets the reshaped error', async () => {
    const { api, session, valid } = withAuth({ refresh: () => NEW }, [], provideReshaping());
    session.set(OLD);
    expect(await value(api.get())).toBe('new');
    valid.clear();
    expect([await failure(api.get()), session.value()]).toEqual([{ text: expect.any(String), status: 401 }, null]);
  });

  it('follows a 401 that validateStatus accepts, and the last answer is the result', async () => {
    const { api, session, valid } = withAuth({ refresh: () => NEW });
    const lenient = withOptions(api, { validateStatus: () => true, observe: 'response' });
    session.set(OLD);
    expect(await value(lenient.get())).toMatchObject({ status: 200, body: 'new' });
    valid.clear();
    expect([(await value(lenient.get())).status, session.value()]).toEqual([401, null]);
  });

  it.each(['', null, undefined])('keeps the refresh token when it answers %p', async (refreshToken: any) => {
    const { api, session } = withAuth({ refresh: () => ({ ...NEW, refreshToken }) });
    session.set(OLD);
    await value(api.get());
    expect(session.value()!.refreshToken).toBe('spend-me');
  });

  it('that is slow still serves a call that began during it', async () => {
    const { api, session } = withAuth({ refresh: () => timer(8000).pipe(map(() => NEW)) });
    session.set(OLD);
    watch(api.get());
    await pass(10);
    const late = watch(api.post({ a: 1 }));
    await pass(8000);
    expect(late.values).toEqual(['new']);
  });
});

describe('each attempt', () => {
  it.each(['a sign-out', 'another sign-in'])('ends the call after %s', async (change) => {
    const { api, mock, session, sent } = withAuth({}, [Retry()]);
    session.set(NEW);
    mock.onGet().replyOnce(503);
    const call = watch(api.get());
    await pass();
    if (change === 'a sign-out') session.clear();
    else session.set({ accessToken: 'other' });
    await pass(5000);
    expect([call.error, sent()]).toEqual([grappaError('aborted', 'the session changed'), ['new']]);
  });

  it('has the token of its moment', async () => {
    let token = jwt('a');
    const { api, mock, valid, sent } = withAuth({ token: () => token }, [Retry()]);
    mock.onPut().replyOnce(503);
    const call = watch(api.put({}));
    await pass();
    valid.add((token = jwt('a', 1)));
    await pass(100);
    expect([call.values, sent()]).toEqual([[token], [jwt('a'), token]]);
  });

  class Line {
    @SerializedName('the_tags') tags = ['a'];
  }
  class Order {
    at = new Date(0);
    lines = [new Line()];
  }

  it('sends the bytes of the first, whatever the caller or an interceptor edits', async () => {
    const seen: unknown[] = [];
    const stamp = withInterceptors([
      (request: any, next) => {
        seen.push(request.body instanceof Order && request.body.at instanceof Date);
        request.body.stamps = (request.body.stamps ?? 0) + 1;
        return next(request);
      },
    ]);
    const { api, mock, session } = withAuth({ refresh: () => NEW }, [Retry()], provideHttpClient(stamp));
    session.set(OLD);
    mock.onPut().replyOnce(503);
    const order = new Order();
    const call = watch(api.put(order));
    order.at.setTime(1);
    order.lines[0].tags.push('b');
    await pass(100);
    const body = { at: '1970-01-01T00:00:00.000Z', lines: [{ the_tags: ['a'] }], stamps: 1 };
    expect([call.values, mock.history.map((request) => request.body)]).toEqual([['new'], [body, body, body]]);
    expect(seen).toEqual([true, true, true]);
  });

  it.each([() => new FormData(), () => new URLSearchParams()])(
    'sends the fields of the first (%#)',
    async (makeForm) => {
      const { api, mock, session } = withAuth({ refresh: () => NEW });
      session.set(OLD);
      const form = makeForm();
      form.append('a', '1');
      const result = value(api.post(form));
      form.append('b', '2');
      await result;
      const { body } = mock.history[1];
      expect(body instanceof FormData ? Object.fromEntries(body as any) : body).toEqual({ a: '1' });
    },
  );
});

describe('a 401 from another origin', () => {
  it.each([
    ['keeps the session after a redirect', 'https://api.test', 'https://files.test/me', true],
    ['keeps the session after a redirect from a relative URL', '/api', 'https://files.test/signed/7', true],
    ["ends it when an interceptor put the API's host there", '/api', 'https://api.test/v1/api/me', false],
  ])('%s', async (_, baseUrl, url, keeps) => {
    const backend = { handle: () => throwError(() => new HttpErrorResponse({ status: 401, url })) };
    const api = clientWith({ baseUrl, use: [Authenticate()] }, provideAuth(), {
      provide: HttpBackend,
      useValue: backend,
    });
    TestBed.inject(AuthSession).set(OLD);
    expect((await failure(api.get('me'))).status).toBe(401);
    expect(!!TestBed.inject(AuthSession).value()).toBe(keeps);
  });
});

describe('cached entries', () => {
  it('outlast a refresh, but not the sign-in', async () => {
    const { api, session, valid } = withAuth({ refresh: () => NEW }, [Cached()]);
    session.set(OLD);
    valid.add('old');
    await value(api.get('kept'));
    valid.delete('old');
    expect([await value(api.get('other')), await value(api.get('kept'))]).toEqual(['new', 'old']);
    session.set(NEW);
    expect(await value(api.get('kept'))).toBe('new');
  });

  it("outlast a new JWT of the same user, but are not the next user's", async () => {
    let token = jwt('a');
    const { api, valid } = withAuth({ token: () => token }, [Cached()]);
    const results = [];
    for (token of [jwt('a'), jwt('a', 1), jwt('b')]) {
      valid.add(token);
      results.push(await value(api.get()));
    }
    expect(results).toEqual([jwt('a'), jwt('a'), jwt('b')]);
  });
});

describe.each([false, true])('a resource (keepPrevious: %p)', (keepPrevious) => {
  const settle = async () => {
    for (let round = 0; round < 2; round++) {
      TestBed.tick();
      await pass();
    }
  };
  const show = <T>(call: () => any) => restResource<T>(call, { keepPrevious, injector: TestBed.inject(Injector) });

  it("drops the user's data at sign-out, and loads again at the next sign-in", async () => {
    const { api, session, valid, sent } = withAuth();
    valid.add('a').add('b').add('c');
    session.set({ accessToken: 'a' });
    const open = withOptions(api, { use: [Without(Authenticate), Fallback('open')] });
    const [me, other] = [show(() => api.get('me')), show(() => open.get('open'))];
    await settle();
    expect(me.value()).toBe('a');
    session.clear();
    expect([me.value(), me.status(), other.value()]).toEqual([undefined, 'idle', 'open']);
    await settle();
    session.set({ accessToken: 'b' });
    await settle();
    expect(me.value()).toBe('b');
    session.set({ accessToken: 'c' });
    expect([me.value(), me.status()]).toEqual([undefined, 'loading']);
    await settle();
    expect([me.value(), sent()]).toEqual(['c', ['a', undefined, 'b', 'c']]);
  });

  it('follows a token that the app keeps in a signal, and stays through its renewal', async () => {
    const token = signal<string | null>(jwt('a'));
    const { api, valid, sent } = withAuth({ token });
    valid.add(jwt('a')).add(jwt('b'));
    const me = show(() => api.get('me'));
    const shown = [];
    for (const next of [jwt('a'), jwt('a', 1), null, jwt('b')]) {
      token.set(next);
      await settle();
      shown.push(me.value());
    }
    expect([shown, sent()]).toEqual([
      [jwt('a'), jwt('a'), undefined, jwt('b')],
      [jwt('a'), jwt('b')],
    ]);
  });

  it('stays through a refresh, and shows the 401 that ends the session', async () => {
    const { api, session, valid, sent } = withAuth({ refresh: () => NEW });
    session.set(OLD);
    const me = show(() => api.get('me'));
    await settle();
    expect([me.value(), sent()]).toEqual(['new', ['old', 'new']]);
    valid.clear();
    me.reload();
    await settle();
    expect([session.value(), me.error()]).toEqual([null, expect.objectContaining({ status: 401 })]);
  });
});
