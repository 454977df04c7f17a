import { expect, test } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { addedBy, bundleOf, COMPARISONS } from '../../bench/size/sizes';

for (const comparison of COMPARISONS) {
  const { app, base, budget } = comparison;
  test(`${app} adds at most ${budget} gzipped bytes to ${base}`, () =>
    expect(addedBy(comparison)).toBeLessThanOrEqual(budget));
}

/** Text that only this code has. Each test finds it in one bundle, so a changed text cannot pass unnoticed. */
const MARKS = {
  mock: 'The mock is not satisfied',
  policies: 'the circuit is open',
  auth: 'ngx-grappa.auth',
  aspects: 'is not valid advice',
  signals: 'the call ended without a value',
  sse: 'longer than maxItemSize',
};
const CHECKER = 'Is not allowed';
const IN_QUERY = 'text that a URL can hold';
const has = (scripts: string[], mark: string) => scripts.some((script) => script.includes(mark));

for (const [app, mark] of Object.entries(MARKS)) {
  test(`an app that does not import ${app} holds none of it`, () => {
    expect([app, 'one-client', 'retry'].map((name) => has(bundleOf(name).initial, mark))).toEqual([true, false, false]);
  });
}

test('with the devtools, the mock engine is a chunk apart from the page and from the commands', () => {
  const { initial, lazy } = bundleOf('devtools');
  expect(has(initial, MARKS.mock)).toBe(false);
  expect(
    lazy.filter((script) => script.includes(MARKS.mock)).map((script) => script.includes('is no snapshot')),
  ).toEqual([false]);
});

test('a mock holds no schema checker, and auth no code for a token in the query, unless the app has them', () => {
  expect(readFileSync('dist/grappa/fesm2022/ngx-grappa-schema.mjs', 'utf8')).toContain(CHECKER);
  expect(readFileSync('dist/grappa/fesm2022/ngx-grappa-auth.mjs', 'utf8')).toContain(IN_QUERY);
  expect([has(bundleOf('mock').initial, CHECKER), has(bundleOf('usual').initial, IN_QUERY)]).toEqual([false, false]);
});

test('an app with Cached and resources holds none of Live', () => {
  const marks = ['0api ', '0within '];
  expect(['live', 'usual'].map((name) => marks.map((mark) => has(bundleOf(name).initial, mark)))).toEqual([
    [true, true],
    [false, false],
  ]);
});
