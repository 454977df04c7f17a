import '@angular/compiler';

import { HttpHeaders, HttpResponse } from '@angular/common/http';
import { expect } from '@playwright/test';
import { collection, defaultRoutes, FakeOptions, reply } from 'ngx-grappa/fake';
import { defineContract } from 'ngx-grappa/schema';
import { test } from '../serve';
import { Door, DOORS } from './doors';

const users = () => collection('/api/users', { seed: [{ id: 1, name: 'One' }] });

const CASES: [title: string, options: FakeOptions, run: (door: Door) => Promise<void>][] = [
  [
    'a route reads the path, the query, the headers and the body',
    {},
    async ({ mock, send }) => {
      mock
        .onPut('/api/users/:id')
        .reply(({ pathParams, params, headers, body }) => [200, [pathParams, params, headers['x-TAG'], body]]);
      const { body } = await send('PUT', '/api/users/a%20%2Fb?n=1&n=2&q=%C3%BC', {
        json: { on: true },
        headers: { 'X-Tag': 't' },
      });
      expect(body).toEqual([{ id: 'a /b' }, { n: ['1', '2'], q: 'ü' }, 't', { on: true }]);
      expect(mock.history.put).toHaveLength(1);
    },
  ],
  [
    'conditions pick a route',
    {},
    async ({ mock, send }) => {
      const day = new Date('2030-01-31');
      mock
        .onPost('/api/a')
        .reply(200, 'any')
        .onPost('/api/a', { day })
        .reply(200, 'date')
        .onPost('/api/a', '{"n":1}')
        .reply(200, 'text');
      mock
        .onPost('/api/a', { n: expect.any(String) }, { params: { page: 2 }, headers: { 'X-A': 'b' } })
        .reply(200, 'all');
      const bodyOf = async (...args: Parameters<Door['send']>) => (await send(...args)).body;
      expect(await bodyOf('POST', '/api/a', { json: { day: day.toJSON() } })).toBe('date');
      expect(await bodyOf('POST', '/api/a', { json: { n: 1 } })).toBe('text');
      expect(await bodyOf('POST', '/api/a?page=2', { json: { n: 'x' }, headers: { 'x-a': 'b' } })).toBe('all');
      expect(await bodyOf('POST', '/api/a?page=3', { json: { n: 'x' } })).toBe('any');
    },
  ],
  [
    'forms and files arrive',
    {},
    async ({ mock, send }) => {
      mock.onPost('/api/form', { n: 1, q: 'a&b' }).reply(204);
      mock
        .onPost('/api/file')
        .reply(async ({ body }) => [200, [body.get('n'), body.get('file').name, await body.get('file').text()]]);
      expect((await send('POST', '/api/form', { form: { n: '1', q: 'a&b' } })).status).toBe(204);
      expect((await send('POST', '/api/file', { form: { n: '1' }, file: 'a.txt' })).body).toEqual([
        '1',
        'a.txt',
        'abc',
      ]);
    },
  ],
  [
    'one-shot replies come first, and verify knows of those left',
    { routes: defaultRoutes({ 'GET /api/a': [200, 'default'] }) },
    async ({ mock, send }) => {
      mock.onGet('/api/a').times(2).reply(503);
      expect((await send('GET', '/api/a')).status).toBe(503);
      expect(() => mock.verify()).toThrow('GET /api/a still expects 1 request.');
      expect([(await send('GET', '/api/a')).status, (await send('GET', '/api/a')).body]).toEqual([503, 'default']);
      mock.verify();
    },
  ],
  [
    'a handler may give each kind of response',
    {
      headers: { 'X-All': 'yes' },
      routes: {
        '/api/reply': reply(202, [1], { 'X-Own': ['a', 'b'] }),
        '/api/angular': () =>
          new HttpResponse({ status: 202, body: [1], headers: new HttpHeaders({ 'X-Own': ['a', 'b'] }) }),
        '/api/web': async () => Response.json([1], { status: 202, headers: { 'X-Own': 'a, b' } }),
        '/api/data': { status: 404, headers: {} },
      },
    },
    async ({ send }) => {
      for (const kind of ['reply', 'angular', 'web']) {
        expect(await send('GET', `/api/${kind}`)).toMatchObject({
          status: 202,
          body: [1],
          headers: { 'x-own': 'a, b', 'x-all': 'yes' },
        });
      }
      expect(await send('GET', '/api/data')).toMatchObject({ status: 200, body: { status: 404 } });
    },
  ],
  [
    'a miss is loud, with the nearest routes',
    { routes: users() },
    async ({ mock, send }) => {
      const { status, body } = await send('GET', '/api/user/1?token=secret');
      expect(status).toBe(501);
      expect(body.message).toMatch(/No mock for GET \S*\/api\/user\/1\.\nNearest routes:\n {2}GET \/api\/users/);
      expect(body.message).not.toContain('secret');
      expect(() => mock.verify()).toThrow(body.message);
    },
  ],
  [
    'a handler that throws fails the request and verify',
    { routes: { '/api/a': () => JSON.parse('{') } },
    async ({ mock, send }) => {
      expect((await send('GET', '/api/a')).status).toBe(500);
      expect(() => mock.verify()).toThrow(/threw: SyntaxError/);
    },
  ],
  [
    'a request passes with its body',
    { onNoMatch: 'passthrough' },
    async ({ mock, send }) => {
      mock.onPost('/api/a', { n: 1 }).reply(200, 'mocked');
      expect((await send('POST', '/api/a', { json: { n: 2 } })).body).toEqual({ real: true, n: 2 });
      mock.disable();
      expect((await send('POST', '/api/a', { json: { n: 1 } })).body).toEqual({ real: true, n: 1 });
    },
  ],
  [
    'a connection can be lost',
    {},
    async ({ mock, send }) => {
      mock.onPost('/api/a').networkError().onPost('/api/b').timeout().onPost('/api/c').abortRequest();
      for (const path of ['a', 'b', 'c']) expect(await send('POST', `/api/${path}`)).toEqual({ status: 0 });
    },
  ],
  [
    'held requests are answered in any order',
    {},
    async ({ mock, send }) => {
      mock.onGet('/api/:n').hold();
      const answers = Promise.all([send('GET', '/api/1'), send('GET', '/api/2')]);
      await expect.poll(() => mock.pending.length).toBe(2);
      for (const held of [...mock.pending].reverse()) held.respond(200, held.pathParams.n);
      expect((await answers).map(({ body }) => body)).toEqual(['1', '2']);
    },
  ],
  [
    'hooks are awaited in order',
    { routes: users() },
    async ({ mock, send }) => {
      const seen: unknown[] = [];
      const later = async () => seen.push(await new Promise((resolve) => setTimeout(resolve, 5, 'first')));
      mock.configure({
        onRequest: [later, ({ method }) => seen.push(method)],
        onResponse: ({ status }) => seen.push(status),
      });
      await send('GET', '/api/users/2');
      expect(seen).toEqual(['first', 'GET', 404]);
    },
  ],
  [
    'a collection remembers until reset',
    { routes: users() },
    async ({ mock, send }) => {
      const created = await send('POST', '/api/users', { json: { name: 'Two' } });
      expect(created).toMatchObject({
        status: 201,
        body: { id: 2, name: 'Two' },
        headers: { location: expect.stringMatching(/\/api\/users\/2$/) },
      });
      expect((await send('PATCH', '/api/users/2', { json: { age: 3 } })).body).toEqual({ id: 2, name: 'Two', age: 3 });
      expect((await send('PUT', '/api/users/2', { json: { id: 9, name: 'New' } })).body).toEqual({
        id: 2,
        name: 'New',
      });
      expect((await send('DELETE', '/api/users/1')).status).toBe(204);
      expect((await send('GET', '/api/users/1')).status).toBe(404);
      expect(mock.items('/api/users')).toEqual([{ id: 2, name: 'New' }]);
      mock.onGet('/api/users').reply(500).reset();
      expect((await send('GET', '/api/users')).body).toEqual([{ id: 1, name: 'One' }]);
    },
  ],
  [
    'the contract judges the query, the body and the reply',
    {
      routes: { 'POST /api/users': { id: 'one' } },
      baseUrl: '/api',
      contract: defineContract({
        operations: [
          {
            name: 'add',
            method: 'POST',
            template: '/users',
            query: ['n'],
            input: { type: 'object', properties: { n: 'integer' }, required: ['body'] },
            body: { type: 'object', required: ['name'] },
            responses: { 200: { type: 'object', properties: { id: 'integer' } } },
          },
        ],
      }),
    },
    async ({ mock, send }) => {
      await send('POST', '/api/users?n=x', { json: {} });
      expect(() => mock.verify()).toThrow(
        /The query does not fit add.*n: .*The body does not fit.*name: Is required.*The 200 reply.*id: /s,
      );
      mock.resetHistory();
      mock.add('POST /api/users', { id: 1 });
      await send('POST', '/api/users?n=1', { json: { name: 'One' } });
      mock.verify();
    },
  ],
];

for (const [name, open] of Object.entries(DOORS)) {
  test.describe(`through ${name}`, () => {
    for (const [title, options, run] of CASES) {
      test(title, async ({ page, serve }) => run(await open(options, { page, serve })));
    }
  });
}
