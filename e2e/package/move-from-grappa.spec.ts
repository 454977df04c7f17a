import { UnitTestTree } from '@angular-devkit/schematics/testing';
import { expect, test } from '@playwright/test';
import { ngAdd, workspace } from './workspace';

const GRAPPA = '@elemental-concept/grappa';
const STOP = '// @ts-expect-error Move from Grappa: ';
const HEADING = '// The next comment fails the build on purpose. Fix what it names, and then delete both.';
const FILE = 'apps/shop/src/app/users.ts';
const CONFIG = 'apps/shop/src/app/app.config.ts';
const AUTH = "provideAuth({ token: () => inject(SessionManagerService).token, scheme: '' })";
const JWT_IMPORTS = `import { GET, RestClient } from '${GRAPPA}';\nimport { Authenticate } from '${GRAPPA}-jwt';\n`;

const textsOf = (tree: UnitTestTree) => tree.files.map((path) => [path, tree.read(path)!.toString('latin1')]);

/** Runs it twice, as the second run must change nothing. */
async function move(files: Record<string, string | Buffer>, apps: object[] = [{ name: 'shop' }], options = {}) {
  const before = await workspace(...apps);
  for (const [path, text] of Object.entries(files)) before[before.exists(path) ? 'overwrite' : 'create'](path, text);
  const [log, again]: string[][] = [[], []];
  const tree = await ngAdd(before, options, log);
  const once = textsOf(tree);
  const project = Object.keys(options).length || apps.length === 1 ? options : { project: 'shop' };
  expect(textsOf(await ngAdd(tree, project, again))).toEqual(once);
  const at = (level: string, lines = log) => lines.filter((line) => line.startsWith(level)).join('\n');
  expect(at('error', again)).toBe(at('error'));
  return { tree, text: (path = FILE) => tree.readText(path), errors: at('error'), warnings: at('warn'), log };
}

test('it rewrites each form of import, and no other text', async () => {
  const forms = (name: string, deep: string) => `import { GET, type RestRequest as R } from "${name}";
    import type { UrlInput } from '${deep}'
    import * as grappa from '${name}';
    export { POST } from '${name}';
    export * from '${name}';
    type Options = import('${name}').RequestOptions;
    const lazy = import(\`${name}\`);
    jest.mock('${name}');
    // import { PUT } from '${GRAPPA}';
    const text = "from '${GRAPPA}'", other = f('${GRAPPA}');
    import { Other } from '${GRAPPA}lli';`;
  const { text, errors, warnings } = await move({
    [FILE]: forms(GRAPPA, `${GRAPPA}/lib/public`),
    'node_modules/other/index.ts': `export * from '${GRAPPA}';`,
  });
  expect([text(), errors, warnings]).toEqual([forms('ngx-grappa', 'ngx-grappa'), '', '']);
  expect(text('node_modules/other/index.ts')).toContain(GRAPPA);
});

test("it keeps an app's own set-up, and says when Grappa can go", async () => {
  const config = (name: string) =>
    `import { provideGrappa } from '${name}';\nexport const appConfig = { providers: [provideGrappa()] };`;
  const { text, log } = await move({ [CONFIG]: config(GRAPPA) });
  expect(text(CONFIG)).toBe(config('ngx-grappa'));
  expect(log.join()).toContain(`npm uninstall ${GRAPPA}`);
});

for (const [encoding, start, lineBreak] of [
  ['utf8', '\uFEFF', '\r\n'],
  ['utf16le', '\uFEFF', '\r\n'],
  ['latin1', '', '\n'],
] as const) {
  test(`it keeps the bytes of a file in ${encoding}`, async () => {
    const bytes = (...lines: string[]) => Buffer.from(start + [...lines, '// café'].join(lineBreak), encoding);
    const { tree, errors } = await move({ [FILE]: bytes(`import { UrlParser, GET } from '${GRAPPA}';`) });
    expect(tree.read(FILE)).toEqual(
      bytes(
        HEADING,
        `${STOP}UrlParser is gone: use expandTemplate().`,
        `import { UrlParser } from '${GRAPPA}';`,
        "import { GET } from 'ngx-grappa';",
      ),
    );
    expect(errors).toContain(`${FILE}:3: UrlParser is gone`);
  });
}

test('a split import keeps its comments', async () => {
  const { text } = await move({ [FILE]: `import {\n  // reads\n  GET,\n  Registry,\n} from "${GRAPPA}"` });
  expect(text().replace(/Grappa: .*/, '')).toBe(
    `import {\n  // reads\n  GET,\n} from "ngx-grappa"\n${HEADING}\n// @ts-expect-error Move from \nimport {\n  Registry,\n} from "${GRAPPA}"`,
  );
});

test('it stops the build at grappa-cache, and at any other package that is built on Grappa', async () => {
  const { text, errors, log } = await move({
    [FILE]: `import { Cacheable, CacheRequest } from '${GRAPPA}-cache';\nimport { Signed } from 'signer';\nimport * as jwt from '${GRAPPA}-jwt';\nimport { Signed as S } from '${GRAPPA}-auth';`,
    'package.json': JSON.stringify({ dependencies: { signer: '1', '@angular/core': '^21' } }),
    'node_modules/signer/package.json': JSON.stringify({ peerDependencies: { [GRAPPA]: '*' } }),
  });
  expect(text().split(STOP)).toHaveLength(5);
  expect(errors.split('\n')).toEqual([
    expect.stringContaining('4 places could not be moved. THE BUILD FAILS'),
    expect.stringMatching(/users.ts:3: Cacheable .* CacheRequest .* Queued\(\)/),
    expect.stringContaining('users.ts:6: signer is built on Grappa'),
    expect.stringContaining('users.ts:9: The Authenticate of grappa-jwt sends no token'),
    expect.stringContaining(`users.ts:12: ${GRAPPA}-auth is built on Grappa`),
  ]);
  expect(log.join()).not.toContain('uninstall');
});

test('it lists what means something else now', async () => {
  const { warnings } = await move({
    [FILE]: `import * as g from '${GRAPPA}';
      class Users {
        @g.POST('/a', { emptyBody: false, query: true }) a;
        @g.GET('/jobs/:run/{0}') b;
        @g.GET('http://a.test:80/jobs:run/{0}') c;
        @g.BeforeRequest() tag(r) { r.reportProgress = other.classDescriptor; }
        d = g.Registry;
      }`,
  });
  expect(warnings.split('\n').slice(1).sort()).toEqual([
    expect.stringContaining('users.ts:3: Grappa took "emptyBody: false" for true'),
    expect.stringContaining('users.ts:4: ":run" is a variable'),
    expect.stringContaining('users.ts:6: request.reportProgress is gone'),
    expect.stringContaining('users.ts:7: What is put in the Registry'),
  ]);
});

test('before Angular 21, an app keeps the HttpClient that Grappa gave it', async () => {
  const files = {
    [FILE]: `import { GET } from '${GRAPPA}';`,
    'package.json': '{"dependencies":{"@angular/core":"^20.1.0"}}',
  };
  expect((await move(files)).text(CONFIG)).toContain('provideHttpClient()');
  const own = await move({ ...files, 'apps/shop/src/app/core.ts': 'provideHttpClient(withFetch());' });
  expect(own.text(CONFIG)).not.toContain('provideHttpClient');
});

test.describe('with grappa-jwt', () => {
  test('the decorator moves, the session stays, and a provider joins them', async () => {
    const { text, errors, warnings } = await move(
      {
        [FILE]: `import { Authenticate as Signed, SessionManagerService } from '${GRAPPA}-jwt';`,
        'apps/shop/src/app/users.spec.ts': `import { GrappaJwtModule } from '${GRAPPA}-jwt';`,
      },
      [{ name: 'shop', standalone: false }],
    );
    expect(text()).toBe(
      `import { Authenticate as Signed } from 'ngx-grappa/auth';\nimport { SessionManagerService } from '${GRAPPA}-jwt';`,
    );
    expect(text('apps/shop/src/app/app-module.ts')).toContain(AUTH);
    expect([errors, warnings]).toEqual([
      '',
      expect.stringContaining(`users.spec.ts:1: This test's clients need ${AUTH}`),
    ]);
  });

  test('a configured header is read from the configuration', async () => {
    const { text } = await move({ [FILE]: `import { Authenticate, GrappaJwtConfigToken } from '${GRAPPA}-jwt';` });
    expect(text(CONFIG)).toContain('scheme: (token) => ({ [inject(GrappaJwtConfigToken).headerName]: token })');
  });

  test('the origins in the templates of signed clients are listed', async () => {
    const { text, errors } = await move({
      [FILE]: `${JWT_IMPORTS}
        @Authenticate() export class Base { @GET('https://a.test/x') a; @GET('/b') b; @GET('c') c; @GET(\`/d/\${d}\`) d; }
        class Open { @GET('https://open.test') a; @GET(URL) b; }
        @RestClient(API) @Authenticate() class Based { @GET(PATH) a; }`,
      'apps/shop/src/app/child.ts': `import { Base as B } from './users'; class Child extends B { @GET('http://b.test:81') e; @GET('https://c.test/' + f) f; }`,
    });
    expect(text(CONFIG)).toContain("origins: ['http://b.test:81', 'https://a.test', 'https://c.test']");
    expect(errors).toBe('');
  });

  for (const member of [
    '@GET(`${environment.api}/users`) a;',
    "@GET(API + '/users') a;",
    "@GET('' + API) a;",
    '@GET(`/${rest}`) a;',
    "@GET('https://api' + zone + '.test/a') a;",
    "@GET('//api.test/a') a;",
    "@GET('https://{0}.test/a') a;",
    '@BeforeRequest() route(r) { r.endpoint = API + r.endpoint; }',
    "@Fetch('/users') a;",
    '@listing a: Endpoint<User>;',
  ]) {
    test(`the build stops where the origin is unknown: ${member}`, async () => {
      const { text, errors } = await move({
        [FILE]: `${JWT_IMPORTS}@RestClient('')\n@Authenticate()\nclass A { ${member} }`,
      });
      expect(text().split('\n')[3]).toContain(`${STOP}The token goes only to the origin`);
      expect(errors).toContain('users.ts:5: ');
    });
  }

  for (const head of [
    '@Secured() class A',
    '@secured class A',
    'class A extends signed(Object)',
    'class A extends Packaged',
  ]) {
    test(`a client that may be signed in another way keeps its token: ${head}`, async () => {
      const { text } = await move({
        [FILE]: `${JWT_IMPORTS}export const Secured = () => Authenticate();`,
        'apps/shop/src/app/other.ts': `${head} { @GET('https://a.test/x') a; }`,
      });
      expect(text(CONFIG)).toContain("origins: ['https://a.test']");
    });
  }

  test('the build stops at a client whose decorators are all wrapped, and at no component', async () => {
    const { errors } = await move({
      [FILE]: JWT_IMPORTS,
      'apps/shop/src/app/other.ts': "@Secured() class A { @Fetch('/users') a: () => Observable<User[]>; }",
      'apps/shop/src/app/page.ts': `import { Component, Input as In } from '@angular/core';
        @Component({}) class Page { @In() load: () => Observable<User[]>; @Select(USERS) users: Observable<User[]>; }`,
    });
    expect(errors.match(/\w+\.ts:\d+/g)).toEqual(['other.ts:3']);
  });

  test('a signed child counts the endpoints and filters of a parent that is not signed', async () => {
    const { text, errors } = await move({
      [FILE]: `${JWT_IMPORTS}class Base { @GET('https://a.test/x') a; }\n@Authenticate() class A extends Base {}`,
      'apps/shop/src/app/other.ts':
        'class Routed { @BeforeRequest() route(r) { r.endpoint = API; } }\n@Authenticate() class B extends Routed {}',
    });
    expect(text(CONFIG)).toContain("origins: ['https://a.test']");
    expect(errors.match(/\w+\.ts:\d+/g)).toEqual(['other.ts:4']);
  });

  test('a comment that names provideAuth does not count as one', async () => {
    const { text } = await move({ [FILE]: `${JWT_IMPORTS}// Use provideAuth() here one day.` });
    expect(text(CONFIG)).toContain(AUTH);
  });

  test('the build stops at a provideAuth that has another token', async () => {
    const config = 'export const appConfig = {\n  providers: [provideAuth()] };';
    const { text, errors } = await move({ [FILE]: JWT_IMPORTS, [CONFIG]: config });
    const line =
      text(CONFIG)
        .split('\n')
        .findIndex((one) => one.includes('[provideAuth()')) + 1;
    expect(errors).toContain(`app.config.ts:${line}: The clients that used grappa-jwt need ${AUTH}`);
  });

  test('an app that starts in an unusual way is told what to add', async () => {
    const main = `import { provideGrappa } from '${GRAPPA}';\nstart(provideGrappa());`;
    const { warnings } = await move({ [FILE]: JWT_IMPORTS, 'apps/shop/src/main.ts': main });
    expect(warnings).toContain(`Add ${AUTH} to the root providers of shop.`);
  });
});

test.describe('in a workspace of several apps', () => {
  const apps = [{ name: 'shop' }, { name: 'admin' }, { name: 'blog' }];
  const ADMIN = 'apps/admin/src/app/users.ts';
  const files = { [FILE]: JWT_IMPORTS, [ADMIN]: JWT_IMPORTS };

  test('--project moves that app alone', async () => {
    const { text } = await move(files, apps, { project: 'shop' });
    expect([text().includes(GRAPPA), text(ADMIN)]).toEqual([false, JWT_IMPORTS]);
  });

  test('all move when they share a library', async () => {
    const { text, warnings } = await move({ ...files, 'libs/api/users.ts': JWT_IMPORTS }, apps, { project: 'shop' });
    expect([FILE, ADMIN, 'libs/api/users.ts'].filter((path) => text(path).includes(GRAPPA))).toEqual([]);
    const hasAuth = ({ name }: { name: string }) => text(`apps/${name}/src/app/app.config.ts`).includes(AUTH);
    expect(apps.map(hasAuth)).toEqual([true, true, false]);
    expect(warnings).toContain(`If blog uses the shared clients, it needs ${AUTH}`);
  });
});
