import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { Mutant, MUTANTS } from '../test/model/mutants';
import { run } from './run';

// Breaks each rule in a copy of the checkout, and fails if the tests still pass. It takes --rule, and paths of tests.
const { values, positionals } = parseArgs({ options: { rule: { type: 'string' } }, allowPositionals: true });
const QUICK = [
  'policies/cache',
  'policies/real-app',
  'signals/query/(users|reloads)',
  'auth/cookies',
  'policies/writes',
  'grappa/offline',
];
/** The slower tests run only if the quick ones have not noticed. */
const ROUNDS = positionals.length
  ? [positionals]
  : [QUICK, ['grappa/(policies|signals)'], ['test/model/(live|writes|offline)']];

const TIME_LIMIT_MS = 120_000;

const copy = mkdtempSync(join(tmpdir(), 'ngx-grappa-mutants-'));

function failingTestOf(paths: readonly string[]): string | undefined {
  const args = ['node_modules/jest/bin/jest.js', '--bail', '--runInBand', '--no-colors', ...paths];
  const { status, stderr, error } = spawnSync('node', args, { cwd: copy, timeout: TIME_LIMIT_MS, maxBuffer: Infinity });
  // Some of the rules are what ends a loop.
  if ((error as NodeJS.ErrnoException | undefined)?.code === 'ETIMEDOUT') return 'a test that does not end';
  if (error) throw error;
  if (!status) return undefined;
  if (stderr.includes('Test suite failed to run')) throw new Error(`The tests did not run.\n${stderr}`);
  return /FAIL (\S+)/.exec(`${stderr}`)![1];
}

function isNoticed([rule, file, from, to]: Mutant): boolean {
  const path = join(copy, 'projects/grappa', file);
  const text = readFileSync(path, 'utf8');
  if (text.split(from).length !== 2) throw new Error(`${file} has to hold this exactly once: ${from}`);
  writeFileSync(path, text.replace(from, to));
  const failing = ROUNDS.reduce<string | undefined>((found, paths) => found ?? failingTestOf(paths), undefined);
  writeFileSync(path, text);
  console.log(`${rule}: ${failing ?? 'NO TEST FAILS'}`);
  return !!failing;
}

try {
  const files = run('git', ['ls-files', '--cached', '--others', '--exclude-standard']).trim().split('\n');
  for (const file of files) cpSync(file, join(copy, file));
  symlinkSync(resolve('node_modules'), join(copy, 'node_modules'));
  const failsAlready = ROUNDS.map(failingTestOf).find(Boolean);
  if (failsAlready) throw new Error(`${failsAlready} fails before any rule is broken.`);

  const chosen = MUTANTS.filter(([rule]) => new RegExp(values.rule ?? '').test(rule));
  const noticed = chosen.filter(isNoticed);
  console.log(`The tests fail for ${noticed.length} of ${chosen.length} broken rules.`);
  process.exitCode = noticed.length < chosen.length ? 1 : 0;
} finally {
  rmSync(copy, { recursive: true, force: true });
}
