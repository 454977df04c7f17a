import { errorsOf } from '@test/compile';

const FIND = `@GET('/{0}') find!: (id: number) => Observable<User>;`;

const accepted = [
  `class A { ${FIND} @BeforeRequest('find') a() {} @AfterRequest(['find']) b = (x: unknown) => x; @AfterRequest(null) c() {} }`,
  `class A { @GET('/{5}') any: any; @GET() result!: () => any; @GET('/{3}') rest!: (...args: number[]) => Observable<User>; }`,
  `class A { @GET('/{0}') private a!: (id: number) => Observable<User>; @GET() protected b!: () => Observable<User>; @BeforeRequest(['a', 'b']) private c() {} }`,
  `class A { @GET('/{0}{?1}') optional?: (a: number, b?: number) => Observable<User>; }`,
  `class A { @GET('', { promise: true }) a!: () => Promise<User>; @GET() b(): Observable<User> { return endpoint(); } }`,
  `abstract class Crud<T> { @GET('/{0}') find!: (id: number) => Observable<T>; @POST() make!: (item: T) => Observable<T>; @BeforeRequest('find') a() {} }
   @RestClient('/a') class A extends Crud<User> { @AfterRequest('make') b() {} }`,
  `class A { @GET() generic!: <T>() => Observable<T>; }`,
  `const template: string = '/{9}'; const name: string = 'x'; class A { @GET(template) a!: () => Observable<User>; @BeforeRequest(name) b() {} }`,
  `class A { ${FIND} } const user: Observable<User> = withOptions(new A(), {}).find(1);`,
];

const refused = [
  [`class A { @GET() a!: () => User; }`, 'must return an Observable'],
  [`class A { @GET() a(): User { return endpoint(); } }`, 'must return an Observable'],
  [`class A { @GET() a!: () => Promise<User>; }`, 'needs the option { promise: true }'],
  [`class A { @GET('', { promise: true }) a!: () => Observable<User>; }`, 'must return a Promise'],
  [`class A { @GET() a!: Observable<User>; }`, 'must be a function'],
  [
    `class A { @GET('/{0}/{2}') a!: (a: 1, b: 2) => Observable<User>; }`,
    'the template has {2}, but the function has no such argument',
  ],
  [`class A { @GET('{?0,1*}') a!: (a: 1) => Observable<User>; }`, 'the template has {1}'],
  [`class A { ${FIND} @BeforeRequest('fnid') a() {} }`, 'applyTo names \\"fnid\\"'],
  [`class A { ${FIND} @AfterRequest(['find', 'list']) a() {} }`, 'applyTo names \\"list\\"'],
  [`class A { @GET('', { query: true, qurey: true }) a!: () => Observable<User>; }`, 'never'],
  [`restEndpoint<() => Promise<User>>('GET', '/a', {});`, 'promise'],
  [`class A { ${FIND} } withOptions(new A(), {}).find('1');`, "'string' is not assignable"],
];

describe.each([
  ['legacy', true],
  ['standard', false],
])('under %s decorators the compiler', (_, legacy) => {
  let errors: string[];
  beforeAll(() => void (errors = errorsOf([...accepted, ...refused.map(([snippet]) => snippet)], legacy)), 120_000);

  it.each(accepted.map((snippet, i) => [snippet, i] as const))('accepts %s', (_, i) => {
    expect(errors[i]).toBe('');
  });

  it.each(refused.map(([snippet, message], i) => [snippet, message, i] as const))('refuses %s', (_, message, i) => {
    expect(errors[accepted.length + i]).toContain(message);
  });
});
