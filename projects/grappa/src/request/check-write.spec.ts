import { signal } from '@angular/core';
import fc from 'fast-check';
import {
  BeforeRequest,
  DELETE,
  Fields,
  HTTP,
  POST,
  Query,
  RequestOptions,
  RestClient,
  RestRequest,
  Url,
  endpoint,
} from 'ngx-grappa';
import { Cached, Retry } from 'ngx-grappa/policies';
import { mergeMap, Observable, of } from 'rxjs';
import { failure, grappaError, make, value } from '@test/calls';
import { declared, wire } from '@test/declared';
import { expectWarnings } from '@test/warnings';
import { ECHO, type Echo } from '@test/wire';

const warnings = expectWarnings();

type Call = [route: string, options: RequestOptions, ...args: unknown[]];
const call = ([route, options, ...args]: Call) => declared(route, options)(...args);
const ROUNDED = JSON.parse('9007199254740993');

describe.each([true, false])('with ngDevMode %s', (isDevMode) => {
  const { ngDevMode } = globalThis as any;
  const outcomeOf = async (given: Call) => {
    const [route, options, ...args] = given;
    const member = declared(route, options);
    const before = (globalThis as any).ngDevMode ?? ngDevMode;
    if (!isDevMode) Object.assign(globalThis, { ngDevMode: false });
    return wire(member(...args))
      .catch((error) => error)
      .finally(() => Object.assign(globalThis, { ngDevMode: before }));
  };

  it.each<[Call, string]>([
    [['POST /u', {}, { a: 1 }, undefined], '/u {"a":1}'],
    [['POST /u', {}, { a: 1 }, null, undefined], '/u {"a":1}'],
    [['POST /u', {}, 'text', undefined], '/u text'],
    [['PUT /u/{0}', {}, 7, { a: 1 }, undefined], '/u/7 {"a":1}'],
    [['PUT /u/{id}', {}, { id: 7, a: 1 }, undefined], '/u/7 {"id":7,"a":1}'],
    [['DELETE /u', { query: true }, { a: 1 }, undefined], '/u?a=1'],
    [['GET /u', { query: true }, { a: 1 }, undefined], '/u?a=1'],
    // An optional body that is left out stays out.
    [['POST /u/{0}', {}, 7, undefined], '/u/7'],
    [['POST /u/{id}', {}, { id: 7 }, undefined], '/u/7'],
    [['POST /u', { headers: (key) => ({ 'X-Key': key }) }, 'key', undefined], '/u'],
    [['POST /u', { headers: (...all) => ({ 'X-Key': all[0].key }) }, { key: 'k' }, { a: 1 }], '/u {"a":1}'],
    [['POST /u', { body: 1 }, { for: 'an interceptor' }, { a: 1 }], '/u {"a":1}'],
    [['DELETE /u', {}, new MouseEvent('click'), 0], '/u'],
    [['DELETE /u', {}, {}], '/u'],
    [['PUT /u/{id}', {}, { id: 7, title: 'a' }, 5], '/u/7 5'],
    [['PUT /u/{id}', {}, { id: 7 }, 0], '/u/7 0'],
    [['PUT /u/{0}/{?tags*}', {}, 7, [], { a: 1 }], '/u/7/ {"a":1}'],
    [['DELETE /u', { query: true }, { ids: [], all: true }], '/u?all=true'],
    [
      ['DELETE /u', { query: true, serializeQuery: (all) => `ids=${JSON.stringify(all['ids'])}` }, { ids: [] }],
      '/u?ids=[]',
    ],
    [['DELETE /u', { params: (ids) => ({ ids, author: 1 }) }, []], '/u?author=1'],
    [['GET /u{?ids*}', {}, []], '/u'],
    [['GET /u{?after}', {}, ROUNDED], '/u?after=9007199254740992'],
    [['DELETE /u/{0}', {}, 9007199254740993n], '/u/9007199254740993'],
    [['POST /u{?ids*}', { use: [Cached({ methods: ['POST'] })] }, [], { q: 1 }], '/u {"q":1}'],
  ])('%p sends %s', async (given, sent) => expect(await outcomeOf(given)).toBe(sent));

  it.each<[Call, string]>([
    [['POST /u', {}, { a: 1 }, { b: 1 }], 'argument 0 would not be sent'],
    [['POST /u', { use: [Retry()] }, { a: 1 }, new Event('submit')], 'argument 0 would not be sent'],
    [['POST /u', {}, { a: 1 }, true], 'argument 0 would not be sent'],
    [['DELETE /u', {}, [1]], 'argument 0 would not be sent'],
    [['DELETE /u', {}, 7], 'argument 0 would not be sent'],
    [['DELETE /u/{0}', {}, 7, { reason: 'a' }], 'argument 1 would not be sent'],
    [['DELETE /u{?tag}', {}, { tags: 'a' }], 'argument 0 would not be sent'],
    [['PUT /u/{id}', {}, { id: 7, name: 'a' }, 0], 'argument 0 would not be sent'],
    [['DELETE /u{?tag}', {}, { tag: 'a', author: 1 }], 'the property "author" of argument 0'],
    [['POST /u', { use: [Fields({ note: 'body' })] }, { note: {}, title: 'a' }], 'the property "title"'],
    [['DELETE /u{?ids*}', {}, []], '"ids" is an empty list'],
    [['DELETE /u{/ids}', {}, new Set()], '"ids" is an empty list'],
    [['DELETE /u?ids={0}', {}, [null]], 'is an empty list'],
    [['PATCH /u{?ids*}', {}, [], { read: true }], '"ids" is an empty list'],
    [['POST /t/{0}/archive', { query: 1, emptyBody: true }, 7, { id: { in: [] } }], '"in" is an empty list'],
    [['DELETE /u', { query: true, params: { key: 'k' } }, { ids: [] }], '"ids" is an empty list'],
    [['DELETE /u', { use: [Fields({ ids: { query: 'id', style: 'pipe' } })] }, { ids: [] }], '"id" is an empty list'],
    [['DELETE /u', { params: (ids) => ({ ids }) }, []], '"ids" is an empty list'],
    [['DELETE /u/{0}', {}, ROUNDED], 'ParseJson'],
    [['GET /u/{id}', {}, { id: -ROUNDED }], 'ParseJson'],
    [['DELETE /u{/ids}', {}, [1, ROUNDED]], 'ParseJson'],
    [['DELETE /u{?id}', {}, ROUNDED], 'ParseJson'],
    [['DELETE /u', { query: true }, { where: { ids: [ROUNDED] } }], 'ParseJson'],
    [['DELETE /u', { use: [Fields({ ids: { query: 'id', style: 'pipe' } })] }, { ids: [ROUNDED] }], 'ParseJson'],
    [['DELETE /u/{0}', {}, { id: 7 }], 'path variable {0} is a record'],
    [['POST /u', {}, { a: [{ f: new Blob() }] }], '"f" in the body cannot be sent'],
    [['POST /u', {}, { id: signal(1) }], '"id" in the body cannot be sent'],
    [['POST /u', {}, Promise.resolve({ a: 1 })], 'the body cannot be sent'],
    [['POST /u', { bodyType: 'form' }, { a: Promise.resolve(1) }], '"a" in the body cannot be sent'],
    [['DELETE /u', { query: true }, Promise.resolve({ a: 1 })], 'argument 0 cannot be sent'],
    [['DELETE /u', { query: true }, { ids: Promise.resolve([1]) }], '"ids" in the query cannot be sent'],
  ])('%p fails as "%s"', async (given, cause) =>
    expect(await outcomeOf(given)).toEqual(grappaError('argument', cause)),
  );
});

describe('an argument that a before-filter reads', () => {
  @RestClient(ECHO)
  class Api {
    @POST('/u') tagged!: (...args: unknown[]) => Echo;
    @DELETE('/u') remove!: (...args: unknown[]) => Echo;
    @POST('/u') stamped!: (...args: unknown[]) => Echo;

    @BeforeRequest(['tagged', 'remove']) async tag(request: RestRequest) {
      await undefined;
      request.params = { ...request.args[0] };
    }
    @BeforeRequest('stamped') stamp({ args }: RestRequest) {
      args[0] = { ...args[0], at: 1 };
    }
  }

  it('has its place, as in Grappa', async () => {
    const api = make(Api);
    const calls = [api.tagged({ t: 1 }, { a: 1 }), api.tagged({ t: 1 }, undefined), api.remove({ t: 1 })];
    expect(await Promise.all(calls.map(wire))).toEqual(['/u?t=1 {"a":1}', '/u?t=1', '/u?t=1']);
  });

  it('excuses no other argument, and is still the body if the filter replaces it', async () => {
    const api = make(Api);
    expect(await failure(api.tagged({ t: 1 }, { a: 1 }, { b: 1 }))).toEqual(grappaError('argument', 'argument 1'));
    expect(await wire(api.stamped({ a: 1 }, undefined))).toBe('/u {"a":1,"at":1}');
  });
});

it("a link does not overrule a write's argument", async () => {
  class Api {
    @DELETE() remove(@Url() link: string, @Query('id') id: number): Echo {
      return endpoint(link, id);
    }
  }
  const api = make(Api);
  expect(await wire(api.remove(`${ECHO}/u?id=1`, 1))).toBe('/u?id=1');
  expect(await failure(api.remove(`${ECHO}/u?id=1`, 2))).toEqual(grappaError('argument', 'its own "id"'));
});

it("a model's signal for its view fails no write", async () => {
  class Note {
    title = 'a';
    isOpen = signal(false);
  }
  expect(await wire(call(['POST /u', {}, new Note()]))).toBe('/u {"title":"a"}');
  expect(warnings).toEqual([expect.stringContaining('"isOpen"')]);
});

it('each object that a write gets is sent, is a documented extra, is beside a declared body, or fails the call', async () => {
  const TEMPLATES = ['/u', '/u/{0}', '/u/{0}/n/{1}', '/u/{id}', '/u/:id/n', '/u{?id}', '/u{?tags*}', '/u/{0}{?id}'];
  const OPTIONS: RequestOptions[] = [
    {},
    {},
    {},
    { query: true },
    { query: 1 },
    { body: 0 },
    { body: 1 },
    { emptyBody: true },
    { bodyType: 'form' },
    { use: [Retry()] },
  ];
  const KINDS = {
    record: (mark: string) => ({ mark }),
    entity: (mark: string) => ({ id: `id-of-${mark}`, mark }),
    list: (mark: string) => [mark],
    map: (mark: string) => new Map([['mark', mark]]),
    text: () => 'text',
    number: () => 7,
    nothing: () => undefined,
    null: () => null,
  };
  type Member = (...args: any[]) => Observable<any>;
  /** How apps hand an endpoint on. Only the first argument is the caller's. */
  const CALLBACKS: Record<string, (member: Member, args: unknown[]) => Observable<any>> = {
    operator: (member, [item]) => of(item).pipe(mergeMap(member)),
    arrayMethod: (member, [item]) => [item].map(member)[0],
    withoutSecond: (member, [item]) => member(item, undefined),
    withEvent: (member, [item]) => member(item, new Event('submit')),
  };
  const outcomes = { sent: 0, refused: 0 };
  const property = fc.asyncProperty(
    fc.constantFrom('POST', 'PUT', 'PATCH', 'DELETE'),
    fc.constantFrom(...TEMPLATES),
    fc.constantFrom(...OPTIONS),
    fc.array(fc.constantFrom(...(Object.keys(KINDS) as (keyof typeof KINDS)[])), { minLength: 1, maxLength: 4 }),
    fc.option(fc.constantFrom(...Object.keys(CALLBACKS)), { freq: 2 }),
    async (method, template, options, kinds, callback) => {
      @RestClient(ECHO)
      class Api {
        @HTTP(method, template, options as object) member!: Member;
      }
      const { member } = make(Api);
      const args = kinds.slice(0, callback ? 1 : undefined).map((kind, index) => KINDS[kind](`mark${index}`));
      const sent = await value(callback ? CALLBACKS[callback](member, args) : member(...args)).catch((error) => {
        expect(error).toEqual(grappaError('argument'));
      });
      outcomes[sent ? 'sent' : 'refused']++;
      if (!sent || options.body !== undefined || options.emptyBody) return;

      const seen = `${sent.url} ${sent.body}`;
      const hasOwnBody = /mark|text|^7$/.test(sent.body);
      for (const [index, arg] of args.entries()) {
        if (typeof arg !== 'object' || !arg) continue;
        // An entity may stand for its id in the path of a DELETE, or beside another body.
        const standsForId =
          /\/\{id|:id/.test(template) && (method === 'DELETE' || hasOwnBody || callback === 'withEvent');
        expect(standsForId ? seen : seen.replaceAll(`id-of-mark${index}`, '')).toContain(`mark${index}`);
      }
    },
  );
  await fc.assert(property, {
    seed: Number(process.env['MODEL_SEED'] ?? 27),
    numRuns: Math.max(Number(process.env['MODEL_RUNS'] ?? 0), 1500),
  });
  expect(Math.min(outcomes.sent, outcomes.refused)).toBeGreaterThan(300);
});

it('fails for a spare object, also behind an argument that an option function takes', async () => {
  const headers = (...[first]: any[]) => ({ 'X-Key': first.key });
  const fixed = (first: any) => ({ 'X-Key': first.key });
  const send = (given: typeof fixed) => declared('DELETE /u{?id}', { headers: given })({ id: 1, key: 'k' }, { a: 1 });
  expect(await failure(send(fixed))).toEqual(grappaError('argument', 'argument 1 would not be sent'));
  expect(await wire(send(headers))).toBe('/u?id=1');
});
