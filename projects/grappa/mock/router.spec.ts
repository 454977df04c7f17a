import { HttpClient, HttpParams, HttpResponse } from '@angular/common/http';
import { Injectable } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { failure, grappaError, sleep, value } from '@test/calls';
import { mocked } from '@test/mocked';
import { GET, POST, RestClient } from 'ngx-grappa';
import { defaultRoutes } from 'ngx-grappa/fake';
import { MockApi } from 'ngx-grappa/mock';
import { Observable } from 'rxjs';

@Injectable({ providedIn: 'root' })
@RestClient('https://api.test/v1')
class Users {
  @GET('/users/{id}') find!: (id: number) => Observable<object>;
  @POST('/users', { bodyType: 'form' }) create!: (user: object) => Observable<object>;
}

let mock: MockApi;
let http: HttpClient;
beforeEach(() => ({ mock, http } = mocked()));

const status = (call: Observable<unknown>) =>
  value(call).then(
    () => 200,
    (error) => error.status ?? error.code,
  );
const get = (url: string, options?: object) => status(http.get(url, options));
const post = (body: unknown, url = '/a') => status(http.post(url, body));

describe('a URL', () => {
  it.each<[string | RegExp, string, object]>([
    ['/users/:id', '/users/7', { id: '7' }],
    ['users/{id}/posts/{0}', '/users/a%2Fb/posts/%25', { id: 'a/b', 0: '%' }],
    ['/jobs/{id}:cancel', '/jobs/a%20b:cancel', { id: 'a b' }],
    ['/café', '/caf%C3%A9', {}],
    ['/files/*', '/files/a/b.png?v=1', { 0: 'a/b.png' }],
    ['*/:name.png', 'https://cdn.test/img/cat.png', { 0: 'https://cdn.test/img', name: 'cat' }],
    ['/users', 'https://api.test/users#top', {}],
    ['https://api.test:8443/users', 'https://api.test:8443/users', {}],
    [/^\/users\/(?<id>\d+)$/, 'https://api.test/users/7?a=1', { 0: '7', id: '7' }],
    [/users\?page=(\d)/, '/users?page=2', { 0: '2' }],
  ])('%s matches %s', async (route, url, pathParams) => {
    mock.onGet(route).reply((request) => [200, request.pathParams]);
    expect(await value(http.get(url))).toEqual(pathParams);
  });

  it.each([
    ['/users/:id', '/users/'],
    ['/users/:id', '/users/7/posts'],
    ['/a.b', '/axb'],
    ['https://api.test/a', 'https://other.test/a'],
    ['/users', '/api/users'],
  ])('%s does not match %s', async (route, url) => {
    mock.onGet(route).reply(200);
    expect(await get(url)).toBe('no-mock');
  });

  it('may leave out the base, which is not cut mid-word', async () => {
    mock.configure({ baseUrl: '/api/' }).onGet('/ary').reply(200).onGet('/').reply(200);
    expect([await get('/api/ary'), await get('https://x.test/api'), await get('/apiary')]).toEqual([
      200,
      200,
      'no-mock',
    ]);
  });

  it("may leave out a declared client's base", async () => {
    mock.onGet('/users/:id').reply(200);
    expect(await status(TestBed.inject(Users).find(1))).toBe(200);
  });

  it('that is a RegExp with the g flag matches each time', async () => {
    mock.onGet(/users/g).reply(200);
    expect([await get('/users'), await get('/users'), await get('/users')]).toEqual([200, 200, 200]);
  });

  it('works for any verb', async () => {
    mock.on('purge', '/a').reply(200).onAny('/b').reply(200);
    expect([await status(http.request('PURGE', '/a')), await get('/a'), await post(1, '/b')]).toEqual([
      200,
      'no-mock',
      200,
    ]);
  });
});

describe('a route that is bound to a declaration', () => {
  it('answers that member, of subclasses too, and sees its arguments', async () => {
    @Injectable({ providedIn: 'root' })
    class Admins extends Users {}
    mock.on(Users, 'find').reply(({ args, pathParams }) => [200, { args, pathParams }]);
    mock.on(Admins, 'find', { args: [2] }).reply(403);
    expect(await value(TestBed.inject(Admins).find(1))).toEqual({ args: [1], pathParams: { id: '1' } });
    expect([await status(TestBed.inject(Admins).find(2)), await status(TestBed.inject(Users).find(2))]).toEqual([
      403, 200,
    ]);
    expect(await get('https://api.test/v1/users/1')).toBe('no-mock');
  });
});

describe('conditions', () => {
  it.each([
    ['/a', { params: { a: 1, b: '2' } }],
    ['/a?b=2&a=1', undefined],
    ['/a?a=1', { params: new HttpParams({ fromString: 'b=2' }) }],
  ])('match a query however it is written (%#)', async (url, conditions) => {
    mock.onAny(url, conditions).reply(200);
    const calls = [
      get('/a?a=1&b=2'),
      get('/a', { params: { b: 2, a: 1 } }),
      get('/a?b=2', { params: { a: '1' } }),
      post({}, '/a?a=1&b=2'),
    ];
    expect(await Promise.all(calls)).toEqual([200, 200, 200, 200]);
    expect(await Promise.all([get('/a?a=9&b=2'), get('/a?a=1'), get('/a?a=1&b=2&c=3')])).toEqual([
      'no-mock',
      'no-mock',
      'no-mock',
    ]);
  });

  it('match lists in order', async () => {
    mock.onGet('/a', { params: { t: [1, 2], one: ['x'] } }).reply(200);
    expect([await get('/a?t=1&t=2&one=x'), await get('/a?t=2&t=1&one=x'), await get('/a?t=1,2&one=x')]).toEqual([
      200,
      'no-mock',
      'no-mock',
    ]);
  });

  it('ignore the case of header names, and other headers unless strict', async () => {
    mock
      .onGet('/a', { headers: { 'x-a': 1 } })
      .reply(200)
      .onGet('/b', { headers: { 'x-a': 1 }, matching: 'strict' })
      .reply(200);
    const headers = { 'X-A': '1', 'X-B': '2' };
    expect([await get('/a', { headers }), await get('/a'), await get('/b', { headers })]).toEqual([
      200,
      'no-mock',
      'no-mock',
    ]);
  });

  it('compare a body as JSON, whole or in part', async () => {
    mock
      .onPost('/a', { at: new Date(0), n: 1 })
      .reply(200)
      .onPost('/b', { deep: { n: 1 } }, { matching: 'partial' })
      .reply(200);
    expect([
      await post({ n: 1, at: new Date(0), none: undefined }),
      await post({ n: '1', at: new Date(0) }),
      await post({ n: 1, at: new Date(0), x: 1 }),
    ]).toEqual([200, 'no-mock', 'no-mock']);
    expect(await post({ deep: { n: 1, x: 1 }, y: 1 }, '/b')).toBe(200);
  });

  it('match a falsy body', async () => {
    mock.onPost('/a', false).reply(200);
    expect([await post(false), await post(0), await post(null)]).toEqual([200, 'no-mock', 'no-mock']);
  });

  it('take asymmetric matchers at any depth', async () => {
    mock.onPost('/a', { id: expect.any(Number) }, { params: expect.objectContaining({ a: '1' }) }).reply(200);
    expect([await post({ id: 1 }, '/a?a=1&b=2'), await post({ id: 'x' }, '/a?a=1')]).toEqual([200, 'no-mock']);
  });

  it('match FormData by entries', async () => {
    const form = (text: string, file = 'a.txt') => {
      const data = new FormData();
      data.set('text', text);
      data.set('file', new File(['x'], file));
      return data;
    };
    mock.onPost('/a', form('a')).reply(200);
    expect([await post(form('a')), await post(form('b')), await post(form('a', 'b.txt'))]).toEqual([
      200,
      'no-mock',
      'no-mock',
    ]);
  });

  it('match a form by its fields', async () => {
    mock.onPost('/users', { age: 3 }).reply(200);
    expect(await status(TestBed.inject(Users).create({ age: 3 }))).toBe(200);
  });

  it('tell dates and maps apart in arguments', async () => {
    mock.on(Users, 'create', { args: [new Map([['at', new Date(1)]])] }).reply(200);
    const create = (ms: number) => status(TestBed.inject(Users).create(new Map([['at', new Date(ms)]])));
    expect([await create(1), await create(2)]).toEqual([200, 'no-mock']);
  });
});

describe('the order', () => {
  it('has one-shot replies first, as registered', async () => {
    mock.onGet('/a').reply(200).onGet('/a').replyOnce(500).onAny().times(2).reply(503);
    expect([await get('/a'), await get('/a'), await get('/a'), await get('/a')]).toEqual([500, 503, 503, 200]);
  });

  it('has the first standing route next, however exact a later one is', async () => {
    mock.onGet('/users/:id').reply(401).onGet('/users/me').reply(402).onGet(/users/).reply(403);
    expect([await get('/users/me'), await get('/users')]).toEqual([401, 403]);
  });

  it('lets conditions beat the same URL without, and no other', async () => {
    mock
      .onGet('/a/:x')
      .reply(401)
      .onGet('/a/1', { params: { q: 1 } })
      .reply(402)
      .onGet('/a/{y}', { params: { q: 2 } })
      .reply(403);
    expect([await get('/a/1?q=1'), await get('/a/1?q=2')]).toEqual([401, 403]);
  });

  it('is kept when an identical route replaces another', async () => {
    const conditions = () => ({ params: { q: expect.any(String) } });
    mock.onGet('/a', conditions()).reply(401).onAny().reply(404).onGet('/a', conditions()).reply(402);
    expect([await get('/a?q=1'), mock.list()]).toEqual([402, ['GET /a', 'ANY *']]);
  });
});

describe('a table', () => {
  it('has handlers that give the body or a response, and can be changed', async () => {
    ({ mock, http } = mocked({
      routes: { 'GET /users/:id': ({ pathParams }) => [pathParams.id], '/any': { fixed: 1 } },
    }));
    mock.add('post /a', async () => new HttpResponse({ status: 409 }));
    expect([await value(http.get('/users/7')), await value(http.delete('/any')), await post(1)]).toEqual([
      ['7'],
      { fixed: 1 },
      409,
    ]);
    expect(mock.remove('GET /users/{other}').list()).toEqual(['ANY /any', 'POST /a']);
    expect(await get('/users/7')).toBe('no-mock');
  });
});

describe('a miss', () => {
  it('shows the request, the nearest routes and what differed, and no credential', async () => {
    mock
      .onGet('/orders')
      .reply(200)
      .onGet('/user')
      .reply(200)
      .onPost('/users')
      .reply(200)
      .onGet('/users', { params: { page: 1, token: 'secret' } })
      .reply(200);
    const error = await failure(http.get('https://me:secret@api.test/users?page=2&token=secret'));
    expect(error.message.split('\n')).toEqual([
      'No mock for GET https://api.test/users.',
      'Nearest routes:',
      '  GET /users: params.page is "2", not 1',
      '  POST /users: the method differs',
      '  GET /user: the URL differs',
      "Add a route, or set onNoMatch to 'passthrough' or '404'.",
    ]);
    expect((await failure(http.get('/users?page=1&token=other'))).message).toContain('params.token differs');
  });

  it('names a declared member', async () => {
    expect(await failure(TestBed.inject(Users).find(1))).toEqual(
      grappaError('no-mock', 'Users.find: no mock for GET https://api.test/v1/users/1.'),
    );
  });
});

describe('a bad route', () => {
  const cyclic: any = {};
  cyclic.self = cyclic;
  it.each<[() => unknown, string]>([
    [() => mock.onGet('/{id'), 'malformed'],
    [() => mock.onGet({ params: {} } as any), 'not a string or a RegExp'],
    [() => mock.on('/users'), 'no HTTP method'],
    [() => mock.onGet('/a', { page: 1 } as any), '"page" is no condition'],
    [() => mock.onGet('/a').reply(99), 'the status for GET /a is 99'],
    [() => mock.onGet('/a').reply({} as any), 'of type object'],
    [() => mock.onGet('/a').reply(200, cyclic), 'cyclic'],
    [() => mock.onGet('/a').reply(200, () => 1), 'is a function'],
    [() => mock.onGet('/a').times(0), 'times is 0'],
    [() => mock.onGet('/a').withDelayInMs(NaN), 'delay is NaN'],
    [() => mock.add({ 'GET /fine': 1, 'GET /{': 1 }), 'malformed'],
    [() => mock.configure({ errorRate: 30 }), 'errorRate is 30'],
    [() => mock.configure({ onNoMatch: 'throwException' as any }), "Use 'error'"],
  ])('fails at registration (%#)', (register, message) => {
    expect(register).toThrow(grappaError('declaration', message));
    expect(mock.list()).toEqual([]);
  });
});

it('a condition may be the JSON text of the body', async () => {
  mock.onPost('/a', '{ "n": 1 }').reply(200).onPost('/a', 'text').reply(400);
  expect([await post({ n: 1 }), await post('{ "n": 1 }'), await post('text'), await post({ n: 2 })]).toEqual([
    200,
    200,
    400,
    'no-mock',
  ]);
});

it("with matching: 'exact', a route allows no query or body that it does not name", async () => {
  mock.configure({ matching: 'exact', routes: defaultRoutes({ 'GET /default': [200] }) });
  mock
    .onAny('/a')
    .reply(200)
    .onPost('/b', { n: 1 })
    .reply(200)
    .on(Users, 'create', { args: [{ n: 1 }] })
    .reply(200);
  const fitting = [
    get('/a', { headers: { A: 'b' } }),
    post(null),
    post({ n: 1 }, '/b'),
    get('/default?q'),
    status(TestBed.inject(Users).create({ n: 1 })),
  ];
  const others = [get('/a?q=1'), post({ n: 1 }), post(new FormData()), post({ n: 1 }, '/b?q=1')];
  expect(await Promise.all([...fitting, ...others])).toEqual([
    ...fitting.map(() => 200),
    ...others.map(() => 'no-mock'),
  ]);
});

it("with pick: 'closest', the route with the most conditions answers", async () => {
  mock.configure({ pick: 'closest', matching: 'partial' }).onAny().reply(400);
  mock
    .onGet('/a', { params: { a: 1 } })
    .reply(401)
    .onGet('/:any', { params: { a: 1, b: 2 } })
    .reply(402);
  expect([await get('/a?a=1&b=2'), await get('/a?a=1'), await get('/a')]).toEqual([402, 401, 400]);
});

it('a call is compared only with the routes whose args can match it', async () => {
  const asked = jest.fn(() => true);
  for (let id = 0; id < 300; id++)
    mock.on(Users, 'create', { args: [{ any: { asymmetricMatch: asked }, id }] }).reply(200, { id });
  expect(await value(TestBed.inject(Users).create({ any: 1, id: 299 }))).toEqual({ id: 299 });
  expect(asked).toHaveBeenCalledTimes(1);
});

it('the hooks run in order, and are awaited', async () => {
  const seen: string[] = [];
  const later = (name: string) => () => sleep().then(() => seen.push(name));
  mock.configure({ onRequest: [later('first'), () => seen.push('second')], onResponse: later('response') });
  mock.onGet().reply(() => (seen.push('reply'), [200]));
  await get('/a');
  expect(seen).toEqual(['first', 'second', 'reply', 'response']);
  mock.configure({ onRequest: () => Promise.reject({ code: 'refused' }) });
  expect(await get('/a')).toBe('refused');
});
