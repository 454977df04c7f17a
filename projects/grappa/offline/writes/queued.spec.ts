import { HttpInterceptorFn } from '@angular/common/http';
import { grappaError, make, watch } from '@test/calls';
import { newBrowser, pass, setOnLine, stored } from '@test/offline/browser';
import { Fate, Note, NotesServer } from '@test/offline/server';
import { NotesApi, useTabs } from '@test/offline/tabs';
import {
  endpoint,
  Fields,
  ForEndpoint,
  GET,
  OnError,
  OnSuccess,
  POST,
  provideGrappa,
  PUT,
  RestClient,
  Unwrap,
  withOptions,
} from 'ngx-grappa';
import { provideGrappaMock, MockApi } from 'ngx-grappa/mock';
import { Queued } from 'ngx-grappa/offline';
import { Debounce, Fallback, Live, Retry, Timeout } from 'ngx-grappa/policies';
import { catchError, EMPTY, Observable, switchMap, throwError, timer } from 'rxjs';

const world = useTabs();
const titles = (notes = world.server.notesOf()) => notes.map(({ title }) => title);

describe('online', () => {
  it("is stored before it is sent, and its caller gets the server's answer", async () => {
    world.server.fates['POST'].push('held');
    const { api, outbox } = await world.open();
    const call = watch(api.create({ id: outbox.tempId(), title: 'New' }));
    expect(outbox.waiting()).toMatchObject([
      { label: 'NotesApi.create', member: 'create', args: [{ title: 'New' }], createdAt: Date.now() },
    ]);
    await pass();
    expect([(await stored('writes')).length, world.server.writes[0].request.body]).toEqual([1, { title: 'New' }]);
    world.server.writes[0].end();
    await pass();
    expect([call.values, call.done, outbox.waiting(), world.server.probes]).toEqual([
      [{ id: 2, title: 'New' }],
      true,
      [],
      [],
    ]);
  });

  it('goes on when its caller leaves, with the arguments of the moment of the call', async () => {
    const note = { title: 'Typed' };
    watch((await world.open()).api.update(1, note)).leave();
    note.title = 'Changed later';
    await pass();
    expect(titles()).toEqual(['Typed']);
  });

  it('is dropped by a refusal that its caller hears of', async () => {
    world.server.fates['PUT'].push({ status: 422, body: { title: 'Too short' } });
    const { api, outbox } = await world.open();
    const call = watch(api.update(1, { title: '' }));
    await pass();
    expect([call.error, outbox.failed(), await stored('writes')]).toMatchObject([
      { status: 422, error: { title: 'Too short' } },
      [],
      [],
    ]);
  });

  it('is a plain call while nobody is named', async () => {
    setOnLine(false);
    const { api, outbox } = await world.open({ user: null });
    const call = watch(api.create({ id: outbox.tempId(), title: 'New' }));
    await pass();
    expect([call.error.status, world.server.writes[0].request.body, outbox.waiting()]).toEqual([
      0,
      { title: 'New' },
      [],
    ]);
  });

  it('works under the mock, which sees no probe', async () => {
    const { api, app } = await world.open({ providers: [provideGrappaMock()] });
    const mock = app.injector
      .get(MockApi)
      .onPut('/api/notes/1')
      .replyOnce(503)
      .onPut('/api/notes/1')
      .replyOnce(200, 'Saved');
    const call = watch(api.update(1, { title: 'New' }));
    await pass(3000);
    expect([call.values, mock.history.length, world.server.probes]).toEqual([['Saved'], 2, []]);
    mock.verify();
  });
});

describe('offline', () => {
  it('gives the provisional value, outlasts a reload, and is sent in order with the real id', async () => {
    let tab = await world.open();
    tab.read(() => tab.api.list());
    await pass();
    setOnLine(false);
    const id = tab.outbox.tempId();
    const call = watch(tab.api.create({ id, title: 'New' }));
    watch(tab.api.update(id, { title: `Renamed ${id}` }));
    watch(tab.api.remove(1));
    await pass();
    expect([call.values, call.done, world.server.writes]).toEqual([[{ id, title: 'New' }], true, []]);

    tab = await world.reload({ version: 2 });
    expect([tab.outbox.waiting().length, tab.outbox.isOnline()]).toEqual([3, false]);
    const list = tab.read(() => tab.api.list());
    const found = watch(tab.api.find(id));
    setOnLine(true);
    await pass();
    expect(world.server.lines).toEqual(['POST /api/notes', 'PUT /api/notes/2', 'DELETE /api/notes/1']);
    expect([list.value(), found.values[0].id, tab.outbox.waiting()]).toEqual([[{ id: 2, title: 'Renamed 2' }], 2, []]);
  });

  it('shows in the queries after a reload, in other tabs and after clear(), and they reload once at the end', async () => {
    const first = await world.open();
    watch(first.api.list());
    await pass();
    setOnLine(false);
    for (const title of ['A', 'B']) watch(first.api.create({ id: first.outbox.tempId(), title }));
    const [tab, other] = [await world.reload(), await world.open()];
    const lists = [tab, other].map(({ read, api }) => read(() => api.list()));
    watch(other.api.remove(7)).leave();
    watch(other.api.update(1, { title: 'Renamed' }));
    await pass();
    expect(lists.map((list) => titles(list.value()))).toEqual(Array(2).fill(['Renamed', 'A', 'B']));
    const before = world.server.received.length;
    setOnLine(true);
    await pass();
    expect(lists.map((list) => list.value())).toEqual(Array(2).fill(world.server.notesOf()));
    expect(
      world.server.received
        .slice(before)
        .map(({ request }) => request.method)
        .join(' '),
    ).toBe('POST POST DELETE PUT GET GET');

    world.server.fates['PUT'].push('held');
    watch(tab.api.update(1, { title: 'Again' }));
    tab.cache.clear();
    await pass();
    expect(titles(lists[0].value())[0]).toBe('Again');
  });

  it('replaces a number, also as the text of a route, and keeps that across a reload', async () => {
    const { api, outbox } = await world.open();
    const id = outbox.tempId('number');
    watch(api.create({ id, title: 'New' }));
    const tab = await world.reload();
    const calls = [watch(tab.api.find(id)), watch(tab.api.patchNow(`${id}`, { title: 'Changed' }))];
    await pass();
    expect([id < -1e15, Number.isSafeInteger(id), calls.map(({ values }) => values[0].id)]).toEqual([
      true,
      true,
      [2, 2],
    ]);
  });

  it('waits for a harmless probe, which backs off', async () => {
    const { api } = await world.open();
    world.server.isUp = false;
    const call = watch(api.update(1, { title: 'New' }));
    await pass(60_000);
    expect([world.server.writes.length, world.server.probes.length]).toEqual([1, 5]);
    expect(world.server.probes[0]).toEqual({
      url: '/api/notes/1?ngsw-bypass',
      init: { method: 'HEAD', mode: 'no-cors', cache: 'no-store', credentials: 'omit' },
    });
    Object.assign(globalThis, { fetch: async () => ({ status: 502 }) });
    world.server.isUp = true;
    await pass(60_000);
    expect(world.server.writes).toHaveLength(1);
    Object.assign(globalThis, { fetch: world.server.fetch });
    await pass(30_000);
    expect(call.values).toEqual([{ id: 1, title: 'New' }]);
  });

  it('holds back a write to its URL that is not queued, and no other', async () => {
    world.server.fates['PUT'].push('held');
    world.server.notesOf().push({ id: 2, title: 'Second' });
    const { api } = await world.open();
    for (const call of [
      api.update(1, { title: 'Older' }),
      api.patchNow(1, { title: 'Newer' }),
      api.patchNow(2, { title: 'Other' }),
    ])
      watch(call);
    await pass();
    expect(titles()).toEqual(['First of ann', 'Other']);
    world.server.writes.find(({ isOver }) => !isOver)!.end();
    await pass();
    expect(titles()).toEqual(['Newer', 'Other']);
  });
});

describe('after a failure', () => {
  type Member = 'create' | 'createOnce' | 'update' | 'remove';
  const CALLS: Record<Member, (api: NotesApi) => Observable<unknown>> = {
    create: (api) => api.create({ id: undefined, title: 'New' }),
    createOnce: (api) => api.createOnce({ id: undefined, title: 'New' }),
    update: (api) => api.update(1, { title: 'New' }),
    remove: (api) => api.remove(1),
  };
  const rows: [Member, Fate, string | undefined][] = [
    ...([401, 408, 429, 503] as Fate[]).map((fate): [Member, Fate, undefined] => ['create', fate, undefined]),
    ...([500, 502, 504] as Fate[]).map((fate): [Member, Fate, string] => ['create', fate, `unsure ${fate}`]),
    ...(['unanswered', 500, 504] as Fate[]).map((fate): [Member, Fate, undefined] => ['createOnce', fate, undefined]),
    ['create', 'unanswered', 'unsure 0'],
    ['create', 409, 'refused 409'],
    ['update', 'unanswered', undefined],
    ['update', 502, undefined],
    ['update', 500, 'refused 500'],
    ['remove', 'unanswered', undefined],
  ];
  // The app's interceptor hides the status, or the whole failure.
  const hiding: HttpInterceptorFn[] = [
    (request, next) => next(request).pipe(catchError(() => throwError(() => new Error('Something went wrong')))),
    (request, next) => next(request).pipe(catchError(() => EMPTY)),
  ];

  it.each(rows)('%s with %s ends as %s, whatever an interceptor makes of that', async (member, fate, failure) => {
    for (const interceptors of [[], [hiding[0]], [hiding[1]]]) {
      newBrowser();
      const { server } = Object.assign(world, { server: new NotesServer() });
      for (const fates of Object.values<Fate[]>(server.fates)) fates.push(fate);
      const tab = await world.reload({ interceptors });
      watch(CALLS[member](tab.api)).leave();
      await pass(5000);
      expect([tab.failures(), tab.outbox.waiting()]).toEqual([failure ? [failure] : [], []]);
      expect(server.writes.length).toBe(failure ? 1 : 2);
      if (member.startsWith('create') && !failure) expect(titles()).toEqual(['First of ann', 'New']);
    }
  });

  it('obeys Retry-After, also across a reload', async () => {
    world.server.fates['PUT'].push({ status: 429, headers: { 'Retry-After': '60' } });
    watch((await world.open()).api.update(1, { title: 'New' }));
    await world.reload();
    setOnLine(true);
    await pass(58_000);
    expect(world.server.writes).toHaveLength(1);
    await pass(3000);
    expect(titles()).toEqual(['New']);
  });

  it('is not held up for ever by a 500, or by a request that hangs', async () => {
    world.server.fates['POST'].push(500, 500, 500, 500, 500, 'held');
    const tab = await world.open();
    for (const member of ['createOnce', 'create', 'update'] as const) watch(CALLS[member](tab.api)).leave();
    await pass(400_000);
    expect([tab.failures(), titles()]).toEqual([['unsure 500', 'unsure 0'], ['New']]);
  });

  it.each([
    ['create', ['unsure The page was closed while it was being sent.']],
    ['createOnce', []],
  ] as const)('%s is applied once if the page closes in the middle', async (member, failures) => {
    world.server.fates['POST'].push('held');
    watch(CALLS[member]((await world.open()).api));
    await pass();
    const tab = await world.reload();
    world.server.writes[0].end();
    await pass();
    expect([tab.failures(), titles()]).toEqual([failures, ['First of ann', 'New']]);
  });

  it('sets aside what depends on a refused write, sends the rest, and brings all back with retry', async () => {
    setOnLine(false);
    const tab = await world.open();
    const id = tab.outbox.tempId();
    for (const call of [
      tab.api.create({ id, title: '' }),
      tab.api.update(id, { title: 'B' }),
      tab.api.remove(id),
      CALLS.create(tab.api),
    ]) {
      watch(call).leave();
    }
    const read = watch(tab.api.find(id));
    world.server.fates['POST'].push(422);
    setOnLine(true);
    await pass();
    const held = 'refused It depends on NotesApi.create, which was set aside.';
    expect([tab.failures(), titles()]).toEqual([
      ['refused 422', held, held],
      ['First of ann', 'New'],
    ]);
    expect(read.error).toEqual(grappaError('argument', 'an item that was not created'));

    await tab.outbox.retry(tab.outbox.failed()[0].id, [{ id, title: 'A' }]);
    await pass();
    expect([tab.failures(), world.server.lines.slice(2)]).toEqual([
      [],
      ['POST /api/notes', 'PUT /api/notes/3', 'DELETE /api/notes/3'],
    ]);
  });

  it.each(['update', 'patchNow'] as const)('never puts an older write over a newer %s unasked', async (member) => {
    world.server.fates['PUT'].push(409);
    const { api, outbox } = await world.open();
    watch(api.update(1, { title: 'Older' })).leave();
    await pass();
    watch(api[member](1, { title: 'Newer' }));
    await pass();
    const [{ id, args, isOvertaken }] = outbox.failed();
    await expect(outbox.retry(id)).rejects.toEqual(grappaError('argument', 'A newer write has gone to this URL'));
    await pass();
    expect([isOvertaken, titles()]).toEqual([true, ['Newer']]);
    await outbox.retry(id, args);
    await pass();
    expect([titles(), outbox.failed(), outbox.waiting()]).toEqual([['Older'], [], []]);
  });

  it('discards a write, with its change and its caller, and sends no temporary id of it', async () => {
    const tab = await world.open();
    const list = tab.read(() => tab.api.list());
    await pass();
    setOnLine(false);
    const id = tab.outbox.tempId();
    const call = watch(tab.api.update(1, { title: 'Unwanted' }));
    watch(tab.api.create({ id, title: 'Unwanted' }));
    watch(tab.api.remove(id)).leave();
    for (const entry of tab.outbox.waiting().slice(0, 2)) await tab.outbox.discard(entry.id);
    expect([titles(list.value()), call.error]).toEqual([['First of ann'], grappaError('aborted', 'discarded')]);
    setOnLine(true);
    await pass();
    expect([world.server.writes, tab.failures()]).toEqual([
      [],
      [expect.stringContaining('an item that was not created')],
    ]);
  });
});

describe.each([true, false])('in several tabs, with Web Locks %s', (hasLocks) => {
  beforeEach(() => newBrowser({ hasLocks }));

  it('one sends, and each caller gets its own answer', async () => {
    world.server.usualFate = 'held';
    const tabs = [await world.open(), await world.open()];
    const calls = tabs.map(({ api }, index) => watch(api.update(1, { title: `Tab ${index}` })));
    await pass(5000);
    expect([world.server.writes.length, tabs.map(({ outbox }) => outbox.waiting().length)]).toEqual([1, [2, 2]]);
    world.server.writes[0].end();
    await pass();
    world.server.writes[1].end();
    await pass();
    expect(calls.map(({ values }) => titles(values))).toEqual([['Tab 0'], ['Tab 1']]);
  });

  it('another goes on when the sender closes', async () => {
    world.server.fates['PUT'].push('held');
    const [sender, other] = [await world.open(), await world.open()];
    watch(sender.api.update(1, { title: 'A' }));
    await pass();
    const call = watch(other.api.update(1, { title: 'B' }));
    sender.close();
    await pass(15_000);
    expect([call.done, titles(), world.server.writes.length]).toEqual([true, ['B'], 3]);
  });

  it("a change of user in one pauses the other, and only a write's own user sees and sends it", async () => {
    setOnLine(false);
    const [first, second] = [await world.open(), await world.open()];
    watch(first.api.update(1, { title: 'Of ann' }));
    second.user.set((world.server.cookie = 'bob'));
    await pass();
    setOnLine(true);
    await pass(60_000);
    expect([world.server.writes, second.outbox.waiting(), first.outbox.waiting().length]).toEqual([[], [], 1]);
    second.user.set((world.server.cookie = 'ann'));
    await pass(3000);
    expect(world.server.writes.map(({ user }) => user)).toEqual(['ann']);
  });
});

it('does not go as the next user from an interceptor that has waited', async () => {
  const slow: HttpInterceptorFn = (request, next) => timer(1000).pipe(switchMap(() => next(request)));
  const tab = await world.open({ interceptors: [slow] });
  watch(tab.api.create({ id: undefined, title: 'Of ann' }));
  await pass();
  tab.user.set((world.server.cookie = 'bob'));
  await pass(5000);
  expect(world.server.writes).toEqual([]);
  tab.user.set((world.server.cookie = 'ann'));
  await pass(5000);
  expect(titles()).toEqual(['First of ann', 'Of ann']);
});

describe('beside other features', () => {
  const seen: string[] = [];
  beforeEach(() => (seen.length = 0));

  @RestClient('/api')
  @Live()
  @Retry()
  @OnError(() => void seen.push('error'))
  @OnSuccess((_, __, { member }) => void seen.push(member))
  class Busy {
    @GET('/notes') list(): Observable<Note[]> {
      return endpoint();
    }

    @PUT('/notes/1')
    @Debounce(500)
    @Timeout(3000)
    @Fallback('Fallback')
    @Queued({
      optimistic(patch, note) {
        patch(this.list, () => [note]);
      },
    })
    save(note: Note): Observable<unknown> {
      return endpoint(note);
    }

    @POST('/notes', { promise: true })
    @Unwrap({ success: (body) => body.ok })
    @Queued({ creates: 'id' })
    add!: (note: Note) => Promise<Note>;
  }

  it('is stored after pacing, and its sends skip pacing, Retry and OnError', async () => {
    world.server.fates['PUT'].push(503, 'held');
    const { api, outbox } = await world.open({ client: Busy });
    const calls = ['A', 'B'].map((title) => watch(api.save({ id: 1, title })));
    expect(outbox.waiting()).toEqual([]);
    await pass(900);
    expect([outbox.waiting().length, world.server.writes.length]).toEqual([1, 1]);
    await pass(10_000);
    expect([calls.map(({ values }) => titles(values as Note[])), world.server.writes.length, seen]).toEqual([
      [[], ['B']],
      3,
      ['save'],
    ]);
  });

  it('does not replace a newer write that waits under Debounce', async () => {
    setOnLine(false);
    const { api } = await world.open({ client: Busy });
    watch(api.save({ id: 1, title: 'Older' }));
    await pass(1000);
    watch(api.save({ id: 1, title: 'Newer' }));
    setOnLine(true);
    await pass(1000);
    expect(world.server.writes.map(({ request }) => request.body.title)).toEqual(['Older', 'Newer']);
  });

  it('patches an endpoint that is a method after a reload, and then runs OnSuccess for the send', async () => {
    world.server.fates['PUT'].push(503, 'held');
    watch((await world.open({ client: Busy })).api.save({ id: 1, title: 'Mine' }));
    await pass(600);
    const tab = await world.reload({ client: Busy });
    const list = tab.read(() => tab.api.list());
    await pass(2000);
    expect(titles(list.value())).toEqual(['Mine']);
    world.server.writes[1].end();
    await pass();
    expect(seen.filter((member) => member === 'save')).toHaveLength(1);
  });

  it("is refused with the caller's Fallback, and never with a send's", async () => {
    world.server.fates['PUT'].push(400, 400);
    const tab = await world.open({ client: Busy });
    const call = watch(tab.api.save({ id: 1, title: 'A' }));
    await pass(1000);
    setOnLine(false);
    watch(tab.api.save({ id: 1, title: 'B' }));
    await pass(1000);
    const next = await world.reload({ client: Busy });
    setOnLine(true);
    await pass();
    expect([call.values, next.failures()]).toEqual([['Fallback'], ['refused 400']]);
  });

  it("takes the id out of an envelope, and an envelope's refusal for one", async () => {
    world.server.fates['POST'].push(
      { status: 200, body: { ok: true, data: { id: 9 } } },
      { status: 200, body: { ok: false } },
    );
    const tab = await world.open({ client: Busy });
    const id = tab.outbox.tempId();
    const added = tab.api.add({ id, title: 'A' });
    await pass();
    expect([await added, await stored('ids')]).toMatchObject([{ id: 9 }, [{ temporary: id, real: 9 }]]);
    setOnLine(false);
    void tab.api.add({ id: 1, title: 'B' });
    const next = await world.reload({ client: Busy });
    setOnLine(true);
    await pass();
    expect(next.outbox.failed()).toMatchObject([{ reason: 'refused', failure: { body: { ok: false } } }]);
  });

  it('works for a generated client, with files and dates', async () => {
    @RestClient('/api')
    class Generated {
      @POST('/notes', { bodyType: 'multipart' }) @Fields({ body: 'body' }) add!: (input: {
        body: object;
      }) => Observable<Note>;
    }
    const options = {
      client: Generated,
      providers: [provideGrappa({ use: [ForEndpoint(Generated, 'add', Queued({ creates: 'id' }))] })],
    };
    setOnLine(false);
    const { api, outbox } = await world.open(options);
    watch(api.add({ body: { id: outbox.tempId(), day: new Date(0), file: new File(['a'], 'a.txt') } }));
    await world.reload(options);
    setOnLine(true);
    await pass();
    const form: FormData = world.server.writes[0].request.body;
    expect([form.has('id'), form.get('day'), (form.get('file') as File).name]).toEqual([
      false,
      '1970-01-01T00:00:00.000Z',
      'a.txt',
    ]);
  });
});

describe('a later release of the app', () => {
  const releaseWith = (baseUrl: string, template = '/notes/{0}') => {
    @RestClient(baseUrl)
    class Renamed {
      @PUT(template) @Queued() update!: (id: number, note: object) => Observable<Note>;
    }
    return Renamed;
  };
  const after = async (...clients: any[]) => {
    setOnLine(false);
    watch((await world.open()).api.update(1, { title: 'New' }));
    const tab = await world.reload({ client: clients[0], clients, providers: clients, version: 2 });
    setOnLine(true);
    await pass();
    return [tab.failures(), world.server.lines];
  };

  it('sends the write through a class with another name, and through no other of its kind', async () => {
    expect(await after(releaseWith('/other'), releaseWith('/api'))).toEqual([[], ['PUT /api/notes/1']]);
  });

  it('sets it aside if its endpoint is gone', async () => {
    expect(await after(releaseWith('/api', '/memos/{0}'))).toEqual([
      ['refused The app no longer has its endpoint.'],
      [],
    ]);
  });

  it('sets it aside if its endpoint builds another path', async () => {
    expect(await after(releaseWith('/v2'))).toEqual([['refused Its endpoint now builds PUT /v2/notes/1.'], []]);
  });
});

describe('fails at once', () => {
  class Model {
    title = 'A';
  }

  it('without provideOffline', () => {
    expect(watch(make(NotesApi).remove(1)).error).toEqual(grappaError('setup', 'needs provideOffline()'));
  });

  it('for a client that is not listed', async () => {
    expect(watch((await world.open({ clients: [] })).api.remove(1)).error).toEqual(
      grappaError('setup', 'does not list its class'),
    );
  });

  it.each([
    [new Model(), 'an instance of Model'],
    [{ title: 'A', tags: [new Set()] }, 'an instance of Set'],
    [{ title: 'A', toJSON: () => ({}) }, 'a function'],
  ])('for an argument that cannot be stored: %#', async (note, what) => {
    const { api, outbox } = await world.open();
    expect(watch(api.update(1, note)).error).toEqual(
      grappaError('argument', `argument 1 cannot be stored, as it has ${what}`),
    );
    expect(outbox.waiting()).toEqual([]);
  });

  it('for a view whose header a send would lack', async () => {
    const view = withOptions((await world.open()).api, { headers: { 'If-Match': '"1"' } });
    expect(watch(view.remove(1)).error).toEqual(grappaError('argument', 'the headers of withOptions cannot be stored'));
  });

  it('on a class, and on a read', async () => {
    @RestClient('/api')
    @Queued()
    class Wrong {
      @POST('/notes') add!: () => Observable<Note>;
      @GET('/notes') @Queued() list!: () => Observable<Note>;
    }
    const { api } = await world.open({ client: Wrong });
    expect([watch(api.add()).error, watch(api.list()).error]).toEqual([
      grappaError('declaration', 'not on a member'),
      grappaError('declaration', 'use Persisted'),
    ]);
  });
});
