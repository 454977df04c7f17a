import { errorsOf } from '@test/compile';

const API = `declare const user: User; declare class Api {
  find: (id: number) => Observable<User>; page: () => Observable<HttpResponse<User[]>>; upload: () => Observable<HttpEvent<User>>;
  later: () => Promise<User>; remove: () => Observable<void>; loose: () => Observable<any>; title: string }`;

const cases: [string, boolean][] = [
  [`mock.on(Api, 'find').reply(200, user).on(Api, 'page').reply(200, [user]).on(Api, 'upload').reply(201, user)`, true],
  [`mock.on(Api, 'later').replyOnce(200, user).on(Api, 'remove').reply(204).on(Api, 'loose').reply(200, 1)`, true],
  [`mock.on(Api, 'find').reply(404, { message: 'No' })`, true],
  [`mock.on(Api, 'find').reply(({ args: [id] }) => (id ? [200, { ...user, id }] : [404, { message: 'No' }]))`, true],
  [`mock.on(Api, 'find').reply(async () => [200, user])`, true],
  [`mock.on(Api, 'find').wire<{ data: User }>().reply(200, { data: user })`, true],
  [`mock.onGet('/:id').reply(({ pathParams, body }) => [200, { id: pathParams.id, name: body.name }])`, true],
  [`mock.on(Api, 'fnid')`, false],
  [`mock.on(Api, 'title')`, false],
  [`mock.on(Api, 'find').reply(200, { id: '1', name: '' })`, false],
  [`mock.on(Api, 'page').withDelayInMs(1).reply(200, user)`, false],
  [`mock.on(Api, 'find').reply(() => [200, { id: 1 }])`, false],
  [`mock.on(Api, 'find').reply(({ args }) => [200, { ...user, name: args[0] }])`, false],
  [`mock.on(Api, 'find').wire<{ data: User }>().reply(200, user)`, false],
];

describe('the compiler', () => {
  let errors: string[];
  beforeAll(() => void (errors = errorsOf(cases.map(([snippet]) => `${API}\n${snippet}`))), 120_000);

  it.each(cases.map(([snippet, fine], i) => [fine ? 'accepts' : 'refuses', snippet, i] as const))(
    '%s %s',
    (verdict, _, i) => {
      expect(errors[i]).toMatch(verdict === 'accepts' ? /^$/ : /not assignable|No overload/);
    },
  );
});
