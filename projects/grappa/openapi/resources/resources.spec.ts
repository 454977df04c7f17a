/** @jest-environment node */
import { crud, FLAG, inPath, inQuery, INTEGER, json, listOf, openapi, record, ref, TEXT } from '@test/documents';
import { useServe } from '@test/served';

const { serve, project } = useServe();
const id = { ...INTEGER, readOnly: true };
const TIME = { ...TEXT, format: 'date-time', readOnly: true };
const gives = (type: string) => ({ responses: { 200: json(ref(type)) } });
const takes = (properties: object) => ({ requestBody: json(record(properties)) });
const valuesOf = (items: any[], name: string) => items.map((item) => item[name]);
const served = async (routes: Record<string, object>, schemas: object, ...args: string[]) =>
  (await serve(openapi(routes, schemas), '--samples', '4', ...args)).send;

describe('kinds of resource', () => {
  const Note = record({ id, postId: INTEGER, text: TEXT });

  it('remembers a list that has only GET and POST', async () => {
    const { 'GET /notes': list, 'POST /notes': add } = crud('/notes/{id}', 'Note');
    const send = await served({ 'GET /notes': list, 'POST /notes': add }, { Note });
    await send('POST /notes', { text: 'Mine' });
    expect((await send('GET /notes')).slice(3)).toMatchObject([{ id: 4 }, { id: 5, text: 'Mine' }]);
  });

  it('keeps the items of a shallow route under their parent, and at their own path', async () => {
    const nested = crud('/posts/{postId}/notes/{id}', 'Note');
    const own = crud('/notes/{id}', 'Note');
    const pick = (routes: object, ending: RegExp) => Object.entries(routes).filter(([route]) => ending.test(route));
    const send = await served(Object.fromEntries([...pick(nested, /notes$/), ...pick(own, /\}$/)]), { Note });
    const note = await send('POST /posts/70/notes', { text: 'Mine' });
    expect(note).toEqual({ id: 5, postId: 70, text: 'Mine' });
    expect([await send('GET /posts/70/notes'), await send('GET /posts/71/notes')]).toEqual([[note], []]);
    expect(await send('GET /notes/5')).toEqual(note);
    await send('DELETE /notes/5');
    expect(await send('GET /posts/70/notes')).toEqual([]);
  });

  it.each(['PUT', 'PATCH'])('remembers one object with GET and %s, for each parent', async (method) => {
    const path = '/teams/{team}/settings';
    const routes = {
      [`parameters ${path}`]: [inPath('team')],
      [`GET ${path}`]: gives('Settings'),
      [`${method} ${path}`]: { ...gives('Settings'), requestBody: json(ref('Settings')) },
    };
    const send = await served(routes, { Settings: record({ theme: TEXT }) });
    expect(await send(`${method} /teams/1/settings`, { theme: 'Dark' })).toEqual({ theme: 'Dark' });
    expect(await send('GET /teams/1/settings')).toEqual({ theme: 'Dark' });
    expect((await send('GET /teams/2/settings')).theme).not.toBe('Dark');
  });

  it('reads past a suffix', async () => {
    const send = await served(crud('/notes/{id}.json', 'Note'), { Note });
    await send('POST /notes.json', { text: 'Mine' });
    expect(await send('GET /notes/5.json')).toMatchObject({ text: 'Mine' });
  });

  it('shows the same items in another list of their type, also by a search that is a POST', async () => {
    const responses = { 200: json(listOf(ref('Note'))) };
    const routes = {
      ...crud('/notes/{id}', 'Note'),
      'GET /notes/latest': { responses },
      'POST /notes/search': { responses },
    };
    const send = await served(routes, { Note });
    await send('DELETE /notes/2');
    expect(valuesOf(await send('GET /notes/latest'), 'id')).toEqual([1, 3, 4]);
    expect(valuesOf(await send('POST /notes/search'), 'id')).toEqual([1, 3, 4]);
  });
});

describe('keys', () => {
  it.each([
    ['orderId', 'id', { customerId: INTEGER, orderId: id }],
    ['number', 'index', { id, index: TEXT, number: id }],
    ['number', 'order_number', { id, number: id }],
    ['iid', 'order_iid', { id, iid: id }],
  ])('finds %s under {%s}', async (key, variable, properties) => {
    const send = await served(crud(`/orders/{${variable}}`, 'Order'), {
      Order: record({ ...properties, title: TEXT }),
    });
    const order = await send('POST /orders', { title: 'Mine' });
    expect(order[key]).toBe(5);
    expect(await send('GET /orders/5')).toEqual(order);
  });

  it('finds metadata.name, and refuses a name that is taken', async () => {
    const Pod = record({ metadata: record({ name: TEXT, uid: { ...TEXT, format: 'uuid' } }) });
    const send = await served(crud('/pods/{name}', 'Pod', { key: TEXT }), { Pod });
    const pod = await send('POST /pods', { metadata: { name: 'web' } });
    expect([await send('GET /pods/web'), await send('POST /pods', pod)]).toEqual([pod, 409]);
    const all = valuesOf(await send('GET /pods'), 'metadata');
    expect(new Set(valuesOf(all, 'uid')).size).toBe(5);
    for (const { name } of all) expect(name).toMatch(/^[a-z\d-]+$/);
  });

  it('gives each item its own id where the URL has a slug', async () => {
    const send = await served(crud('/posts/{slug}', 'Post', { key: TEXT }), { Post: record({ id, slug: TEXT }, 'id') });
    for (const slug of ['a', 'b']) await send('POST /posts', { slug });
    expect(valuesOf(await send('GET /posts'), 'id')).toEqual([1, 2, 3, 4, 5, 6]);
  });

  it('takes any other key from the config file, and names a wrong one', async () => {
    const document = openapi(crud('/coupons/{code}', 'Coupon', { key: TEXT }), {
      Coupon: record({ id, voucher: TEXT }),
    });
    const { send } = await serve(document, '--keys', '/coupons=voucher');
    await send('POST /coupons', { voucher: 'FREE' });
    expect(await send('GET /coupons/FREE')).toMatchObject({ voucher: 'FREE' });

    const generate = (keys: object) => {
      project.write('ngx-grappa.config.json', { apis: [{ input: 'openapi.yaml', fake: true, keys }] });
      return project.run('generate');
    };
    expect((await generate({ '/coupons': 'voucher' })).out).toContain('/coupons, by voucher');
    expect((await generate({ '/coupons': 'vocher' })).err).toContain('no such text or number. Did you mean "voucher"?');
    expect((await generate({ '/coupon': 'voucher' })).err).toContain('no list of the document. Did you mean /coupons?');
  });
});

describe('relations', () => {
  const User = record({ id: { ...TEXT, format: 'uuid', readOnly: true }, name: TEXT }, 'id');
  const Project = record({ id, name: TEXT }, 'id');
  const Task = record({
    id,
    project_id: INTEGER,
    project: { allOf: [ref('Project')], readOnly: true },
    owner: ref('User'),
    reviewerIds: listOf({ ...TEXT, format: 'uuid' }),
    parentId: { ...INTEGER, nullable: true },
    projectUrl: { ...TEXT, format: 'uri' },
  });
  const routes = {
    ...crud('/users/{id}', 'User', { key: TEXT }),
    ...crud('/projects/{id}', 'Project'),
    ...crud('/tasks/{id}', 'Task'),
    'GET /projects/{id}/tasks': { responses: { 200: json(listOf(ref('Task'))) }, parameters: [inPath('id')] },
  };

  it('point at samples that exist', async () => {
    const { send } = await serve(openapi(routes, { User, Project, Task }));
    const tasks = await send('GET /tasks');
    expect(tasks).toHaveLength(25);
    for (const task of tasks) {
      expect(await send(`GET /projects/${task.project_id}`)).toEqual(task.project);
      expect(await send(`GET /users/${task.owner.id}`)).toEqual(task.owner);
      expect(await send(`GET /users/${task.reviewerIds[0]}`)).toMatchObject({ id: task.reviewerIds[0] });
      expect(task.parentId ?? 0).toBeLessThan(task.id);
    }
    expect(await send('GET /projects/2/tasks')).toEqual(tasks.filter((task: any) => task.project_id === 2));
  });

  it('embed the item whose key a write names', async () => {
    const send = await served(routes, { User, Project, Task });
    const project = await send('POST /projects', { name: 'Mine' });
    expect(await send('POST /tasks', { project_id: project.id })).toMatchObject({ project, reviewerIds: [] });
    expect(await send('PATCH /tasks/1', { project_id: project.id })).toMatchObject({ project });
  });
});

describe('items', () => {
  it('look real, by the names and formats of their properties', async () => {
    const properties = {
      id,
      firstName: TEXT,
      name: TEXT,
      email: TEXT,
      created_at: TEXT,
      updatedAt: TEXT,
      avatarUrl: TEXT,
    };
    const send = await served(crud('/users/{id}', 'User'), {
      User: record({ ...properties, city: { ...TEXT, maxLength: 2 } }),
    });
    const users = await send('GET /users');
    expect(new Set(valuesOf(users, 'name')).size).toBe(4);
    for (const user of users) {
      expect(user.name).toMatch(new RegExp(`^${user.firstName} [A-Z]`));
      expect(user.email).toMatch(/^\S+@example\.\w+$/);
      expect(Date.parse(user.created_at)).toBeLessThan(Date.parse(user.updatedAt));
      expect(user.avatarUrl).toMatch(/^data:image/);
      expect(user.city.length).toBeLessThanOrEqual(2);
    }
  });

  it('have what was sent, the defaults, a key and times when they are new, and nothing of a sample', async () => {
    const own = (schema: object) => ({ ...schema, readOnly: true });
    const properties = {
      id,
      title: TEXT,
      visibility: own({ ...TEXT, default: 'private' }),
      photos: own(listOf(record({ url: TEXT }))),
      archived: own(FLAG),
      views: own(INTEGER),
      deletedAt: { ...TIME, nullable: true },
      createdAt: TIME,
    };
    const send = await served(crud('/albums/{id}', 'Album'), { Album: record(properties, ...Object.keys(properties)) });
    const before = Date.now();
    const { createdAt, ...album } = await send('POST /albums', { title: 'Mine' });
    expect(album).toEqual({
      id: 5,
      title: 'Mine',
      visibility: 'private',
      photos: [],
      archived: false,
      views: 0,
      deletedAt: null,
    });
    expect(Date.parse(createdAt)).toBeGreaterThanOrEqual(before);
  });

  it("fail with a body whose times fit the document's format", async () => {
    const routes = crud('/pets/{id}', 'Pet');
    const Problem = record({ at: TIME, trace: { ...TEXT, format: 'uuid' }, message: TEXT }, 'at', 'trace');
    routes['GET /pets/{id}'] = { responses: { 200: json(ref('Pet')), 404: json(Problem) } as any };
    const { request } = await serve(openapi(routes, { Pet: record({ id }) }));
    expect(await (await request('GET /pets/99')).json()).toEqual({
      at: expect.stringMatching(/^\d{4}-.*Z$/),
      trace: expect.stringMatching(/^[\da-f-]{36}$/),
      message: 'There is no item at /pets/99.',
    });
  });
});

describe('lists', () => {
  const state = { ...TEXT, enum: ['open', 'closed'] };
  const Bug = record({
    id,
    title: TEXT,
    state,
    urgent: FLAG,
    size: { enum: ['S', 'L'] },
    tags: listOf(TEXT),
    author: record({ id: INTEGER, login: TEXT }),
  });
  const bugs = [
    { title: 'Pear tree', state: 'open', urgent: true, size: 'S', tags: ['a'], author: { id: 1, login: 'ada' } },
    { title: 'apple', state: 'closed', urgent: false, size: 'L', tags: ['a', 'b'], author: { id: 2, login: 'bo' } },
    { title: 'Plum tree', state: 'open', urgent: false, size: 'L', tags: [], author: { id: 2, login: 'bo' } },
  ];
  const direction = { ...TEXT, enum: ['asc', 'desc'] };

  it.each<[string, object[], number[]]>([
    ['state=closed', [state], [2]],
    ['state=all', [{ ...TEXT, enum: ['open', 'closed', 'all'] }], [1, 2, 3]],
    ['state=', [TEXT], [1, 2, 3]],
    ['urgent=false&state=open', [FLAG, state], [3]],
    ['filter[state]=open', [TEXT], [1, 3]],
    ['size=L', [{ enum: ['S', 'L'] }], [2, 3]],
    ['tag=b', [TEXT], [2]],
    ['ids=1&ids=3', [listOf(INTEGER)], [1, 3]],
    ['author=ada', [TEXT], [1]],
    ['author_id=2', [INTEGER], [2, 3]],
    ['q=TREE+p', [TEXT], [1, 3]],
    ['search=.*', [TEXT], []],
    ['after=2000-01-01', [TEXT], [1, 2, 3]],
    ['sort=title', [TEXT], [2, 1, 3]],
    ['sort=title,desc', [TEXT], [3, 1, 2]],
    ['ordering=state,-id', [TEXT], [2, 3, 1]],
    ['sortBy=title&order=desc', [TEXT, direction], [3, 1, 2]],
    ['sort=TITLE', [{ enum: ['TITLE'] }], [2, 1, 3]],
    ['order[title]=desc', [direction], [3, 1, 2]],
    ['$orderby=title+desc', [TEXT], [3, 1, 2]],
    ['sort=-id&limit=1&offset=1', [TEXT, INTEGER, INTEGER], [2]],
  ])('answer %s', async (search, schemas, ids) => {
    const query = [...new Set(new URLSearchParams(search).keys())].map((name, index) => inQuery(name, schemas[index]));
    const send = await served(crud('/bugs/{id}', 'Bug', { query }), { Bug }, '--samples', '0');
    for (const bug of bugs) await send('POST /bugs', bug);
    expect(valuesOf(await send(`GET /bugs?${search}`), 'id')).toEqual(ids);
  });

  it('send the total and the links that the document puts in headers', async () => {
    const routes: any = crud('/bugs/{id}', 'Bug', {
      query: [inQuery('page'), inQuery('per_page'), inQuery('state', state)],
    });
    routes['GET /bugs'].responses[200].headers = { 'X-Total-Count': { schema: INTEGER }, Link: { schema: TEXT } };
    const { request, url } = await serve(openapi(routes, { Bug }));
    const { headers } = await request('GET /bugs?state=open&per_page=10');
    expect(headers.get('X-Total-Count')).toBe('13');
    expect(headers.get('Link')).toContain(`<${url}/bugs?state=open&per_page=10&page=2>; rel="next"`);
  });
});

describe('changes', () => {
  const Ticket = record(
    {
      id,
      text: TEXT,
      status: { enum: ['open', 'closed'] },
      isArchived: FLAG,
      votes: INTEGER,
      extra: record({ a: TEXT, b: TEXT }),
    },
    'text',
  );
  const routes = crud('/tickets/{id}', 'Ticket');
  const patchedBy = (type: string, schema: object) => ({
    ...routes,
    'PATCH /tickets/{id}': { ...gives('Ticket'), requestBody: { content: { [type]: { schema } } } },
  });

  it('apply a merge patch, which may leave out what is required', async () => {
    const type = 'application/merge-patch+json';
    const send = await served(patchedBy(type, ref('Ticket')), { Ticket });
    await send('POST /tickets', { text: 'Mine', extra: { a: '1', b: '2' } });
    const ticket = await send('PATCH /tickets/5', { extra: { a: null } }, { 'Content-Type': type });
    expect([ticket.text, ticket.extra]).toEqual(['Mine', { b: '2' }]);
  });

  it('apply a JSON Patch whole, or not at all', async () => {
    const type = 'application/json-patch+json';
    const send = await served(patchedBy(type, listOf({ type: 'object' })), { Ticket });
    const patch = (...operations: object[]) => send('PATCH /tickets/1', operations, { 'Content-Type': type });
    const rename = (value: unknown) => ({ op: 'replace', path: '/text', value });
    expect(await patch(rename('New'))).toMatchObject({ id: 1, text: 'New' });
    expect(await patch(rename('Lost'), { op: 'test', path: '/id', value: 2 })).toBe(400);
    expect(await patch(rename(5))).toBe(400);
    await patch({ op: 'add', path: '/__proto__/polluted', value: true });
    expect([(await send('GET /tickets/1')).text, ({} as any).polluted]).toEqual(['New', undefined]);
  });

  it('act on the item of the path', async () => {
    const act = (more: object = gives('Ticket')) => ({ parameters: [inPath('id')], ...more });
    const acts = {
      'POST /tickets/{id}/close': act({ ...gives('Ticket'), ...takes({ text: TEXT, reason: TEXT }) }),
      'POST /tickets/{id}/reopen': act(),
      'PUT /tickets/{id}/archive': act(),
      'DELETE /tickets/{id}/archive': act(),
      'POST /tickets/{id}/votes': act(),
      'POST /tickets/{id}/comments': act({ ...takes({ text: TEXT }), responses: { 204: { description: '' } } }),
    };
    const send = await served({ ...routes, ...acts }, { Ticket });
    await send('POST /tickets', { text: 'Mine' });
    const closed = await send('POST /tickets/5/close', { text: 'Done', reason: 'Old' });
    expect(closed).toEqual({ id: 5, text: 'Done', status: 'closed', isArchived: false, votes: 0 });
    await send('POST /tickets/5/comments', { text: 'A comment' });
    expect(await send('GET /tickets/5')).toEqual(closed);
    expect((await send('POST /tickets/5/reopen')).status).toBe('open');
    expect((await send('PUT /tickets/5/archive')).isArchived).toBe(true);
    expect((await send('DELETE /tickets/5/archive')).isArchived).toBe(false);
    expect([(await send('POST /tickets/5/votes')).votes, (await send('POST /tickets/5/votes')).votes]).toEqual([1, 2]);
    expect(await send('POST /tickets/99/close', {})).toBe(404);
  });
});
