import { Injectable, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import {
  AfterRequest,
  BeforeRequest,
  endpoint,
  GET,
  ParseJson,
  provideGrappa,
  RequestOptions,
  RestClient,
  ReturnsError,
  Unwrap,
  Use,
  withOptions,
} from 'ngx-grappa';
import { map } from 'rxjs';
import { failure, grappaError, make, value } from '@test/calls';
import { served } from '@test/client-with';
import { declared, Id, wire } from '@test/declared';
import { expectWarnings } from '@test/warnings';
import { ECHO, type Echo } from '@test/wire';

const warnings = expectWarnings();

type Call = [route: string, options: RequestOptions, ...args: unknown[]];
const send = ([route, options, ...args]: Call) => wire(declared(route, options)(...args));
const XML = { 'Content-Type': 'application/xml' };

describe('a warning', () => {
  it.each<[message: string, mistake: Call, sent: string, remedied: Call]>([
    ['looks like the index', ['PUT /u/{id}', {}, { id: 1 }, 0], '/u/1 0', ['PUT /u/{id}', { body: 1 }, { id: 1 }, 0]],
    ['argument 1 goes nowhere', ['GET /u/{0}', {}, 1, { a: 1 }], '/u/1', ['GET /u/{0}', { query: 1 }, 1, { a: 1 }]],
    ['argument 1 goes nowhere', ['GET /u/{0}', {}, 1, 2], '/u/1', ['GET /u/{0}?page={1}', {}, 1, 2]],
    ['argument 0 goes nowhere', ['POST /u', {}, 'a', { b: 1 }], '/u {"b":1}', ['POST /u/{0}', {}, 'a', { b: 1 }]],
    [
      'argument 0 goes nowhere',
      ['GET /u', { params: () => ({}) }, 'a'],
      '/u',
      ['GET /u', { params: (q) => ({ q }) }, 'a'],
    ],
    ['argument 0 goes nowhere', ['GET /u{?q}', {}, { p: 1 }], '/u', ['GET /u{?q}', { query: 0 }, { p: 1 }]],
    ['property "p" of argument 0', ['GET /u{?q}', {}, { q: 1, p: 1 }], '/u?q=1', ['GET /u{?q,p}', {}, { q: 1, p: 1 }]],
    ['{0} gets a record', ['GET /u/{0}', {}, { id: 1 }], '/u/id,1', ['GET /u/{id}', {}, { id: 1 }]],
    [
      '{x} gets a record',
      ['POST /{0}{?x}', {}, 1, { a: 1 }],
      '/1?x=a,1',
      ['POST /{0}{?x}', {}, 1, undefined, { a: 1 }],
    ],
    ['"${id}" in plain quotes', ['GET /u/${id}', {}, 1], '/u/$1', ['GET /u/%24{id}', {}, 1]],
    ['Write {spot_id}', ['GET /u/:spot-id', {}, 1], '/u/1-id', ['GET /u/{spot_id}:cancel', {}, 1]],
    ['":to" is sent as text', ['GET /:from-:to', {}, 1], '/1-:to', ['GET /{from}-{to}', {}, 1, 2]],
    ['":q" is sent as text', ['GET /u?q=:q', {}], '/u?q=:q', ['GET /u?q={q}', {}, 1]],
    ['Add { emptyBody: true }', ['POST /{0}/lock', {}, 7], '/7/lock 7', ['POST /{0}/lock', { emptyBody: true }, 7]],
    ['or { body: 0 }', ['PUT /{0}', {}, new Id('a')], '/a {"hex":"a"}', ['PUT /{0}', { body: 0 }, new Id('a')]],
    [
      'Content-Type "application/xml" is replaced',
      ['POST', { bodyType: 'json', headers: XML }, {}],
      '{}',
      ['POST', { bodyType: 'json', headers: { 'Content-Type': 'application/ld+json' } }, {}],
    ],
    [
      "disagrees with bodyType: 'form'",
      ['POST', { bodyType: 'form', headers: () => XML }, { a: 1 }],
      'a=1',
      ['POST', { bodyType: 'text', headers: () => XML }, '<a/>'],
    ],
    ['It is NaN, which goes as null', ['POST', {}, { n: NaN }], '{"n":null}', ['POST', {}, { n: null }]],
    ['It is a Promise', ['GET', { query: true }, Promise.resolve({})], '', ['GET', { query: true }, {}]],
  ])('says %s, leaves the call as it is, and ends with its remedy (%#)', async (message, mistake, sent, remedied) => {
    expect(await send(mistake)).toBe(sent);
    expect(warnings).toEqual([expect.stringContaining(message)]);
    expect(warnings[0]).toMatch(/^Api\.call: /);
    await send(remedied);
    expect(warnings).toHaveLength(1);
  });

  it('comes once for a member, across calls, instances and views', async () => {
    @RestClient(ECHO)
    class Api {
      @GET() one!: (lost: string) => Echo;
      @GET() two!: (lost: string) => Echo;
    }
    const api = make(Api);
    const other = TestBed.runInInjectionContext(() => new Api());
    for (const client of [api, api, other, withOptions(api, {})]) await value(client.one('a'));
    await value(api.two('a'));
    expect(warnings.map((warning) => warning.split(':')[0])).toEqual(['Api.one', 'Api.two']);
  });

  it('shows no value, which may be a credential', async () => {
    await send(['GET /u{?q}', {}, { q: 1, password: 'hunter2' }, 'hunter2']);
    expect(warnings).toHaveLength(2);
    expect(warnings.join()).not.toContain('hunter2');
  });

  it('is absent from a production build', async () => {
    const call = declared('POST /${0}');
    const mode = (globalThis as any).ngDevMode;
    try {
      (globalThis as any).ngDevMode = false;
      expect(await wire(call(7))).toBe('/$7 7');
    } finally {
      (globalThis as any).ngDevMode = mode;
    }
    expect(warnings).toEqual([]);
  });
});

describe('no warning comes', () => {
  afterEach(() => expect(warnings).toEqual([]));

  class Entity {
    id = 1;
    describe = () => 'an entity';
  }

  it.each<Call>([
    ['GET /u/{id}', {}, { id: 1, name: 'whole' }],
    ['GET /u{?q}', {}, { page: undefined }],
    ['GET /u{?keys}', {}, { keys: { a: 1 } }],
    ['GET /u/{0}', {}, 1, undefined],
    ['GET /u', { params: (...args) => ({ q: args[0] }) }, 'a'],
    ['GET /u', { baseUrl: (tenant = 'a') => `${ECHO}/${tenant}` }, 'b'],
    ['GET /u', { use: [Use((request, next) => next(request))] }, 'a'],
    ['GET /u/$count?at=12:30', {}],
    ['GET /u{?ids*}', {}, []],
    ['PUT /u/{id}', {}, new Entity()],
    ['POST /u', {}, { at: new Date(0), none: undefined, empty: {} }],
  ])('for %s (%#)', async (...call) => {
    expect(await send(call)).toMatch(/^\//);
  });

  it('for a zero that is not the first', async () => {
    const call = declared('PUT /u/{id}');
    expect([await wire(call(1, 5)), await wire(call(1, 0))]).toEqual(['/u/1 5', '/u/1 0']);
  });

  it('for an inherited content type that gives way', async () => {
    const call = declared('POST', { bodyType: 'form', headers: () => ({}) }, provideGrappa({ headers: XML }));
    expect(await wire(call({ a: 1 }))).toBe('a=1');
  });
});

it('an argument may be meant for a before-filter or a method, but not for an after-filter', async () => {
  @RestClient(ECHO)
  class Api {
    @GET() before!: (tenant: string) => Echo;
    @GET() after!: (tenant: string) => Echo;
    @GET('/{0}') kept(id: number, _loud: boolean): Echo {
      return endpoint(id);
    }
    @GET() passed(page: string): Echo {
      return endpoint(page);
    }
    @BeforeRequest('before') tag = () => undefined;
    @AfterRequest('after') pick = map((echo) => echo);
  }
  const api = make(Api);
  for (const call of [api.before('a'), api.after('a'), api.kept(1, true), api.passed('2')]) await value(call);
  expect(warnings.map((warning) => warning.split(':')[0])).toEqual(['Api.after', 'Api.passed']);
});

describe('a response that is no JSON', () => {
  it.each([
    ['application/pdf', 'blob', []],
    ['text/plain; charset=utf-8', 'text', []],
    ['text/csv', 'text', [ParseJson(JSON.parse)]],
  ] as const)('fails as before on %s, and the warning names a responseType that works', async (type, remedy, use) => {
    const { api } = await served({ use }, { text: '%content', headers: { 'Content-Type': type } });
    expect(await failure(api.get())).toMatchObject({ name: 'HttpErrorResponse', status: 200 });
    expect(warnings).toEqual([expect.stringContaining(`{ responseType: '${remedy}' }`)]);
    expect(await value(withOptions(api, { responseType: remedy }).get())).toBeTruthy();
  });

  it('gives no warning for broken JSON, or for an error page', async () => {
    const { api } = await served(
      {},
      { text: '{', headers: { 'Content-Type': 'application/json' } },
      { status: 502, text: '<h1>', headers: { 'Content-Type': 'text/html' } },
    );
    expect([(await failure(api.get())).status, (await failure(api.get())).status, warnings]).toEqual([200, 502, []]);
  });
});

describe('an error names its cause', () => {
  it.each<Call>([
    ['GET /{0}', {}, signal(1)],
    ['GET /{id}', {}, signal({ id: 1 })],
    ['GET', { query: true }, signal({})],
    ['GET', { query: true }, { q: signal(1) }],
    ['POST', { bodyType: 'form' }, signal({})],
  ])('for a signal that was not called (%#)', async (...call) => {
    expect(await failure(send(call))).toEqual(grappaError('argument', 'a signal that was not called. Pass its value'));
  });

  it('for a property endpoint that its own constructor calls', async () => {
    @Injectable()
    @RestClient(ECHO)
    class Early {
      @GET() list!: () => Echo;
      constructor() {
        this.list();
      }
    }
    expect(() => make(Early)).toThrow(grappaError('declaration', /^Early\.list was called in its own.*as a method/));
  });

  it.each([{ data: 1 }, { data: 1, message: 'ok' }])('for the envelope %j, with a remedy that works', async (json) => {
    const { api } = await served({ use: [Unwrap()] }, { json });
    expect(await failure(api.get())).toEqual(grappaError('envelope', /has no "code".*success: \(\) => true/));
    expect(await value(withOptions(api, { use: [Unwrap({ success: () => true })] }).get())).toBe(1);
  });
});

describe('ReturnsError on a text endpoint', () => {
  const errorOf = async (convert: (body: any) => unknown, reply: object) =>
    (
      await failure(
        (await served({ responseType: 'text', use: [ReturnsError(convert)] }, { status: 422, ...reply })).api.get(),
      )
    ).error;

  it('gets the parsed body of a JSON error, and other text as it came', async () => {
    expect(await errorOf((body) => [body], { json: { a: 1 } })).toEqual([{ a: 1 }]);
    expect(await errorOf((body) => [body], { text: '422' })).toEqual(['422']);
  });

  it('still serves a converter that parses the text itself', async () => {
    expect(await errorOf((text) => JSON.parse(text).a, { json: { a: 1 } })).toBe(1);
  });
});
