import { Tree } from '@angular-devkit/schematics';
import { UnitTestTree } from '@angular-devkit/schematics/testing';
import { expect, test } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { run } from '../../scripts/run';
import { ngUpdate } from './workspace';

const FILE = '/src/app/config.ts';
const BEFORE = "import { AuthOptions, provideAuth } from 'ngx-grappa/auth';\n";
const AFTER = "import { inQuery, AuthOptions, provideAuth } from 'ngx-grappa/auth';\n";

/** Also checks that a second run changes nothing. */
async function updated(content: string | Buffer, log: string[] = []) {
  const tree = new UnitTestTree(Tree.empty());
  tree.create(FILE, content);
  const once = (await ngUpdate(tree, log)).read(FILE)!;
  expect((await ngUpdate(tree)).read(FILE)).toEqual(once);
  return once;
}

// Each « » is where the name has to be wrapped.
for (const code of [
  "provideAuth({ storage: 'local', query: «'key'» }, API);",
  "provideAuth({ 'query': «environment.name» });",
  "provideAuth(isOld ? { query: «'a'» } : { query: isNew ? «'b'» : undefined });",
  "const base = { query: «'key'» } as const;\nprovideAuth({ ...base, refresh });\nprovideAuth(base, OTHER);",
  "export const options: AuthOptions = { query: «'key'», refresh: () => api.refresh({ query: 'text' }) };",
  "export default { query: «'key'» } satisfies AuthOptions;",
  "function options(): AuthOptions {\n  return { query: «'key'» };\n}",
  "const options = (): Partial<AuthOptions> => ({ query: «'key'» });",
]) {
  test(`ng update wraps the name in ${code}`, async () => {
    const text = await updated(BEFORE + code.replace(/[«»]/g, ''));
    expect(`${text}`).toBe(AFTER + code.replaceAll('«', 'inQuery(').replaceAll('»', ')'));
  });
}

test('ng update follows how the file imports, and spells out a shorthand', async () => {
  expect(`${await updated("import * as auth from 'ngx-grappa/auth';\nauth.provideAuth({ query });")}`).toContain(
    'auth.provideAuth({ query: auth.inQuery(query) });',
  );
  const onlyType = "import type { AuthOptions } from 'ngx-grappa/auth';\nlet inQuery, a: AuthOptions = { query: 'k' };";
  expect(`${await updated(onlyType)}`).toBe(
    `import { inQuery as tokenInQuery } from 'ngx-grappa/auth';\n${onlyType.replace("'k'", "tokenInQuery('k')")}`,
  );
});

test('ng update leaves other options alone, and names those that it cannot read', async () => {
  const log: string[] = [];
  const text = `${BEFORE}import { options } from './options';\nsearch({ query: 'a' });\nprovideAuth(options);`;
  expect(`${await updated(text, log)}`).toBe(text);
  expect(log).toEqual([expect.stringMatching(/^warn: src\/app\/config.ts:4: .* write query: inQuery\('name'\)/)]);
});

test('ng update keeps the encoding and the line ends of a file', async () => {
  const saved = (text: string) => Buffer.from(`\uFEFF// Café\n${text}`.replaceAll('\n', '\r\n'), 'utf16le');
  expect(await updated(saved(`${BEFORE}provideAuth({ query: 'k' });`))).toEqual(
    saved(`${AFTER}provideAuth({ query: inQuery('k') });`),
  );
});

test('ng update gives a contract of 0.3.0 what the generator now writes', async () => {
  const path = 'src/app/releases/api/contract.ts';
  // The order of an object's keys means nothing.
  const partsOf = (code: string) => code.split(/[\s,{}]+/).sort();
  const migrated = `${await updated(run('git', ['show', `2f0a25d:${path}`]))}`;
  expect(partsOf(migrated)).toEqual(partsOf(readFileSync(path, 'utf8')));
});
