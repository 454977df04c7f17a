import { provideHttpClient, withInterceptors } from '@angular/common/http';
import { TestBed } from '@angular/core/testing';
import { throwError } from 'rxjs';
import { inject, InjectionToken } from '@angular/core';
import fc from 'fast-check';
import { DELETE, GET, provideGrappa, RequestOptions, RestClient, RestHttp } from 'ngx-grappa';
import { failure, grappaError, make, value, watch } from '@test/calls';
import { expectWarnings } from '@test/warnings';
import { ECHO, Echo, ORIGIN, OTHER_ORIGIN, serve } from '@test/wire';

let http: RestHttp;
beforeEach(() => (http = make(RestHttp, provideGrappa({ baseUrl: ECHO }))));
const get = (template: string, args: unknown[] = [], options?: RequestOptions) =>
  http.request<any>('GET', template, args, options as object);
const urlOf = async (...call: Parameters<typeof get>) => (await value(get(...call))).url;

describe('a template', () => {
  it.each<[string, unknown[], string]>([
    ['/users/{0}/posts/{1}', [7, 8], '/users/7/posts/8'],
    ['/{1}/{0}/{1}', ['a', 'b'], '/b/a/b'],
    ['/users/{id}/posts/:post', [7, 8], '/users/7/posts/8'],
    ['/users/{id}/posts/{post}', [{ post: 8, id: 7 }], '/users/7/posts/8'],
    ['/{0}', ['a..b'], '/a..b'],
    ['/{0}/{1}', [0, false], '/0/false'],
    ['/{0}', ['a/b?c#d%'], '/a%2Fb%3Fc%23d%25'],
    ['/{0}/{1}', ['{1}', 'x'], '/%7B1%7D/x'],
    ['/{day}', [new Date(0)], '/1970-01-01T00%3A00%3A00.000Z'],
    ['/{0}', [BigInt('9007199254740993')], '/9007199254740993'],
    ['/files/{+0}', ['a/b c.txt'], '/files/a/b%20c.txt'],
    ['/files/{+0}/raw', ['a?b#c'], '/files/a%3Fb%23c/raw'],
    ['/users{/0}', [], '/users'],
    ['/users?page={1}&q={0}', ['x', undefined], '/users?q=x'],
    ['/users?page={0}', [null], '/users'],
    ['/users?a=1{&b,c}', [{ c: 3 }], '/users?a=1&c=3'],
    ['/users{?a}{&b}', [{ b: 2 }], '/users?b=2'],
  ])('%s is filled in', async (template, args, url) => {
    expect(await urlOf(template, args)).toBe(url);
  });

  it('takes its names from the argument that pathParams points at', async () => {
    expect(await urlOf('/{0}/{id}', ['a', { id: 7 }], { pathParams: 1 })).toBe('/a/7');
  });

  it('drops a fragment and keeps the query', async () => {
    expect(await urlOf('/items#top', [{ page: 2 }], { query: true })).toBe('/items?page=2');
  });

  it('gives the server any text back', async () => {
    const text = fc.string({ unit: 'binary', minLength: 1 }).filter((t) => !/^\.\.?$/.test(t));
    await fc.assert(
      fc.asyncProperty(text, async (t) => expect(decodeURIComponent(await urlOf('/a/{0}/b', [t]))).toBe(`/a/${t}/b`)),
      { seed: 2, numRuns: 60 },
    );
  });
});

describe('a bad path argument', () => {
  expectWarnings();

  it.each(['..', '.', '', null, undefined, NaN, new Date(NaN), () => 1, '\ud800'])(
    '%p is an error, and nothing is sent',
    async (bad) => {
      const server = await serve();
      @RestClient(server.url)
      class Teams {
        @DELETE('/teams/7/members/{0}') remove!: (id: unknown) => Echo;
        @DELETE('/teams/7/members/{+path}') removePath!: (path: unknown) => Echo;
      }
      const teams = make(Teams);
      expect(await failure(teams.remove(bad))).toEqual(grappaError('argument', /^Teams\.remove: /));
      expect(await failure(teams.removePath(bad))).toEqual(grappaError('argument', /^Teams\.removePath: /));
      expect(await server.hits()).toEqual([]);
    },
  );

  it('is named with its template and the remedy', async () => {
    @RestClient('https://user:secret@api.test')
    class UserService {
      @DELETE('/teams/7/members/{0}?key=secret') remove!: (id?: number) => Echo;
    }
    expect((await failure(make(UserService).remove())).message).toBe(
      'UserService.remove: path variable {0} is undefined in "/teams/7/members/{0}". Pass a value, or make the segment optional with {/0}.',
    );
  });

  it.each(['a/../..', '%2e%2e/x', 'a/.%2E', '..;/x', './a'])('%s cannot climb through {+0}', async (path) => {
    expect(await failure(get('/files/{+0}', [path]))).toEqual(grappaError('argument', '".."'));
  });

  it('cannot climb with the help of a second argument', async () => {
    expect(await failure(get('/files/{0}{1}', ['.', '.']))).toEqual(grappaError('argument'));
  });

  it.each(['//other.test/x', 'https://other.test/x', 'https:other.test'])(
    '%s cannot change the origin',
    async (url) => {
      expect(await failure(get('{+0}', [url], { baseUrl: '' }))).toEqual(grappaError('argument', 'origin'));
    },
  );

  it('never leaves the origin or its folder', () => {
    const sent: string[] = [];
    const stop = new Error('stop');
    http = make(
      RestHttp,
      provideHttpClient(withInterceptors([(request) => (sent.push(request.url), throwError(() => stop))])),
    );
    const piece = fc.constantFrom(
      '.',
      '..',
      '/',
      '\\',
      '%2e',
      '%2f',
      ':',
      '@',
      '?',
      '#',
      '\t',
      '\n',
      ' ',
      'http:',
      'other.test',
    );
    const text = fc.array(piece, { maxLength: 5 }).map((pieces) => pieces.join(''));
    const routes = fc.constantFrom(
      ['', '{+0}', '/page/'],
      ['', '/{+0}{+1}', '/'],
      ['https://api.test', '{+0}', '/'],
      ['https://api.test', '{.0}', '/'],
      ['/v1', '/a/{+0}{1}', '/v1/a/'],
      ['/v1', '/a{/0,1}', '/v1/a'],
    );
    fc.assert(
      fc.property(routes, text, text, ([baseUrl, template, folder], a, b) => {
        sent.length = 0;
        const { error } = watch(get(template, [a, b], { baseUrl }));
        if (error !== stop) return void expect(error).toEqual(grappaError('argument'));
        const url = new URL(sent[0], 'https://api.test/page/');
        expect(url.origin).toBe('https://api.test');
        if (!sent[0].startsWith('/') || baseUrl) expect(url.pathname.startsWith(folder)).toBe(true);
      }),
      { seed: 3, numRuns: 4000 },
    );
  });
});

describe('the base', () => {
  it.each([
    ['/v2', 'users', '/v2/users'],
    ['/v2/', 'users', '/v2/users'],
    ['/v2', '/users', '/v2/users'],
    ['/v2/', '/users/', '/v2/users/'],
    ['/v2', '', '/v2'],
    ['/v2', '?a=1', '/v2?a=1'],
    ['/v2?key=k', '/users?a=1', '/v2/users?a=1&key=k'],
  ])('%s joins "%s"', async (base, template, url) => {
    expect(await urlOf(template, [], { baseUrl: ORIGIN + ECHO + base })).toBe(url);
  });

  it('is ignored by an absolute template', async () => {
    const { headers } = await value(get(OTHER_ORIGIN + ECHO));
    expect(`http://${headers.host}`).toBe(OTHER_ORIGIN);
  });

  it('may be a function that injects, and runs for each request', async () => {
    const TENANT = new InjectionToken('tenant', { factory: () => ({ name: 'a' }) });
    @RestClient(() => `${ECHO}/${inject(TENANT).name}`)
    class Api {
      @GET('/users') list!: () => Echo;
    }
    const call = make(Api).list();
    expect((await value(call)).url).toBe('/a/users');
    TestBed.inject(TENANT).name = 'b';
    expect((await value(call)).url).toBe('/b/users');
  });

  it('is followed by the path of each level', async () => {
    @RestClient({ path: 'users' })
    class Api {
      @GET('{0}', { path: 'by-id/' }) find!: (id: number) => Echo;
    }
    const api = make(Api, provideGrappa({ baseUrl: ECHO, path: '/v1' }));
    expect((await value(api.find(7))).url).toBe('/v1/users/by-id/7');
  });
});
