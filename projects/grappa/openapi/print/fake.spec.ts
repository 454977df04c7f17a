import { TestBed } from '@angular/core/testing';
import { inPath, inQuery, INTEGER, json, listOf, openapi, record, ref, TEXT, useProject } from '@test/documents';
import { load, typeErrors } from '@test/generated';
import { mocked } from '@test/mocked';
import { createFake, reply } from 'ngx-grappa/fake';
import { firstValueFrom } from 'rxjs';

const project = useProject();
const Order = record(
  {
    id: { ...INTEGER, readOnly: true },
    title: { ...TEXT, minLength: 2 },
    note: TEXT,
    secret: { ...TEXT, writeOnly: true },
    createdAt: { ...TEXT, format: 'date-time', readOnly: true },
  },
  'id',
  'title',
  'createdAt',
);
const Invalid = record({ detail: listOf(record({ loc: listOf({}), msg: TEXT, type: TEXT }, 'loc', 'msg', 'type')) });

function shop({
  page = listOf(ref('Order')) as object,
  query = [] as object[],
  item = Order as object,
  key = inPath('id'),
} = {}) {
  const [requestBody, one] = [{ ...json(ref('Order')), required: true }, json(ref('Order'))];
  const path = `/orders/{${key.name}}`;
  return openapi(
    {
      'GET /orders': { operationId: 'listOrders', parameters: query, responses: { 200: json(page) } },
      'POST /orders': { operationId: 'addOrder', requestBody, responses: { 201: one, 422: json(Invalid) } },
      'GET /orders/stats': { operationId: 'stats', responses: { 200: json({ ...INTEGER, example: 5 }) } },
      [`parameters ${path}`]: [key],
      [`GET ${path}`]: {
        operationId: 'getOrder',
        responses: { 200: one, 404: json(record({ code: INTEGER, message: TEXT }, 'code')) },
      },
      [`PUT ${path}`]: { operationId: 'putOrder', requestBody, responses: { 200: one } },
      [`DELETE ${path}`]: { operationId: 'removeOrder', responses: { 204: { description: '' } } },
    },
    { Order: item },
    { servers: [{ url: 'https://shop.example/v1' }] },
  );
}

async function fakeOf(document: object, seeds?: (generated: any) => object, ...args: string[]) {
  const generated = load(await project.clean(document, '--fake', ...args), ['./index', './fake', './contract']);
  const { mock, http } = mocked({ routes: generated.apiFake(seeds?.(generated)), contract: generated.apiContract });
  const send = (line: string, body?: unknown): Promise<any> =>
    firstValueFrom(http.request(line.split(' ')[0], `/v1${line.split(' ')[1]}`, { body })).catch(
      ({ status, error }) => [status, error],
    );
  return { ...generated, mock, send };
}

describe('apiFake', () => {
  it("starts with samples, remembers writes, and keeps the server's fields to itself", async () => {
    const { send, mock } = await fakeOf(shop());
    expect((await send('GET /orders')).map(({ id }: any) => id)).toEqual([1, 2, 3]);
    const createdAt = expect.stringMatching(/^\d{4}-\d\d-\d\dT/);
    expect(await send('POST /orders', { id: 50, title: 'Chairs', note: 'a', secret: 's' })).toEqual({
      id: 4,
      title: 'Chairs',
      note: 'a',
      createdAt,
    });
    expect(await send('PUT /orders/4', { title: 'Desks' })).toEqual({ id: 4, title: 'Desks', createdAt });
    await send('DELETE /orders/4');
    expect(await send('GET /orders/4')).toEqual([404, { code: 0, message: 'There is no item at /v1/orders/4.' }]);
    expect(await send('GET /orders/stats')).toBe(5);
    mock.verify();
  });

  it("refuses a request that breaks the schema with the operation's 422, or else a 400, and stores nothing", async () => {
    const { send, mock } = await fakeOf(shop({ query: [inQuery('limit')] }));
    const before = mock.items('/orders');
    expect(await send('POST /orders', { title: 'x' })).toMatchObject([
      422,
      { detail: [{ loc: ['body', 'title'], msg: expect.stringContaining('2') }] },
    ]);
    expect(await send('PUT /orders/1', {})).toMatchObject([400, { errors: { title: ['Is required'] } }]);
    expect([(await send('POST /orders'))[0], (await send('GET /orders?limit=x'))[0]]).toEqual([422, 400]);
    expect(mock.items('/v1/orders')).toEqual(before);
  });

  it('takes samples as a seed, with dates, through the generated client', async () => {
    const seeds = ({ mockOrder }: any) => ({
      '/orders': [mockOrder({ title: 'Chairs' }), mockOrder(), { id: 2, title: 'Part' }],
    });
    const { DefaultApi, mockOrder, operations, mock, apiFake } = await fakeOf(shop(), seeds, '--dates');
    const api = TestBed.inject<any>(DefaultApi);
    expect(mockOrder().createdAt).toBeInstanceOf(Date);
    expect(mockOrder().createdAt).not.toBe(mockOrder().createdAt);
    expect(await firstValueFrom(api.listOrders())).toEqual([
      mockOrder({ title: 'Chairs' }),
      mockOrder({ id: 3 }),
      { id: 2, title: 'Part', createdAt: mockOrder().createdAt },
    ]);
    mock.on(operations.getOrder).reply(500);
    expect(await firstValueFrom(api.stats())).toBe(5);
    await expect(firstValueFrom(api.getOrder({ id: 1 }))).rejects.toMatchObject({ status: 500 });
    expect(() => apiFake({ '/order': [] })).toThrow('the seed for /order has no collection. The document has /orders.');
  });

  const items = listOf(ref('Order'));
  const link = { ...TEXT, nullable: true };
  it.each([
    [
      'offset=2&limit=2',
      { results: items, count: INTEGER, next: link, previous: link },
      { count: 3, next: null, previous: expect.stringMatching(/^http.*\/v1\/orders\?offset=0&limit=2$/) },
    ],
    [
      'page=1&size=2',
      { content: items, number: INTEGER, totalPages: INTEGER, last: { type: 'boolean' } },
      { number: 1, totalPages: 2, last: true },
    ],
    [
      'page=2&per_page=2',
      { data: items, meta: record({ total: INTEGER, current_page: INTEGER }) },
      { meta: { total: 3, current_page: 2 } },
    ],
    ['page[offset]=2&page[limit]=2', { data: items }, {}],
    ['pagination.page=2&pagination.pageSize=2', { data: items }, {}],
    ['SkipCount=2&MaxResultCount=2', { items, totalCount: INTEGER }, { totalCount: 3 }],
    ['$skip=2&$top=2', { value: items, '@odata.count': INTEGER }, { '@odata.count': 3 }],
    ['page=2&itemsPerPage=2', { 'hydra:member': items, 'hydra:totalItems': INTEGER }, { 'hydra:totalItems': 3 }],
    ['pageToken=2&pageSize=2', { orders: items, nextPageToken: TEXT }, {}],
    ['after=2', { rows: items, has_more: { type: 'boolean' } }, { has_more: false }],
  ])('pages by %s', async (query, envelope, facts) => {
    const parameters = [...new URLSearchParams(query).keys()].map((name) => inQuery(name));
    const { send, mock } = await fakeOf(shop({ page: record(envelope), query: parameters }));
    expect(await send(`GET /orders?${query}`)).toEqual({
      [Object.keys(envelope)[0]]: [expect.objectContaining({ id: 3 })],
      ...facts,
    });
    mock.verify();
  });

  it.each([
    [
      "Spring's pageable",
      inQuery('pageable', record({ page: { ...INTEGER, minimum: 0 }, size: INTEGER })),
      { page: 1 },
    ],
    [
      'a deep object',
      { ...inQuery('page', record({ number: INTEGER, size: INTEGER })), style: 'deepObject' },
      { number: 2 },
    ],
  ])('pages by the properties of %s', async (_, parameter, page) => {
    const { DefaultApi, mock } = await fakeOf(shop({ query: [parameter] }));
    const orders = TestBed.inject<any>(DefaultApi).listOrders({ [parameter.name]: { ...page, size: 2 } });
    expect(await firstValueFrom(orders)).toMatchObject([{ id: 3 }]);
    mock.verify();
  });

  it.each([
    ['pk', inPath('id'), INTEGER, 4],
    ['id', inPath('orderId', TEXT), { ...TEXT, format: 'uuid' }, '00000000-0000-4000-8000-000000000004'],
    ['slug', inPath('order_slug', TEXT), TEXT, 'order-1'],
    [
      'id',
      inPath('id', TEXT),
      { ...TEXT, pattern: '^ord_[0-9a-f]{8}$' },
      expect.stringMatching(/^ord_[0-9a-f]{4}0004$/),
    ],
    ['name', inPath('order', TEXT), { ...TEXT, description: 'Format: orders/{order}' }, 'orders/4'],
  ])('finds the key %s and makes a new one: %#', async (name, key, schema, made) => {
    const { send } = await fakeOf(shop({ key, item: record({ [name]: { ...schema, readOnly: true }, title: TEXT }) }));
    const created = await send('POST /orders', { title: 'New' });
    expect(created).toEqual({ [name]: made, title: 'New' });
    expect(await send(`GET /orders/${`${created[name]}`.replace('orders/', '')}`)).toEqual(created);
  });

  it.each([
    [
      'current=2&size=2',
      { code: { ...INTEGER, example: 0 }, data: record({ records: items, total: INTEGER, current: INTEGER }) },
      (page: unknown) => ({ code: 0, data: { records: page, total: 3, current: 2 } }),
    ],
    [
      'page=1&size=2',
      { _embedded: record({ orders: items }), page: record({ number: INTEGER, totalElements: INTEGER }) },
      (page: unknown) => ({ _embedded: { orders: page }, page: { number: 1, totalElements: 3 } }),
    ],
    [
      'offset=2',
      { errors: { ...listOf(record({ id: TEXT })), example: [] }, result: record({ found: items }) },
      (page: unknown) => ({ errors: [], result: { found: page } }),
    ],
  ])('finds the list deeper in an envelope, by %s', async (query, envelope, bodyOf) => {
    const parameters = [...new URLSearchParams(query).keys()].map((name) => inQuery(name));
    const { send, mock } = await fakeOf(shop({ page: record(envelope), query: parameters }));
    expect(await send(`GET /orders?${query}`)).toEqual(bodyOf([expect.objectContaining({ id: 3 })]));
    mock.verify();
  });

  it('refuses a path, a header, a form and the JSON form of an upload that break the schema', async () => {
    const Note = record({ id: { ...INTEGER, readOnly: true }, stars: INTEGER, text: TEXT }, 'text');
    const Upload = record({ ...Note.properties, file: { ...TEXT, format: 'binary' } }, 'text');
    const media = { schema: ref('Upload') };
    const requestBody = { content: { 'application/json': media, 'multipart/form-data': media } };
    const tenant = { name: 'X-Tenant', in: 'header', required: true, schema: INTEGER };
    const responses = { 200: json(ref('Note')), 422: json(Invalid) };
    const routes = {
      'POST /notes': { requestBody, responses },
      'GET /notes/{id}': { parameters: [inPath('id')], responses },
      'DELETE /notes/{id}': { parameters: [inPath('id'), tenant], responses },
    };
    const { send } = await fakeOf(openapi(routes, { Note, Upload }, { servers: [{ url: '/v1' }] }));
    const formOf = (fields: object) => {
      const form = new FormData();
      for (const [name, value] of Object.entries(fields)) form.append(name, value);
      return form;
    };
    const refused = (...places: string[][]) => [
      422,
      expect.objectContaining({ detail: places.map((loc) => expect.objectContaining({ loc })) }),
    ];
    expect(await send('GET /notes/abc')).toEqual(refused(['path', 'id']));
    expect((await send('GET /notes/99'))[0]).toBe(404);
    expect(await send('DELETE /notes/1')).toEqual(refused(['header', 'X-Tenant']));
    expect(await send('POST /notes', { stars: 1 })).toEqual(refused(['body', 'text']));
    expect(await send('POST /notes', formOf({ stars: 'x' }))).toEqual(refused(['body', 'text'], ['body', 'stars']));
    expect(await send('POST /notes', formOf({ text: '7', stars: '2', file: new Blob(['a']) }))).toEqual({
      id: 4,
      text: '7',
      stars: 2,
    });
  });

  it('reads and writes items inside envelopes', async () => {
    const requestBody = json(record({ order: record({ title: TEXT }) }));
    const responses = { 200: json(record({ data: ref('Order'), took: { ...INTEGER, example: 9 } })) };
    const routes = {
      'POST /orders': { requestBody, responses },
      'GET /orders/{id}': { parameters: [inPath('id')], responses },
    };
    const { send } = await fakeOf(openapi(routes, { Order }, { servers: [{ url: '/v1' }] }));
    await send('POST /orders', { order: { title: 'Chairs' } });
    expect(await send('GET /orders/4')).toMatchObject({ data: { id: 4, title: 'Chairs' }, took: 9 });
  });

  it('says which paths remember, and why another does not', async () => {
    expect((await project.generate(shop(), '--fake')).out).toContain(
      'apiFake() remembers 1 resource:\n  /orders, by id\n',
    );
    const { out } = await project.generate(shop({ key: inPath('code', TEXT) }), '--fake');
    expect(out).toContain(
      'No property of the items of /orders is known to be {code}, so an item\'s own path gives a sample. Name it in ngx-grappa.config.json: "keys": { "/orders": "…" }',
    );
  });

  it('takes the key, seed, create and list of a collection, and adds them to what the document says', async () => {
    const item = record({ ...Order.properties, number: { ...INTEGER, readOnly: true } }, 'id', 'title');
    const settings = () => ({
      '/orders': {
        key: 'number',
        seed: [{ number: 70, title: 'Old' }, { title: 'Hidden' }],
        create: ({ title }: any) => (title === 'No' ? reply(409) : { note: `For ${title}` }),
        list: (orders: any[]) => orders.filter(({ title }) => title !== 'Hidden'),
      },
    });
    const { send, apiFake } = await fakeOf(shop({ item, query: [inQuery('limit')] }), settings);
    expect(await send('POST /orders', { title: 'New' })).toMatchObject({ id: 3, number: 72, note: 'For New' });
    expect((await send('POST /orders', { title: 'No' }))[0]).toBe(409);
    expect(await send('GET /orders?limit=2')).toMatchObject([{ title: 'Old' }, { title: 'New' }]);
    expect(await send('GET /orders/70')).toMatchObject({ id: 1, title: 'Old' });
    expect(() => apiFake({ '/orders': { sead: [] } })).toThrow('"sead" is no setting of /orders');
  });

  it("starts with the list's example, and still takes several samples of the type as a seed", async () => {
    const document: any = shop();
    const example = [{ id: 42, title: 'From the document', createdAt: '2020-01-01T00:00:00Z' }];
    document.paths['/orders'].get.responses[200].content['application/json'].example = example;
    const { apiFake, mockOrder } = load(await project.clean(document, '--fake'), ['./fake']);
    const itemsOf = (settings?: object) => createFake({ routes: apiFake(settings) }).items('/orders');
    expect(itemsOf()).toMatchObject([{ title: 'From the document' }, {}, {}]);
    expect(itemsOf({ '/orders': [mockOrder(), mockOrder()] })).toMatchObject([{ id: 1 }, { id: 2 }]);
  });

  it('writes the same files on each run, with as many samples as --samples says', async () => {
    const first = await project.clean(shop(), '--fake', '--samples', '7');
    expect(await project.clean(shop(), '--fake', '--samples', '7')).toEqual(first);
    expect(createFake({ routes: load(first, ['./fake']).apiFake() }).items('/orders')).toHaveLength(7);
    expect(Object.values(first).join()).not.toContain('faker');
  });

  it('takes nothing after a # for a variable', async () => {
    const { code, out } = await project.generate(openapi({ 'GET /a#b': {}, 'GET /a#b/{id}': {} }), '--fake');
    expect([code, out]).toEqual([0, expect.stringContaining('remembers 0 resources')]);
  });

  it('is typed by the document', async () => {
    const program = `import { apiFake, mockOrder, operations } from './fake';
      import { createFake } from 'ngx-grappa/fake';
      import { MockApi } from 'ngx-grappa/mock';
      declare const mock: MockApi;
      const fake = createFake({ routes: apiFake({ '/orders': [mockOrder({ title: 'a' })] }) });
      fake.on(operations.getOrder).replyOnce(500).on(operations.getOrder, { params: {} }).reply(200, mockOrder()).on('GET', '/a').reply(200, 1);
      mock.on(operations.getOrder, { args: [{ id: 1 }] }).reply(({ args: [{ id }] }) => [200, mockOrder({ id })]);
      // @ts-expect-error
      fake.on(operations.getOrder).reply(200, { id: 1 });
      // @ts-expect-error
      mock.on(operations.getOrder, { args: [{ id: '1' }] });
      // @ts-expect-error
      apiFake({ '/orders': [{ title: 1 }] });
      apiFake({ '/orders': { key: 'title', create: () => ({ note: 'a' }), list: (all) => all.filter(({ id }) => id > 1) } });
      // @ts-expect-error
      apiFake({ '/orders': { key: 'titel' } });
      // @ts-expect-error
      apiFake({ '/orders': { create: () => ({ note: 1 }) } });
      // @ts-expect-error
      mockOrder({ titel: 'a' });`;
    expect(typeErrors(await project.clean(shop(), '--fake'), program)).toEqual([]);
    expect(typeErrors(await project.clean(openapi({ 'GET /a': {} }), '--fake'))).toEqual([]);
  });
});
