import { inject, InjectionToken, LOCALE_ID } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { failure, grappaError, make, value } from '@test/calls';
import { clientWith } from '@test/client-with';
import { withAuth } from '@test/with-auth';
import { Echo, ECHO, ORIGIN, OTHER_ORIGIN } from '@test/wire';
import { GET, RestClient, Url, Use, withOptions } from 'ngx-grappa';
import { Authenticate, AuthSession, provideAuth } from 'ngx-grappa/auth';
import { provideGrappaMock } from 'ngx-grappa/mock';
import { Cached, Log } from 'ngx-grappa/policies';
import { of } from 'rxjs';
import type { AuthOptions } from './options';

async function headersWith(options: AuthOptions, accessToken = 'abc') {
  const api = clientWith({ baseUrl: ECHO, use: [Authenticate()] }, provideAuth(options));
  TestBed.inject(AuthSession).set({ accessToken });
  return (await value(api.get())).headers;
}

describe('Authenticate', () => {
  it.each<[AuthOptions, string, object]>([
    [{}, 'abc', { authorization: 'Bearer abc' }],
    [{ scheme: 'Basic' }, 'test:123£', { authorization: 'Basic dGVzdDoxMjPCow==' }],
    [{ scheme: 'Basic' }, 'YTpi', { authorization: 'Basic YTpi' }],
    [{ scheme: 'ApiKey', header: 'X-Api-Key' }, 'abc', { 'x-api-key': 'abc' }],
    [{ scheme: 'Token' }, 'abc', { authorization: 'Token abc' }],
    [{ scheme: async (token) => `Signed ${token}!` }, 'abc', { authorization: 'Signed abc!' }],
    [{ token: () => inject(LOCALE_ID) }, 'abc', { authorization: 'Bearer en-US' }],
    [{ token: () => of('later') }, 'abc', { authorization: 'Bearer later' }],
    [{ token: async () => 'later' }, 'abc', { authorization: 'Bearer later' }],
  ])('with %j and the token %s sends %j', async (options, token, headers) => {
    expect(await headersWith(options, token)).toMatchObject(headers);
  });

  it('sends no header while nobody is signed in', async () => {
    expect(await headersWith({ token: () => null })).not.toHaveProperty('authorization');
  });

  it("lets the call's own header win", async () => {
    const { api, session } = withAuth();
    session.set({ accessToken: 'old' });
    expect(await value(withOptions(api, { headers: { authorization: 'Bearer new' } }).get())).toBe('new');
  });

  it('refuses a token with a line break, without quoting it', async () => {
    const error = await failure(headersWith({}, 'hush\nhush'));
    expect(error).toEqual(grappaError('argument', 'Api.get: the token'));
    expect(error.message).not.toContain('hush');
  });

  it('keeps the token out of the log, under any header name', async () => {
    const to = jest.fn();
    const { api, session } = withAuth({ header: 'X-Who' }, [Log({ to, headers: true })]);
    session.set({ accessToken: 'hush' });
    await failure(api.get());
    expect(to.mock.calls[0][1].requestHeaders).toEqual({ 'X-Who': '[redacted]' });
  });

  it("does not give one user another's cached answer", async () => {
    const { api, session, valid } = withAuth({}, [Cached()]);
    for (const accessToken of ['a', 'b']) {
      valid.add(accessToken);
      session.set({ accessToken });
      expect(await value(api.get('me'))).toBe(accessToken);
    }
  });

  it('gives a second API a session of its own', async () => {
    const BILLING = new InjectionToken<AuthSession>('billing');
    const { api, session, sent } = withAuth({}, [], provideAuth({}, BILLING));
    session.set({ accessToken: 'new' });
    TestBed.inject(BILLING).set({ accessToken: 'billing' });
    await failure(withOptions(api, { use: [Authenticate(BILLING)] }).get());
    await value(api.get());
    expect(sent()).toEqual(['billing', 'new']);
  });

  it('says when provideAuth is missing', async () => {
    expect(await failure(clientWith({ use: [Authenticate()] }).get())).toEqual(
      grappaError('setup', 'Add provideAuth()'),
    );
  });

  it.each([
    { header: 'a b' },
    { storage: 'cookie' as never },
    { origins: ['files.test'] },
    { origins: ['https://*.a.test'] },
  ])('refuses the options %j', (options) =>
    expect(() => provideAuth(options)).toThrow(grappaError('declaration', 'provideAuth:')),
  );

  it.each([{}, { accessToken: '' }, { accessToken: 'a', expiresAt: NaN }, null])('refuses the session %j', (given) => {
    expect(() => withAuth().session.set(given as never)).toThrow(grappaError('argument', 'AuthSession.set'));
  });
});

describe('who gets the token', () => {
  @RestClient('https://api.test/v1')
  @Authenticate()
  class Links {
    @GET() follow(@Url() _url: string): Echo {
      return undefined!;
    }
  }

  it.each([
    ['https://api.test/other', true],
    ['https://API.test:443/', true],
    ['https://files.test/a', true],
    ['https://api.test.other.test/', false],
    ['https://api.test@other.test/', false],
    ['https://api.test:8443/', false],
    ['http://api.test/', false],
    ['//other.test/', false],
  ])('%s: %s', async (url, expected) => {
    const auth = provideAuth({ token: () => 'abc', origins: ['https://files.test'] });
    const links = make(
      Links,
      auth,
      provideGrappaMock({ routes: { '*': ({ headers }) => 'Authorization' in headers } }),
    );
    expect(await value(links.follow(url))).toBe(expected);
  });

  it("is the page's origin for a relative base, also after an interceptor moved the request", async () => {
    const headersAt = async (origin: string) => {
      const move = Use((request, next) => next(request.clone({ url: origin + request.url })));
      const api = clientWith({ baseUrl: ECHO, use: [Authenticate(), move] }, provideAuth({ token: () => 'abc' }));
      return (await value(api.get())).headers;
    };
    expect(await headersAt(ORIGIN)).toHaveProperty('authorization');
    expect(await headersAt(OTHER_ORIGIN)).not.toHaveProperty('authorization');
  });
});
