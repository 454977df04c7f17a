import { mocked } from '@test/mocked';
import { collection, defaultRoutes, MockRoutes, reply } from 'ngx-grappa/fake';
import { firstValueFrom } from 'rxjs';

function backend(...routes: MockRoutes[]) {
  const { mock, http } = mocked({ routes });
  const send = (line: string, body?: unknown, headers?: Record<string, string>): Promise<any> => {
    const [method, url] = line.split(' ');
    return firstValueFrom(http.request(method, url, { body, headers })).catch((error) => error.status ?? error.message);
  };
  return { mock, send };
}

describe('a collection', () => {
  it('never gives a key twice, and keeps a free one of the client', async () => {
    const { send } = backend(collection('/a', { seed: [{ n: 1 }, { id: 1 }, { id: 7 }] }));
    expect(await send('GET /a')).toEqual([{ n: 1, id: 8 }, { id: 1 }, { id: 7 }]);
    await send('DELETE /a/8');
    const created = [];
    for (const id of [undefined, 0, 7, 20, null]) created.push((await send('POST /a', { id })).id);
    expect(created).toEqual([9, 10, 11, 20, 21]);
  });

  it('has keys of text where its seed has, and any text may be one', async () => {
    const { send } = backend(
      collection('/a/', { key: 'the-slug', seed: [{ 'the-slug': 'a/b ü' }, { 'the-slug': '__proto__' }] }),
    );
    expect(await send(`GET /a/${encodeURIComponent('a/b ü')}/`)).toEqual({ 'the-slug': 'a/b ü' });
    expect([await send('DELETE /a/__proto__/'), await send('GET /a/constructor/')]).toEqual([null, 404]);
    expect(await send('POST /a/', {})).toEqual({ 'the-slug': '00000000-0000-4000-8000-000000000001' });
  });

  it('lets `remove` refuse a delete, also after a wait', async () => {
    const remove = async ({ id }: { id: number }) => id === 1 && reply(403);
    const { send } = backend(collection('/a', { seed: [{ id: 1 }, { id: 2 }], remove }));
    expect([await send('DELETE /a/1'), await send('DELETE /a/2'), await send('DELETE /a/2')]).toEqual([403, null, 404]);
    expect(await send('GET /a')).toEqual([{ id: 1 }]);
  });

  it('has a list for each parent', async () => {
    const { send, mock } = backend(collection('/orders/:id/notes', { seed: ({ id }) => [{ id: 1, order: id }] }));
    await send('POST /orders/7/notes', { text: 'a' });
    await send('DELETE /orders/8/notes/1');
    expect(mock.items('/orders/7/notes')).toEqual([
      { id: 1, order: '7' },
      { id: 2, text: 'a' },
    ]);
    expect(mock.items('/orders/8/notes/')).toEqual([]);
    expect(() => mock.items('/orders/:id/notes')).toThrow('has a variable');
    expect(() => mock.items('/notes')).toThrow('no collection has the path /notes. There are /orders/:id/notes.');
  });

  it('shares nothing with its seed, another test bed, or what it gives out', async () => {
    const seed = [{ id: 1, tags: ['a'], at: new Date(0) }];
    const routes = collection('/a', { seed, list: (items) => items.map((item) => (item.tags.push('listed'), item)) });
    const first = backend(routes);
    await first.send('GET /a');
    first.mock.items('/a')[0].tags.push('read');
    expect(first.mock.items('/a')[0].tags).toEqual(['a']);
    await first.send('PATCH /a/1', { tags: [] });
    expect(backend(routes).mock.items('/a')).toEqual([{ id: 1, tags: ['a'], at: '1970-01-01T00:00:00.000Z' }]);
    expect(seed[0].tags).toEqual(['a']);
  });

  it("adds the server's fields, or lets create refuse", async () => {
    const create = async (body: any) => (body.name ? { role: 'reader' } : reply(422));
    const { send, mock } = backend(collection('/a', { create }));
    expect([await send('POST /a', { name: 'n', role: 'admin' }), await send('POST /a', {})]).toEqual([
      { id: 1, name: 'n', role: 'reader' },
      422,
    ]);
    expect(mock.items('/a')).toHaveLength(1);
  });

  it('goes inside the fields only for a merge patch', async () => {
    const { send } = backend(collection('/a', { seed: [{ id: 1, a: { b: 1, c: 2 } }] }));
    const type = { 'Content-Type': 'application/merge-patch+json' };
    expect(await send('PATCH /a/1', { a: { b: null, d: 3 } }, type)).toEqual({ id: 1, a: { c: 2, d: 3 } });
    expect(await send('PATCH /a/1', { a: { b: null } })).toEqual({ id: 1, a: { b: null } });
    expect(await send('PATCH /a/1', [{ op: 'add' }])).toBe(400);
  });

  it("loses to the user's routes and to another operation's default, in any order", async () => {
    const defaults = defaultRoutes({ 'GET /a/{key}': [200, 'default'], 'GET /a/stats': [200, 'stats'] });
    const { send } = backend(defaults, collection('/a', { seed: [{ id: 1 }, { id: 2 }] }), collection('/a/old'), {
      'GET /*/2': 'own',
    });
    const answers = await Promise.all(['1', '2', 'stats', 'old'].map((last) => send(`GET /a/${last}`)));
    expect(answers).toEqual([{ id: 1 }, 'own', 'stats', []]);
  });

  it('keeps the routes that came with it through a reset', async () => {
    const { send, mock } = backend(collection('/a'), { 'GET /me': 'me' });
    await send('POST /a', {});
    mock.add({ 'GET /me': 'other', 'GET /more': 1 }).resetHandlers();
    expect([await send('GET /me'), await send('GET /a'), await send('GET /more')]).toEqual([
      'me',
      [{ id: 1 }],
      expect.stringContaining('No mock'),
    ]);
  });

  it.each([
    [() => collection('GET /a'), 'needs the path of a list'],
    [() => collection('/a', [] as never), 'Pass it as { seed }'],
    [() => collection('/a', { seeds: [] } as never), '"seeds" is no option'],
    [() => collection('/a', { seed: [1] as never }), 'no list of objects'],
    [() => backend(collection('/a', { seed: [{ id: 1 }, { id: 1 }] })).mock.items('/a'), 'two items whose id is 1'],
    [() => backend(collection as never), 'a function. Call it'],
  ])('refuses a mistake: %#', (act, message) => expect(act).toThrow(message));
});
