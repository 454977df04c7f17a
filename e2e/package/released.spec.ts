import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from '@playwright/test';
import { run } from '../../scripts/run';
import { docExamples, examplesOf } from './doc-examples';
import { compileErrors, Sources } from './programs';

const LAST_RELEASE = '2f0a25d';

/** Each example of that release which no longer compiles, with words from the changelog entry that has its step. */
const MAY_FAIL: Record<string, string> = {};

const git = (...args: string[]) => run('git', args);
const read = (page: string) => git('show', `${LAST_RELEASE}:${page}`);

function failingIn(sources: Sources) {
  const errors = compileErrors(sources, { types: ['jest', 'node'] });
  return [...new Set(errors.map((error) => basename(error.split(': ')[0])))];
}

/** The files of "Getting started", without the one that needs `@angular/ssr`, and with the routes of a new app. */
function gettingStarted(): Sources {
  const files = examplesOf('docs/getting-started.md', [], read).filter(
    ({ name }) => name && !name.includes('.server.'),
  );
  const routes = { name: 'app.routes.ts', text: 'export const routes = [];' };
  return new Map([...files, routes].map(({ name, text }) => [join(__dirname, 'getting-started', name!), text]));
}

test("the examples in the last release's docs compile against the built library, or have a changelog entry", () => {
  const pages = git('ls-tree', '-r', '--name-only', LAST_RELEASE, 'README.md', 'docs').match(/^.*\.md$/gm)!;
  const sources = new Map([...docExamples(pages, read), ...gettingStarted()]);
  expect(sources.size).toBeGreaterThan(80);
  expect(failingIn(sources).sort()).toEqual(Object.keys(MAY_FAIL).sort());
  const changelog = readFileSync('CHANGELOG.md', 'utf8');
  expect(Object.values(MAY_FAIL).filter((entry) => !changelog.includes(entry))).toEqual([]);
});

test('that check notices an example which uses a name that is gone, with or without an import', () => {
  const page = '```ts\nGone();\n```\n```ts\nimport { Gone } from "ngx-grappa";\n```\n```ts\nRetry();\n```';
  expect(failingIn(docExamples(['page.md'], () => page))).toEqual(['page-md-1.ts', 'page-md-2.ts']);
});
