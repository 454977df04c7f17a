import { expect, test } from '@playwright/test';
import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import ts from 'typescript';
import { ENTRY_POINTS } from '../../scripts/entry-points';
import { run } from '../../scripts/run';

let tarball: string;
let files: string[];

test.beforeAll(() => {
  mkdirSync('tmp/packed', { recursive: true });
  const [packed] = JSON.parse(run('npm', ['pack', '--ignore-scripts', '--json', '--pack-destination', 'tmp/packed']));
  tarball = `tmp/packed/${packed.filename}`;
  files = packed.files.map(({ path }: { path: string }) => path);
});

test('the tarball holds the built library and its manual only, and needs nothing of the demo', () => {
  expect(files.filter((path) => !/^dist\/grappa\/(fesm2022|types|schematics|openapi)\//.test(path)).sort()).toEqual([
    'CHANGELOG.md',
    'LICENSE',
    'README.md',
    'dist/grappa/config.schema.json',
    ...readdirSync('docs')
      .map((name) => `docs/${name}`)
      .sort(),
    'llms.txt',
    'package.json',
  ]);
  const { dependencies, peerDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  const declared = [...Object.keys({ ...dependencies, ...peerDependencies }), 'ngx-grappa'];
  for (const file of files.filter((path) => /\.(mjs|d\.mts)$/.test(path))) {
    for (const { fileName } of ts.preProcessFile(readFileSync(file, 'utf8')).importedFiles) {
      if (!fileName.startsWith('.')) expect(declared, file).toContain(/^(@[^/]+\/)?[^/]+/.exec(fileName)![0]);
    }
  }
});

test('llms.txt names each page of the manual, and no other file', () => {
  const linked = [...readFileSync('llms.txt', 'utf8').matchAll(/\]\((.*?)\)/g)].map(([, path]) => path);
  expect(linked.sort()).toEqual(files.filter((path) => /^(docs\/.*|CHANGELOG)\.md$/.test(path)).sort());
});

test('the lock file holds no download address', () => {
  expect(readFileSync('package-lock.json', 'utf8')).not.toContain('"resolved"');
});

test('publint is clean', () => {
  expect(run('publint', [tarball, '--strict', '--level', 'warning'])).toContain('All good');
});

test('the types resolve for ES modules and bundlers', () => {
  expect(() => run('attw', [tarball, '--profile', 'esm-only', '--no-definitely-typed'])).not.toThrow();
});

for (const { name, types } of ENTRY_POINTS) {
  test(`the public API of ${name} is as api/ reports it`, () => {
    const source = ts.createSourceFile(types, readFileSync(types, 'utf8'), ts.ScriptTarget.Latest);
    expect(ts.createPrinter({ removeComments: true }).printFile(source)).toMatchSnapshot(
      `${name.replace('/', '-')}.txt`,
    );
  });
}
