import { HttpClient, provideHttpClient } from '@angular/common/http';
import { createEnvironmentInjector, EnvironmentInjector, PLATFORM_ID } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { createApplication } from '@angular/platform-browser';
import fc from 'fast-check';
import { withOptions } from 'ngx-grappa';
import { provideMockGroup } from 'ngx-grappa/devtools';
import { Mock, provideGrappaMock } from 'ngx-grappa/mock';
import { failure, grappaError, sleep, until, value, watch } from '@test/calls';
import { badge, KEY, openPage, outcome, useQuietPage } from '@test/with-devtools';

useQuietPage();

async function enabled(...args: Parameters<typeof openPage>) {
  const api = openPage(...args);
  await grappaMock.enable();
  const get = (id?: unknown, query?: object) => outcome(api.get(id, query));
  return { api, get };
}

describe('grappaMock', () => {
  it('is off until enable(), and again after disable()', async () => {
    const api = openPage();
    expect(await grappaMock.get('/api/:id').error()).toBe(
      'GET /api/:id → 424. Mocking is off: call grappaMock.enable().',
    );
    expect([await outcome(api.get(1)), badge()]).toEqual(['real', null]);
    await grappaMock.enable();
    expect([await outcome(api.get(1)), await outcome(api.get())]).toEqual([424, 'real']);
    grappaMock.disable();
    expect([await outcome(api.get(1)), badge()]).toEqual(['real', null]);
  });

  it('takes commands in order while it loads, and holds back the requests that follow them', async () => {
    const api = openPage();
    grappaMock.enable();
    grappaMock.get('/:id').withDelay(1).success('mocked');
    const listed = grappaMock.list();
    expect(await outcome(api.get(1))).toBe('mocked');
    expect(await listed).toEqual([{ method: 'GET', url: '/:id', delay: 1, status: 200, body: 'mocked' }]);
  });

  it('applies a prepared mock by its number in the last list', async () => {
    const { get } = await enabled({ prepared: { a: { url: '/api/1', data: 'a' }, b: { url: '/api/2', data: 'b' } } });
    await grappaMock.prepared('/api/2');
    await grappaMock.apply(0);
    expect([await get(1), await get(2)]).toEqual(['real', 'b']);
    expect(await failure(grappaMock.apply(1))).toEqual(grappaError('argument', 'no prepared mock 1'));
  });

  it('acts at once through a reference that was taken before it loaded', async () => {
    const api = openPage();
    const early = grappaMock;
    await early.enable();
    early.get('*').error();
    expect(await outcome(api.get())).toBe(424);
  });

  it('mocks a request that is made during the start after a reload', async () => {
    await enabled();
    grappaMock.post('/api').withStatus(201, { id: 1 }, { Location: '/api/1' });
    const response = await value(withOptions(openPage(), { observe: 'response' }).post({}));
    expect([response.status, response.body, response.headers.get('Location')]).toEqual([201, { id: 1 }, '/api/1']);
  });

  it('gives ordered replies, and counts each route by itself', async () => {
    const { get } = await enabled({ errorStatus: 500 });
    grappaMock.get('/a', 2).error();
    grappaMock.get('/a', 4).success('fourth');
    expect([await get('a'), await get('a')]).toEqual(['real', 500]);
    grappaMock.get('*').success('any');
    expect([await get('a'), await get('a'), await get('a')]).toEqual(['any', 'fourth', 'any']);
  });

  it('lets the newest mock win, unless another needs the query', async () => {
    const { get } = await enabled();
    grappaMock.get('/a:!search').success('query');
    grappaMock.get('/a:?search').success('old');
    grappaMock.get(/\/a$/).success('new');
    expect([await get('a'), await get('a', { q: 1 })]).toEqual(['new', 'query']);
    grappaMock.clear(/\/a$/);
    grappaMock.clear(0);
    expect(await get('a', { q: 1 })).toBe('old');
  });

  it('never lets a mock that it accepted break a request', async () => {
    const { api } = await enabled();
    const piece = fc.constantFrom(
      ...'/ api a :id {id} { } * ? a=1 & # % %zz :!search :?search ( \\ // https:'.split(' '),
    );
    const accepts = (url: string) => {
      try {
        return !!grappaMock.get(url).success('mocked');
      } catch {
        return false;
      }
    };
    const property = fc.asyncProperty(fc.array(piece, { maxLength: 5 }), async (pieces) => {
      grappaMock.clearAll();
      fc.pre(accepts(pieces.join('')));
      expect(['real', 'mocked']).toContain(await value(api.get('a', { a: 1 })));
    });
    await fc.assert(property, { seed: 1, numRuns: 500, examples: [[['/api/a?a=1', ':!search']]] });
  });

  it('takes a baseUrl and a successStatus', async () => {
    await enabled({ baseUrl: '/v2', successStatus: 202 });
    grappaMock.get('/jobs').success(1);
    const response = await value(TestBed.inject(HttpClient).get('/v2/jobs', { observe: 'response' }));
    expect(response).toMatchObject({ status: 202, body: 1 });
  });

  it('delays, or never answers', async () => {
    const { api, get } = await enabled();
    grappaMock.setDelay(60_000);
    grappaMock.get('/slow').success(1);
    grappaMock.get('/quick').withDelay(0).success(1);
    grappaMock.get('/never').withDelay();
    const waiting = [watch(api.get('slow')), watch(api.get('never'))];
    expect(await get('quick')).toBe(1);
    await sleep(20);
    expect(waiting).toMatchObject([
      { values: [], error: undefined },
      { values: [], error: undefined },
    ]);
    for (const call of waiting) call.leave();
    grappaMock.setDelay();
    expect(await get('slow')).toBe(1);
  });

  it('clears by URL and method, all mocks, or everything', async () => {
    await enabled();
    for (const verb of ['get', 'put', 'patch', 'delete']) grappaMock[verb]('/a').error();
    grappaMock.clear('/a', 'put');
    expect(grappaMock.list().map(({ method }: { method: string }) => method)).toEqual(['GET', 'PATCH', 'DELETE']);
    grappaMock.clearAll();
    expect(badge()!.textContent).toContain('Mocks on: 0');
    grappaMock.clearAll(true);
    expect([badge(), localStorage.length]).toEqual([null, 0]);
  });

  it.each([
    [() => grappaMock.get('/a/{').error(), 'the URL'],
    [() => grappaMock.get().error(), 'the URL'],
    [() => grappaMock.get('/a', 0).error(), 'nth'],
    [() => grappaMock.get('/a').withDelay(-1).error(), 'the delay'],
    [() => grappaMock.get('/a').withStatus('404'), 'the status'],
    [() => grappaMock.get('/a').success({ a: () => 1 }), 'the body'],
    [() => grappaMock.get('/a').success({ file: new Blob() }), 'the body'],
    [() => grappaMock.get('/a').success(1, { A: 'b\nc' }), 'each header'],
    [() => grappaMock.setDelay('1s'), 'the delay'],
    [() => grappaMock.clear(3), 'there is no mock 3'],
  ])('refuses a bad command and changes nothing (%#)', async (command, cause) => {
    await enabled();
    const before = localStorage.getItem(KEY);
    expect(command).toThrow(grappaError('argument', cause));
    expect(localStorage.getItem(KEY)).toBe(before);
  });

  it('has help that names every command', async () => {
    await enabled();
    grappaMock.help();
    for (const name of Object.keys(grappaMock).filter((name) => name !== 'help'))
      expect(console.info).toHaveBeenCalledWith(expect.stringContaining(name));
  });

  it('counts the mocks in the badge, and turns off by its button', async () => {
    const { get } = await enabled({ prepared: { '<b>name</b>': { url: '*' } } });
    grappaMock.get('/<img src=x>').error();
    await grappaMock.apply('<b>name</b>');
    expect(badge()!.textContent).toBe('Mocks on: 2Turn off');
    badge()!.querySelectorAll('button')[1].click();
    expect(await get()).toBe('real');
  });

  it('turns itself off after autoDisable, also when that passed while the page was closed', async () => {
    await enabled();
    grappaMock.get('*').error();
    await sleep(5);
    expect(await outcome(openPage({ autoDisable: 1 }).get())).toBe('real');
    const { get } = await enabled({ autoDisable: 50 });
    await until(() => !badge());
    expect(await get()).toBe('real');
  });

  it("leaves the app's own Mock features inert", async () => {
    const { api } = await enabled();
    grappaMock.get('/a').success('console');
    const view = withOptions(api, { use: [Mock('inline')] });
    expect([await outcome(view.get('a')), await outcome(view.get('b'))]).toEqual(['console', 'real']);
  });

  it('is absent on a server, and goes with its app', async () => {
    await enabled();
    const api = openPage({}, { provide: PLATFORM_ID, useValue: 'server' });
    expect(['grappaMock' in window, badge(), await outcome(api.get())]).toEqual([false, null, 'real']);
  });

  it('names a bad option, and the app goes on', async () => {
    const api = openPage({ errorStatus: 42 });
    expect(await failure(Promise.resolve(grappaMock.enable()))).toEqual(grappaError('argument', 'errorStatus'));
    expect(await outcome(api.get())).toBe('real');
  });
});

describe('prepared mocks', () => {
  const prepared = async () => ({
    default: {
      user: { url: '/api/:id', data: 'prepared' },
      broken: { url: '/api/:id', status: 500, data: 'why' },
      saved: { method: 'post', url: '/api', status: 201 },
    },
  });
  const route = (...providers: Parameters<typeof createEnvironmentInjector>[0]) =>
    createEnvironmentInjector(providers, TestBed.inject(EnvironmentInjector));

  it('give the body of a mock that has none', async () => {
    const { api, get } = await enabled({ prepared });
    grappaMock.get('/api/1').success();
    grappaMock.get('/api/2').error();
    grappaMock.get('/api').success();
    expect([await get(1), await get()]).toEqual(['prepared', null]);
    expect(await failure(api.get(2))).toMatchObject({ status: 424, error: 'why' });
  });

  it('are found by search, and applied with overrides', async () => {
    const { get } = await enabled({ prepared });
    expect(await grappaMock.prepared('POST')).toMatchObject([{ name: 'saved', status: 201 }]);
    await grappaMock.apply('broken', { times: 1, status: 503 });
    await grappaMock.apply('user', { data: 'own' });
    expect([await get(1), await get(1)]).toEqual([503, 'own']);
    await expect(grappaMock.apply('nobody')).rejects.toEqual(grappaError('argument', 'no mock "nobody"'));
  });

  it('come and go with their group', async () => {
    const { get } = await enabled();
    const [a] = ['a', 'b'].map((name) => route(provideMockGroup(name, { list: { url: '/api', data: name } })));
    await expect(grappaMock.apply('list')).rejects.toEqual(grappaError('argument', 'groups a and b'));
    await grappaMock.apply('list', { group: 'a' });
    expect(await get()).toBe('a');
    a.destroy();
    expect(await grappaMock.prepared('list')).toMatchObject([{ group: 'b' }]);
  });

  it("do not hide the root's last interceptors from a route with its own HttpClient", async () => {
    await enabled({}, provideGrappaMock({ routes: { '*': 'app mock' } }));
    grappaMock.get('/a').success('console');
    const http = route(provideHttpClient(), provideMockGroup('own', {})).get(HttpClient);
    expect([await outcome(http.get('/a')), await outcome(http.get('/b'))]).toEqual(['console', 'app mock']);
  });

  it('of an embedded app answer its own requests', async () => {
    await enabled();
    const embedded = await createApplication({
      providers: [provideMockGroup('widget', { hello: { url: '/hello', data: 'widget' } })],
    });
    await grappaMock.apply('hello');
    expect(await outcome(embedded.injector.get(HttpClient).get('/hello'))).toBe('widget');
    embedded.destroy();
  });

  it('that fail to load leave the mock working', async () => {
    const { get } = await enabled({ prepared: () => Promise.reject(new Error('offline')) });
    grappaMock.get('*').error();
    expect(await get()).toBe(424);
    expect(console.error).toHaveBeenCalledWith(expect.stringContaining('did not load'), new Error('offline'));
  });
});
