import { spawnSync } from 'node:child_process';
import { parseArgs } from 'node:util';

// Runs the model-based tests for longer, or with another seed.
const { values } = parseArgs({ options: { runs: { type: 'string' }, seed: { type: 'string' } } });
const env = { ...process.env, MODEL_RUNS: values.runs ?? '5000', MODEL_SEED: values.seed };
process.exitCode = spawnSync('jest', ['test/model'], { env, stdio: 'inherit', shell: true }).status ?? 1;
