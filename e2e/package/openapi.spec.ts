import { SchematicTestRunner } from '@angular-devkit/schematics/testing';
import { expect, test } from '@playwright/test';
import { buildSync } from 'esbuild';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { examples } from '../../bench/openapi/documents';
import { appFolder, bundleWith } from '../../bench/openapi/size';
import { run } from '../../scripts/run';
import { workspace } from './workspace';

const COMMAND = resolve('dist/grappa/openapi/cli/main.js');
const DOCUMENT = readFileSync('server/openapi.yaml', 'utf8');
const petstore = () => examples().find((path) => path.endsWith('3.0/json/petstore.json'))!;

test("the demo's generated client is up to date", () => {
  expect(run('npm', ['run', '--silent', 'generate', '--', '--check'])).toContain('is up to date');
});

test("the project's Prettier never puts the files out of date, with --prettier or without", () => {
  const cwd = resolve('tmp/openapi/prettier');
  rmSync(cwd, { recursive: true, force: true });
  mkdirSync(cwd, { recursive: true });
  writeFileSync(`${cwd}/spec.yaml`, DOCUMENT);
  writeFileSync(
    `${cwd}/.prettierrc`,
    '{ "tabWidth": 8, "overrides": [{ "files": "api/*", "options": { "semi": false } }] }',
  );
  for (const flags of [[], ['--prettier'], []]) {
    const args = ['generate', 'spec.yaml', '--out', 'api', ...flags];
    run(COMMAND, args, { cwd });
    run('prettier', ['--write', 'api'], { cwd });
    expect(run(COMMAND, [...args, '--check'], { cwd })).toContain('is up to date');
    expect(readFileSync(`${cwd}/api/index.ts`, 'utf8').includes(';')).toBe(!flags.length);
  }
});

test('the command gives the version of the package', () => {
  expect(run(COMMAND, ['--version']).trim()).toBe(JSON.parse(readFileSync('package.json', 'utf8')).version);
});

test('each example document generates whole', () => {
  expect(examples().length).toBeGreaterThan(90);
  expect(run('tsx', ['bench/openapi/index.ts', 'examples'])).toContain(`${examples().length} examples: 0 failures`);
});

test('each example document compiles in both decorator modes', () => {
  test.setTimeout(900_000);
  expect(run('tsx', ['bench/openapi/index.ts', 'compile-examples'])).toContain(': 0 failures.');
});

for (const experimentalDecorators of [true, false]) {
  test(`an app that injects one class carries no other, with experimentalDecorators ${experimentalDecorators}`, () => {
    const folder = appFolder(resolve('tmp/openapi/one-class'));
    run(COMMAND, ['generate', petstore(), '--out', 'api'], { cwd: folder });
    const code = bundleWith(folder, ['StoreApi'], { experimentalDecorators }).join('');
    expect(['/store/inventory', '/pet/findByStatus', '/user/login'].map((path) => code.includes(path))).toEqual([
      true,
      false,
      false,
    ]);
  });
}

test('the schematic writes what the command does, into the project, and checks it', async () => {
  const runner = new SchematicTestRunner('ngx-grappa', resolve('dist/grappa/schematics/collection.json'));
  let tree = await workspace({ name: 'shop' });
  tree.create('spec.yaml', DOCUMENT);
  const options = { input: 'spec.yaml', project: 'shop' };
  await expect(runner.runSchematic('openapi', { ...options, check: true }, tree)).rejects.toThrow('out of date');
  await expect(runner.runSchematic('openapi', { ...options, out: '../x' }, tree)).rejects.toThrow(
    'inside the workspace',
  );
  tree = await runner.runSchematic('openapi', options, tree);
  await runner.runSchematic('openapi', { ...options, check: true }, tree);

  const folder = 'tmp/openapi/command';
  mkdirSync(folder, { recursive: true });
  writeFileSync(`${folder}/spec.yaml`, DOCUMENT);
  run(COMMAND, ['generate', 'spec.yaml'], { cwd: folder });
  for (const name of ['releases-api.ts', 'types.ts', 'mocks.ts']) {
    expect(tree.readText(`apps/shop/src/app/api/${name}`)).toBe(readFileSync(`${folder}/src/app/api/${name}`, 'utf8'));
  }
});

test('the schematic reads the config file, whose JSON Schema is in the package', async () => {
  const runner = new SchematicTestRunner('ngx-grappa', resolve('dist/grappa/schematics/collection.json'));
  const tree = await workspace({ name: 'shop' });
  tree.create('spec.yaml', DOCUMENT);
  tree.create(
    'ngx-grappa.config.json',
    JSON.stringify({ apis: [{ input: 'spec.yaml', out: 'api', dates: true, omit: ['page'] }] }),
  );
  expect((await runner.runSchematic('openapi', {}, tree)).exists('api/dates.ts')).toBe(true);
  expect(JSON.parse(readFileSync('dist/grappa/config.schema.json', 'utf8')).required).toEqual(['apis']);
});

test('Ctrl-C in the middle of writing leaves the new output, and no stray folder', () => {
  const cwd = resolve('tmp/openapi/interrupted');
  rmSync(cwd, { recursive: true, force: true });
  mkdirSync(cwd, { recursive: true });
  writeFileSync(`${cwd}/spec.yaml`, DOCUMENT);
  writeFileSync(
    `${cwd}/interrupt.cjs`,
    `const fs = require('node:fs'), { renameSync } = fs;
     fs.renameSync = (...paths) => (renameSync(...paths), process.kill(process.pid, 'SIGINT'));`,
  );
  const args = ['generate', 'spec.yaml', '--out', 'api'];
  expect(spawnSync(process.execPath, ['--require', './interrupt.cjs', COMMAND, ...args], { cwd }).signal).toBe(
    'SIGINT',
  );
  expect(readdirSync(`${cwd}/api`).filter((name) => name.startsWith('.'))).toEqual([]);
  expect(run(COMMAND, [...args, '--check'], { cwd })).toContain('is up to date');
});

test('an enum that an app does not use costs no bytes', () => {
  const folder = appFolder(resolve('tmp/openapi/enum'));
  const document = JSON.parse(readFileSync(petstore(), 'utf8'));
  document.components.schemas.Mood = { enum: ['sleepy', -1] };
  writeFileSync(`${folder}/spec.json`, JSON.stringify(document));
  run(COMMAND, ['generate', 'spec.json', '--out', 'api'], { cwd: folder });
  expect(readFileSync(`${folder}/api/types.ts`, 'utf8')).toContain("Sleepy: 'sleepy'");
  expect(bundleWith(folder, ['StoreApi'], { experimentalDecorators: true }).join('')).not.toContain('sleepy');
});

test('schemas load in plain Node, and a bundle carries only those that it imports', () => {
  const cwd = appFolder(resolve('tmp/openapi/plain-node'));
  run(COMMAND, ['generate', petstore(), '--out', 'api', '--schemas'], { cwd });
  const bundled = (contents: string) =>
    buildSync({ stdin: { contents, resolveDir: cwd }, tsconfigRaw: {}, bundle: true, write: false }).outputFiles[0]
      .text;
  const whole = bundled(`import { apiContract } from './api/contract'; import { TagSchema } from './api/schemas';
    console.log(apiContract.operations.length + ' ' + TagSchema['~standard'].validate({ id: 'a' }).issues[0].message);`);
  writeFileSync(`${cwd}/whole.js`, whole);
  expect(run(process.execPath, ['whole.js'], { cwd })).toBe('20 Has to be an integer\n');
  expect([whole.includes('@angular'), whole.includes('photoUrls')]).toEqual([false, true]);
  expect(bundled("import { TagSchema } from './api/schemas'; console.log(TagSchema);")).not.toContain('photoUrls');
});

test('a generated fake loads in plain Node, and a bundle carries only the samples that it imports', () => {
  const cwd = appFolder(resolve('tmp/openapi/plain-node'));
  run(COMMAND, ['generate', petstore(), '--out', 'api', '--fake'], { cwd });
  const bundled = (contents: string) =>
    buildSync({ stdin: { contents, resolveDir: cwd }, tsconfigRaw: {}, bundle: true, write: false }).outputFiles[0]
      .text;
  const whole = bundled(`import { createFake } from 'ngx-grappa/fake'; import { apiFake, mockOrder } from './api/fake';
    const fake = createFake({ routes: apiFake({ '/store/order': [mockOrder({ quantity: 7 })] }) });
    console.log(fake.items('/store/order').map(({ quantity }) => quantity).join());`);
  writeFileSync(`${cwd}/whole.js`, whole);
  expect(run(process.execPath, ['whole.js'], { cwd })).toBe('7\n');
  expect(whole).not.toContain('@angular');
  const sample = bundled("import { mockTag } from './api/fake'; console.log(mockTag());");
  expect(['shipDate', 'access-control'].filter((text) => sample.includes(text))).toEqual([]);
});

test('serve remembers a write, and Ctrl-C ends it with 0', async () => {
  const server = spawn(process.execPath, [COMMAND, 'serve', 'server/openapi.yaml', '--port', '0']);
  const said = { out: '', err: '' };
  server.stdout.on('data', (text) => (said.out += text));
  server.stderr.on('data', (text) => (said.err += text));
  await expect.poll(() => said.out).toContain('Listening at');
  const url = /Listening at (\S+)/.exec(said.out)![1];
  await fetch(`${url}/releases/1/votes`, { method: 'POST' });
  const releases = await (await fetch(`${url}/releases`)).json();
  server.kill('SIGINT');
  expect([releases.length, releases[0].votes, await once(server, 'exit'), said.err]).toEqual([25, 4, [0, null], '']);
});
