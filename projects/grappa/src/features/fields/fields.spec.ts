import {
  BeforeRequest,
  endpoint,
  Fields,
  GET,
  Path,
  POST,
  provideGrappa,
  RequestOptions,
  RestClient,
  type RestRequest,
  SerializedName,
} from 'ngx-grappa';
import { failure, grappaError, make, value } from '@test/calls';
import { errorsOf } from '@test/compile';
import { declared, wire } from '@test/declared';
import { ECHO, type Echo } from '@test/wire';

type Places = Parameters<typeof Fields>[0];
const withFields = (route: string, places: Places, options: RequestOptions = {}) =>
  declared(route, { ...options, use: [Fields(places)] });

describe('Fields', () => {
  it('puts each property in its place', async () => {
    @RestClient(ECHO)
    class Api {
      @POST('/teams/{team}/members')
      @Fields({
        notify: 'query',
        trace: { header: 'X-Trace' },
        tags: { query: 'tag', arrayFormat: 'comma' },
        member: 'body',
      })
      add!: (input: { team: number; notify?: boolean; trace?: string; tags?: string[]; member: object }) => Echo;
    }
    expect(
      await value(make(Api).add({ team: 1, notify: true, trace: 't', tags: ['a,b', 'c'], member: { m: 1 } })),
    ).toMatchObject({
      url: '/teams/1/members?notify=true&tag=a%2Cb,c',
      headers: { 'x-trace': 't' },
      body: '{"m":1}',
    });
  });

  class Member {
    @SerializedName('user_id') id = 1;
    @SerializedName('trace_id') trace = 't';
    @SerializedName('full_name') name = 'A';
  }

  it.each<[string, Places, RequestOptions, unknown[], string]>([
    ['PUT /u/{id}', { dry: 'query' }, {}, [{ id: 1, dry: true, a: 1 }], '/u/1?dry=true {"a":1}'],
    ['PUT /u/{id}', { trace: 'header' }, {}, [new Member()], '/u/1 {"full_name":"A"}'],
    ['POST /u/{id}/lock', {}, {}, [{ id: 1 }], '/u/1/lock'],
    ['POST /u', { key: 'header' }, { bodyType: 'form' }, [{ key: 'k', a: 1 }], '/u a=1'],
    ['POST /u', {}, { emptyBody: true }, [{ a: 1 }], '/u?a=1'],
    ['GET /u/{id}', undefined, {}, [{ id: 1, a: 1, b: undefined }], '/u/1?a=1'],
    ['GET /u{?q}', { q: 'query' }, {}, [{ q: 1 }], '/u?q=1'],
    ['GET /u/{id}', { id: { query: 'also' } }, {}, [{ id: 1 }], '/u/1?also=1'],
    ['GET /u{?q,page}', {}, {}, [undefined, 3], '/u'],
    ['DELETE /u', { ids: 'body' }, {}, [{ ids: [1], force: true }], '/u?force=true [1]'],
    ['POST /u', { n: 'body' }, {}, [{ n: 0 }, { ignored: 1 }, 'too'], '/u 0'],
    [
      'GET',
      { a: { query: 'a', arrayFormat: 'repeat' } },
      { arrayFormat: 'pipe' },
      [{ a: [1, 2], b: [1, 2] }],
      '?a=1&a=2&b=1|2',
    ],
    ['GET', { a: { query: 'x', arrayFormat: 'brackets' } }, {}, [{ a: new Set([1]), b: [1, 2] }], '?x[]=1&b=1&b=2'],
    [
      'GET',
      { size: 'query', by: 'query' },
      { params: { size: 9, by: 'id' } },
      [{ size: undefined, by: null }],
      '?size=9',
    ],
  ])('on %s with %j (%#)', async (route, places, options, args, sent) => {
    expect(await wire(withFields(route, places, options)(...args))).toBe(sent);
  });

  it('leaves no role to inherited options', async () => {
    const call = declared('POST', { use: [Fields({ key: 'header' })] }, provideGrappa({ query: true, body: 1 }));
    expect(await wire(call({ key: 'secret', a: 1 }))).toBe('{"a":1}');
  });

  it('shows its result to a before-filter, and follows its changes to the record', async () => {
    let seen;
    @RestClient(ECHO)
    @Fields({ q: 'query' })
    class Api {
      @POST('/{id}') save!: (input: object) => Echo;
      @BeforeRequest() change(request: RestRequest) {
        seen = [request.params, request.body];
        request.args[0] = { id: 2, q: 2, a: 2 };
      }
    }
    expect(await wire(make(Api).save({ id: 1, q: 1, a: 1 }))).toBe('/2?q=2 {"a":2}');
    expect(seen).toEqual([{ q: 1 }, { a: 1 }]);
  });

  it.each([7, [1], Promise.resolve({})])('refuses the input %p', async (input) => {
    expect(await failure(withFields('GET', {})(input))).toEqual(grappaError('argument', 'not a record'));
  });

  it.each<[string, any, RequestOptions, string]>([
    ['GET', { a: 'cookie' }, {}, 'no place for "a"'],
    ['GET', { a: { query: 'a', arrayFormat: 'tabs' } }, {}, 'no place for "a"'],
    ['POST', { a: 'body', b: 'body' }, {}, 'both "a" and "b"'],
    ['GET', { a: 'body' }, {}, 'a GET cannot have a body'],
    ['POST', { a: 'body' }, { emptyBody: true }, 'contradicts emptyBody'],
    ['GET /{a:3}/{0}', {}, {}, 'cannot have {0}'],
    ['GET', {}, { query: true }, 'the query option contradict'],
  ])('refuses the declaration %s %j', async (route, places, options, message) => {
    expect(await failure(withFields(route, places, options)({}))).toEqual(grappaError('declaration', message));
  });

  it('refuses parameter decorators beside it', async () => {
    @RestClient(ECHO)
    class Api {
      @GET('/{id}') @Fields() find(@Path('id') id: number): Echo {
        return endpoint(id);
      }
    }
    expect(await failure(make(Api).find(1))).toEqual(grappaError('declaration', 'parameter decorators'));
  });

  it('refuses a property that has no place beside a body property', async () => {
    const call = withFields('POST', { a: 'body' })({ a: [1], stray: 1 });
    expect(await failure(call)).toEqual(grappaError('argument', /"stray".*Name it in Fields/));
  });

  it.each([true, false])('checks its names against the record (legacy decorators: %p)', (legacy) => {
    const member = (name: string, type: string) =>
      `import { Fields } from 'ngx-grappa'; class A { @POST() @Fields({ ${name}: 'query' }) ${type} }`;
    const errors = errorsOf(
      [
        member('id', 'a!: (input: User) => Observable<User>;'),
        member('id', 'a!: (input?: Partial<User> | { other: 1 }) => Observable<User>;'),
        member('id', 'a(input: User): Observable<User> { return endpoint(input); }'),
        member('any', 'a!: (input: any) => Observable<User>;'),
        `import { Fields } from 'ngx-grappa'; @Fields({ a: 'header' }) @RestClient({ use: [Fields({ b: 'query' })] }) class A {}`,
        member('nmae', 'a!: (input: User) => Observable<User>;'),
        member('nmae', 'a(input?: User): Observable<User> { return endpoint(input); }'),
      ],
      legacy,
    );
    const stray = expect.stringContaining('Fields names \\"nmae\\"');
    expect(errors).toEqual(['', '', '', '', '', stray, stray]);
  });
});
