import { HttpParams } from '@angular/common/http';
import {
  BeforeRequest,
  Body,
  endpoint,
  GET,
  POST,
  provideGrappa,
  PUT,
  Query,
  RequestOptions,
  RestClient,
  type RestRequest,
  Url,
} from 'ngx-grappa';
import { Retry } from 'ngx-grappa/policies';
import { concatMap, of } from 'rxjs';
import { failure, grappaError, make, values } from '@test/calls';
import { declared, Id, wire } from '@test/declared';
import { expectWarnings } from '@test/warnings';
import { ECHO, type Echo } from '@test/wire';

type Row = [route: string, options: RequestOptions, args: unknown[], sent: string];

class Named {
  name = 'A';
  toString() {
    return 'a user';
  }
}

describe('an endpoint as the callback of an operator', () => {
  it.each<[string, RequestOptions, unknown, string]>([
    ['POST /users', {}, { a: 1 }, '/users {"a":1}'],
    ['POST /names', {}, 'text', '/names text'],
    ['POST /lists', {}, [1], '/lists [1]'],
    ['POST /users', { use: [Retry()], headers: () => ({ 'X-A': 1 }) }, { a: 1 }, '/users {"a":1}'],
    ['POST /users{?notify}', {}, { a: 1 }, '/users {"a":1}'],
    ['POST /users{?tags*}', {}, { a: 1 }, '/users {"a":1}'],
    ['POST /users{?notify}', {}, new Named(), '/users {"name":"A"}'],
    ['POST /users{/id}', { body: 0 }, { a: 1 }, '/users {"a":1}'],
    ['PUT /users/{id}', { body: 0 }, { id: 1 }, '/users/1 {"id":1}'],
    ['GET /users', { query: true }, { q: 'a' }, '/users?q=a'],
    ['GET /users/{0}', { query: true }, 7, '/users/7'],
    ['GET /users/{0}', {}, 7, '/users/7'],
    ['GET /users{?filter*}', {}, { q: 'a' }, '/users?q=a'],
    ['GET /users', {}, 'a click', '/users'],
  ])('%s %j sends the value, and not the index', async (route, options, item, sent) => {
    const call = declared(route, options);
    const echoes = await values(of(item, item, item).pipe(concatMap(call)));
    expect(await Promise.all(echoes.map((echo) => wire(of(echo))))).toEqual([sent, sent, sent]);
  });
});

describe('an endpoint as the callback of a collection', () => {
  const users = [{ id: 5 }, { id: 6 }];
  const each = (collection: { forEach(fn: (...args: any[]) => void): void }, call: (...args: any[]) => Echo) => {
    const calls: Echo[] = [];
    collection.forEach((...args) => calls.push(call(...args)));
    return Promise.all(calls.map(wire));
  };

  it.each([[users], [new Set(users)], [new Map(users.map((user) => [`k${user.id}`, user]))]])(
    'sends each item (%#)',
    async (items) => {
      expect(await each(items, declared('PUT /users/{id}'))).toEqual(['/users/5 {"id":5}', '/users/6 {"id":6}']);
    },
  );

  it('fills no optional variable and no query with the index', async () => {
    expect(await each([5, 6], declared('GET /users/{id}{?page}'))).toEqual(['/users/5', '/users/6']);
    expect(await each([5], declared('GET /users/{0}', { query: true }))).toEqual(['/users/5']);
  });

  it('still gives the index to a variable that needs it', async () => {
    expect(await each(['a', 'b'], declared('GET /rows/{x}/{y}'))).toEqual(['/rows/a/0', '/rows/b/1']);
    expect(await each([{ a: 1 }], declared('PUT /slots/{1}'))).toEqual(['/slots/0 {"a":1}']);
  });
});

describe('arguments that only look like those of a callback', () => {
  it.each<Row>([
    ['PUT /lists/{0}/{1}', {}, [1, 0, [1, 2]], '/lists/1/0 [1,2]'],
    ['PUT /lists/{0}', { headers: (_, version) => ({ 'If-Match': version }) }, [1, 0, [1]], '/lists/1 [1]'],
    ['PUT /users/{0}/score', {}, [7, 5], '/users/7/score 5'],
    ['PUT /users/{id}/score', { body: 1 }, [{ id: 7 }, 0], '/users/7/score 0'],
    ['POST /counts', { headers: (tenant) => ({ 'X-Tenant': tenant }) }, ['t', 5], '/counts 5'],
    ['POST /counts{?tenant}', {}, [{}, 5], '/counts 5'],
    ['GET /users{?q,page}', {}, ['a', 0], '/users?q=a&page=0'],
  ])('keep their roles on %s %j', async (route, options, args, sent) => {
    expect(await wire(declared(route, options)(...args))).toBe(sent);
  });
});

describe('behind a before-filter', () => {
  const filtered = (filter: (request: RestRequest) => unknown) => {
    @RestClient(ECHO)
    class Api {
      @POST('/users') save!: (first: any, second?: any) => Echo;
      @PUT('/users/{id}') update!: (user: object) => Echo;
      @GET('/users{?filter*}') list!: (filter: object) => Echo;
      @BeforeRequest() filter = filter;
    }
    return make(Api);
  };

  it('the index is still no body', async () => {
    const api = filtered((request) => (request.body = { ...request.body, seen: true }));
    expect(await wire(of({ a: 1 }).pipe(concatMap(api.save)))).toBe('/users {"a":1,"seen":true}');
  });

  it('the list is still no body when the filter replaces the item', async () => {
    const api = filtered(({ args }) => (args[0] = { ...args[0], seen: true }));
    expect(await wire([{ id: 1 }].map(api.update)[0])).toBe('/users/1 {"id":1,"seen":true}');
  });

  it.each([false, true])('an argument that the filter reads has its role there (async: %p)', async (later) => {
    const read = (request: RestRequest) => (request.params['by'] = request.args[0].by);
    const api = filtered(later ? (request) => Promise.resolve().then(() => read(request)) : read);
    expect(await wire(api.save({ by: 'a' }, 5))).toBe('/users?by=a 5');
    expect(await wire(api.list({ by: 'a', secret: 1 }))).toBe('/users?by=a');
  });
});

describe('the first argument, with names in the template', () => {
  const withId = Object.assign(new Id('ab12'), { id: 7 });
  it.each<Row>([
    ['DELETE /docs{/id}', {}, [new Id('ab12')], '/docs/ab12'],
    ['DELETE /docs/{id}', {}, [{ toJSON: () => 12 }], '/docs/12'],
    ['DELETE /docs{?id}', {}, [new Id('ab12')], '/docs?id=ab12'],
    ['DELETE /docs{/id}', {}, [withId], '/docs/7'],
    ['GET /docs/{id}/pages/{page}', {}, [new Id('ab12'), 2], '/docs/ab12/pages/2'],
    ['GET /docs/{0}/{page}', {}, [new Id('ab12'), 2], '/docs/ab12/2'],
    ['GET /docs/{id}', { query: true }, [new Id('ab12')], '/docs/ab12'],
    ['POST /docs/{id}/lock', {}, [new Id('ab12')], '/docs/ab12/lock'],
    ['PUT /docs/{id}', {}, [new Id('ab12'), { a: 1 }], '/docs/ab12 {"a":1}'],
    ['GET /proxy{?url}', {}, [new URL('https://example.com/')], '/proxy?url=https://example.com/'],
    ['POST /users{?notify}', {}, [new Named()], '/users {"name":"A"}'],
    ['GET /users{?page}', { query: true }, [new Named()], '/users?name=A'],
    ['GET /a{?ids*}', {}, [new Set([1, 2])], '/a?ids=1&ids=2'],
    ['GET /a{?size,sort}', {}, [new Map([['size', 50]])], '/a?size=50'],
    ['GET /a{?size,sort}', {}, [new URLSearchParams('sort=x')], '/a?sort=x'],
    ['GET /a{?q}', {}, [new HttpParams({ fromString: 'q=x' })], '/a?q=x'],
    ['PUT /files/{name}', {}, [new File(['text'], 'a.txt')], '/files/a.txt text'],
    ['POST /files{?folder}', { query: true }, [new Blob(['text'])], '/files text'],
    ['GET /a/{x}/{y}', { query: 0 }, [1, 2], '/a/1/2'],
    ['GET /a{?filter*}', {}, [{ x: 1 }], '/a?x=1'],
    ['GET /a{;filter*}', {}, [{ x: 1 }], '/a;x=1'],
    ['GET /a{?filter*}', {}, [new Map([['x', 1]])], '/a?x=1'],
    ['GET /a{?filter*,page}', {}, [{ x: 1 }, 2], '/a?x=1&page=2'],
    ['POST /a{?filter*}', {}, [{ x: 1 }, { y: 2 }], '/a?x=1 {"y":2}'],
    ['GET /a{?filter*}', {}, [{ filter: { x: 1 } }], '/a?x=1'],
    ['GET /a{?filter*}', { query: true }, [{ x: 1 }], '/a?x=1'],
    ['POST /a{?filter*}', {}, [{ x: 1 }], '/a {"x":1}'],
    ['GET /a{?tags*}', { headers: ({ token }) => ({ 'X-Token': token }) }, [{ token: 't' }], '/a'],
  ])('%s %j (%#)', async (route, options, args, sent) => {
    expect(await wire(declared(route, options)(...args))).toBe(sent);
  });
});

describe('an argument that is declared as the body', () => {
  const secret = { password: 'p' };
  it.each<Row>([
    ['POST /in', { body: 0, query: true }, [secret], '/in {"password":"p"}'],
    ['POST /in', { body: 0, query: true }, [secret, { a: 1 }], '/in?a=1 {"password":"p"}'],
    ['POST /in', { body: 1, query: true }, [{ a: 1 }, secret], '/in?a=1 {"password":"p"}'],
    ['POST /in/{0}', { body: 1, query: true }, [7, secret], '/in/7 {"password":"p"}'],
    ['POST /in/{id}', { body: 1, query: true }, [{ id: 7, name: 'A' }, secret], '/in/7 {"password":"p"}'],
    ['DELETE /in', { body: 0, query: true }, [secret], '/in {"password":"p"}'],
    ['POST /in{?filter*}', { body: 0 }, [secret], '/in {"password":"p"}'],
    ['POST /in{?tag}', { body: 0 }, ['p'], '/in p'],
    ['POST /in{?tag}', { body: 0 }, ['p', 'x'], '/in?tag=x p'],
    ['POST /in/{id}', { body: 0 }, ['p', 7], '/in/7 p'],
    ['POST /in/{id}', { body: 0 }, [secret, 7], '/in/7 {"password":"p"}'],
  ])('is nothing else on %s %j (%#)', async (route, options, args, sent) => {
    expect(await wire(declared(route, options)(...args))).toBe(sent);
  });

  it.each<Row>([
    ['POST /in/{0}', { body: 0 }, ['a'], '/in/a a'],
    ['POST /in/{id}', { body: 0 }, ['a'], '/in/a a'],
    ['POST /in', { body: 0, query: 0 }, [{ a: 1 }], '/in?a=1 {"a":1}'],
  ])('is also what %s %j can get nowhere else', async (route, options, args, sent) => {
    expect(await wire(declared(route, options)(...args))).toBe(sent);
  });

  it('means nothing to a GET that inherits the option', async () => {
    expect(await wire(declared('GET /a{?q}', {}, provideGrappa({ body: 0 }))('x'))).toBe('/a?q=x');
  });

  it('may have a decorator', async () => {
    @RestClient(ECHO)
    class Api {
      @PUT('/users/{id}', { query: true }) save(@Body() user: object, id?: number): Echo {
        return endpoint(user, id);
      }
    }
    expect(await wire(make(Api).save(secret, 7))).toBe('/users/7 {"password":"p"}');
  });
});

describe('a parameter that the URL has already', () => {
  const warnings = expectWarnings();

  @RestClient({ baseUrl: `${ECHO}?key=k`, params: { size: 20, tags: ['x'], page: { size: 1, by: 'id' } } })
  class Api {
    @GET() page(@Url() link: string, @Query('n') n?: number): Echo {
      return endpoint(link, n);
    }
  }

  it.each([
    ['/a?size=50', '/a?size=50&key=k&tags=x&page[size]=1&page[by]=id'],
    ['/a?tags%5B%5D=y&page[size]=9&key=j', '/a?tags[]=y&page[size]=9&key=j&size=20&page[by]=id'],
    ['/a#size=1', '/a?key=k&size=20&tags=x&page[size]=1&page[by]=id'],
  ])("is the link's own, once, in %s", async (link, sent) => {
    expect(await wire(make(Api).page(link))).toBe(sent);
    expect(warnings).toEqual([]);
  });

  it('wins over an argument too, with a warning if that differs', async () => {
    const api = make(Api);
    await wire(api.page('/a?n=1', 1));
    expect(warnings).toEqual([]);
    expect((await wire(api.page('/a?n=1', 2))).match(/n=\d/g)).toEqual(['n=1']);
    expect(warnings).toEqual([expect.stringContaining('Api.page: the link has its own "n"')]);
  });

  it("is the template's, when an argument fills it", async () => {
    const call = declared('GET /a{?size}', {}, provideGrappa({ params: { size: 20 } }));
    expect([await wire(call(50)), await wire(call())]).toEqual(['/a?size=50', '/a?size=20']);
  });
});

it('a list is no query', async () => {
  expect(await failure(declared('DELETE /a', { query: true })(new Set(['ab'])))).toEqual(
    grappaError('argument', 'list'),
  );
});
