import { inject, LOCALE_ID } from '@angular/core';
import { AfterRequest, BeforeRequest, GET, POST, RestClient, type RestRequest } from 'ngx-grappa';
import { EMPTY, map, Observable, timer } from 'rxjs';
import { failure, grappaError, make, sleep, value, watch } from '@test/calls';
import { ECHO, Echo, serve } from '@test/wire';

function filtered(filter: (request: RestRequest) => unknown, baseUrl = ECHO) {
  @RestClient(baseUrl)
  class Api {
    @POST('/{0}', { query: 1, headers: { 'X-Mode': 'a' } }) save!: (id: number, query: object, body: object) => Echo;
    @BeforeRequest() filter = filter;
  }
  return make(Api).save(1, { q: 1 }, { a: 1 });
}

describe('a before-filter', () => {
  it('sees the request as it was declared and called', async () => {
    let seen;
    await value(filtered((request) => (seen = JSON.parse(JSON.stringify(request)))));
    expect(seen).toEqual({
      baseUrl: ECHO,
      endpoint: '/{0}',
      method: 'POST',
      args: [1, { q: 1 }, { a: 1 }],
      headers: { 'X-Mode': 'a' },
      params: { q: 1 },
      body: { a: 1 },
      emptyBody: false,
      methodDescriptor: {
        name: 'save',
        method: 'POST',
        endpoint: '/{0}',
        options: { query: 1, headers: { 'X-Mode': 'a' } },
      },
    });
  });

  it.each<[string, (request: RestRequest) => unknown, object]>([
    ['a header, in any case', (r) => (r.headers['x-mode'] = 'b'), { headers: { 'x-mode': 'b' } }],
    ['a parameter', (r) => (r.params['p'] = 2), { url: '/1?q=1&p=2' }],
    [
      'the base and the template',
      (r) => Object.assign(r, { baseUrl: `${ECHO}/v2`, endpoint: '/x/{0}' }),
      { url: '/v2/x/1?q=1' },
    ],
    ['the method', (r) => (r.method = 'PUT'), { method: 'PUT', body: '{"a":1}' }],
    ['the arguments', (r) => (r.args = [2, { z: 2 }, { b: 2 }]), { url: '/2?z=2', body: '{"b":2}' }],
    ['the body, over the arguments', (r) => Object.assign(r, { body: 'set', args: [1, {}, {}] }), { body: 'set' }],
    ['emptyBody', (r) => (r.emptyBody = true), { body: '' }],
    ['the request by returning a new one', (r) => ({ ...r, params: { n: 1 } }), { url: '/1?n=1' }],
    ['a header after a Promise', (r) => sleep(5).then(() => (r.headers['X-Late'] = 1)), { headers: { 'x-late': '1' } }],
    ['the request through an Observable', (r) => timer(5, 5).pipe(map(() => ({ ...r, params: {} }))), { url: '/1' }],
    ['nothing by ending empty', () => EMPTY, { url: '/1?q=1' }],
    ['a header to an injected value', (r) => (r.headers['X-L'] = inject(LOCALE_ID)), { headers: { 'x-l': 'en-US' } }],
  ])('changes %s', async (_, filter, sent) => {
    expect(await value(filtered(filter))).toMatchObject(sent);
  });

  it('gets a fresh request on each subscription', async () => {
    const call = filtered((request) => (request.args[0]++, (request.headers['X-Mode'] += '!')));
    await value(call);
    expect(await value(call)).toMatchObject({ url: '/2?q=1', headers: { 'x-mode': 'a!' } });
  });

  it('stops the request by throwing, or when the subscriber leaves while it waits', async () => {
    const server = await serve();
    const error = new Error('no');
    expect(await failure(filtered(() => Promise.reject(error), server.url))).toBe(error);
    watch(filtered(() => sleep(5), server.url)).leave();
    await sleep(30);
    expect(await server.hits()).toEqual([]);
  });
});

describe('filters', () => {
  const log: string[] = [];
  beforeEach(() => (log.length = 0));

  @RestClient(ECHO)
  class Parent {
    @GET('/a') a!: () => Observable<any>;
    @GET('/b') b!: () => Observable<any>;
    @GET('/c') c!: () => Observable<any>;
    @BeforeRequest() before1() {
      log.push('parent before 1');
    }
    @BeforeRequest() before2() {
      log.push('parent before 2');
    }
    @AfterRequest() after(result: Observable<any>) {
      return result.pipe(map((echo) => [echo.url]));
    }
  }

  it('run child to parent before the request, and parent to child after it', async () => {
    class Child extends Parent {
      @BeforeRequest() before3() {
        log.push('child before');
      }
      @AfterRequest() one = map((list: string[]) => [...list, 'one']);
      @AfterRequest() two(result: Observable<string[]>) {
        return result.pipe(map((list) => [...list, 'two']));
      }
    }
    expect(await value(make(Child).a())).toEqual(['/a', 'one', 'two']);
    expect(log).toEqual(['child before', 'parent before 1', 'parent before 2']);
    expect(await value(make(Parent).a())).toEqual(['/a']);
  });

  it('apply to the members that they name', async () => {
    class Child extends Parent {
      @AfterRequest('a') one = map((list: string[]) => [...list, 'one']);
      @AfterRequest(['a', 'b']) two = map((list: string[]) => [...list, 'two']);
    }
    const api = make(Child);
    expect(await Promise.all([api.a(), api.b(), api.c()].map(value))).toEqual([
      ['/a', 'one', 'two'],
      ['/b', 'two'],
      ['/c'],
    ]);
  });

  it('run once when a subclass overrides them', async () => {
    class Child extends Parent {
      @BeforeRequest() override before1() {
        log.push('again');
      }
      override before2() {
        log.push('plain');
      }
    }
    await value(make(Child).a());
    expect(log).toEqual(['again', 'plain']);
  });

  it('must be functions', async () => {
    class Child extends Parent {
      @AfterRequest() wrong = 1;
    }
    expect(await failure(make(Child).a())).toEqual(grappaError('declaration', 'Child.a: its filter "wrong"'));
  });
});
