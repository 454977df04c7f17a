import { spawnSync } from 'node:child_process';
import { mkdirSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { run } from './run';

// Runs the model-based tests for longer, with another seed, or against the library of another commit.
const { values } = parseArgs({
  options: { runs: { type: 'string' }, seed: { type: 'string' }, commit: { type: 'string' } },
});

function checkOut(commit: string): string {
  const folder = resolve('tmp/model');
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  run('git', ['archive', '--output', `${folder}/library.tar`, `${commit}:projects/grappa`]);
  run('tar', ['-xf', 'library.tar'], { cwd: folder });
  return folder;
}

const env = {
  ...process.env,
  MODEL_RUNS: values.runs ?? '5000',
  MODEL_SEED: values.seed,
  GRAPPA_SOURCE: values.commit && checkOut(values.commit),
};
process.exitCode = spawnSync('jest', ['test/model'], { env, stdio: 'inherit', shell: true }).status ?? 1;
