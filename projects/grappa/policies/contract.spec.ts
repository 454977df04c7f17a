import { TestBed } from '@angular/core/testing';
import { defineFeature, RestHttp, Stage } from 'ngx-grappa';
import { provideGrappaMock } from 'ngx-grappa/mock';
import { Cached, Contract, Mismatch } from 'ngx-grappa/policies';
import { failure, grappaError, make, value } from '@test/calls';
import { json, openapi, record, ref, TEXT, useProject } from '@test/documents';
import { load } from '@test/generated';
import { expectWarnings } from '@test/warnings';
import { serve } from '@test/wire';
import { catchError, throwError } from 'rxjs';

const project = useProject();
const Order = record(
  { id: { type: 'integer' }, at: { ...TEXT, format: 'date-time' }, tags: { type: 'array', items: TEXT } },
  'id',
);
const responses = { 200: json(ref('Order')), 204: {}, '4XX': json(record({ detail: TEXT }, 'detail')) };
const DOCUMENT = openapi(
  {
    'GET /orders': { tags: ['orders'], operationId: 'find', responses },
    'PUT /orders': {
      tags: ['orders'],
      operationId: 'save',
      requestBody: { ...json(ref('Order')), required: true },
      responses,
    },
    'GET /users': { tags: ['users'], operationId: 'find' },
  },
  { Order },
);

async function setUp(replies: object[], onMismatch?: (mismatch: Mismatch) => unknown, ...more: any[]) {
  const { url, hits } = await serve(...replies);
  const { OrdersApi, provideApi, apiContract } = load(await project.clean(DOCUMENT, '--schemas', '--dates'), [
    './index',
    './contract',
  ]);
  const use = [Contract(apiContract, { onMismatch }), ...more];
  return { api: make<any>(OrdersApi, provideApi({ baseUrl: url, use })), hits, options: { baseUrl: url, use } };
}

it('reports what breaks the document, without its values, and changes nothing', async () => {
  const seen: Mismatch[] = [];
  const { api } = await setUp([{ json: { id: 'secret' } }, { status: 404, json: {} }], (mismatch) =>
    seen.push(mismatch),
  );
  expect(await value(api.find())).toEqual({ id: 'secret' });
  expect(await failure(api.save({ body: { id: 1, at: 'secret' } }))).toMatchObject({ status: 404 });
  expect(seen).toEqual([
    {
      operation: 'ordersFind',
      direction: 'response',
      status: 200,
      issues: [{ path: ['id'], message: 'Has to be an integer' }],
    },
    { operation: 'save', direction: 'request', issues: [{ path: ['body', 'at'], message: 'Has to be a date' }] },
    { operation: 'save', direction: 'response', status: 404, issues: [{ path: ['detail'], message: 'Is required' }] },
  ]);
});

it("says nothing of dates, an empty success, a proxy's page or a status that is not described", async () => {
  const onMismatch = jest.fn();
  const page = { status: 403, text: '<html>', headers: { 'Content-Type': 'text/html' } };
  const { api } = await setUp(
    [{ json: { id: 1, at: '2026-01-01T00:00:00Z' } }, { status: 204 }, page, { status: 500, json: {} }],
    onMismatch,
  );
  await value(api.save({ body: await value(api.find()) }));
  expect([(await failure(api.find())).status, (await failure(api.find())).status, onMismatch.mock.calls]).toEqual([
    403,
    500,
    [],
  ]);
});

it('fails the call with what onMismatch throws, which sends no bad request and caches no bad answer', async () => {
  const refuse = () => {
    throw new RangeError();
  };
  const { api, hits } = await setUp([{ json: {} }, { json: { id: 1 } }], refuse, Cached());
  expect([await failure(api.save({ body: {} })), await hits()]).toEqual([expect.any(RangeError), []]);
  expect([await failure(api.find()), await value(api.find())]).toEqual([expect.any(RangeError), { id: 1 }]);
});

describe('by default', () => {
  const warnings = expectWarnings();

  it('warns once for each operation and place, also for an endpoint that was written by hand', async () => {
    const { api, options } = await setUp([
      { json: { id: 1, tags: [1, 2] } },
      { json: { id: 1, tags: ['a', 'b', 3] } },
      { json: {} },
    ]);
    await value(api.find());
    await value(api.find());
    await value(TestBed.inject(RestHttp).request('GET', '/orders', [], options));
    expect(warnings).toEqual([
      'ordersFind: the 200 response does not fit the document.\n  tags.0: Has to be a string',
      'ordersFind: the 200 response does not fit the document.\n  id: Is required',
    ]);
  });
});

it('refuses what is no contract', async () => {
  const call = make(RestHttp).request('GET', '/', [], { use: [Contract({} as any)] });
  expect(await failure(call)).toEqual(grappaError('declaration', '--schemas'));
});

it.each<[string, (error: any) => unknown, number]>([
  ['wrapped', (cause) => new Error('Failed', { cause }), 1],
  ['copied', ({ status, error }) => ({ status, error }), 1],
  ['left without its body', ({ status }) => ({ status, message: 'Failed' }), 0],
])('judges the body of a failure that an interceptor has %s', async (_, reshape, count) => {
  const onMismatch = jest.fn();
  const reshaping = defineFeature({
    kind: reshape,
    setup: () => ({
      stage: Stage.Attempt,
      http: (request, next) => next(request).pipe(catchError((error) => throwError(() => reshape(error)))),
    }),
  });
  const { api } = await setUp([{ status: 404, json: {} }], onMismatch, reshaping);
  await failure(api.find());
  expect(onMismatch).toHaveBeenCalledTimes(count);
});

it('names no key of a map, which may be an address', async () => {
  const roles = { type: 'object', additionalProperties: record({ level: { type: 'integer' } }) };
  const document = openapi({ 'GET /roles': { operationId: 'find', responses: { 200: json(record({ roles })) } } });
  const { DefaultApi, provideApi, apiContract } = load(await project.clean(document, '--schemas'), [
    './index',
    './contract',
  ]);
  const mismatches: Mismatch[] = [];
  const routes = { 'GET /roles': { roles: { 'ada@example.com': { level: 'high' } } } };
  const use = [Contract(apiContract, { onMismatch: (mismatch) => mismatches.push(mismatch) })];
  TestBed.configureTestingModule({ providers: [provideGrappaMock({ routes }), provideApi({ use })] });
  await value(TestBed.inject<any>(DefaultApi).find());
  expect(mismatches.map(({ issues }) => issues[0].path)).toEqual([['roles', '*', 'level']]);
});
