import { startApp } from '../app';
import { startServer } from '../../server/start-server';
import { spawnServer } from '../spawn-server';
import { Mode, MODES, provideSoak } from './api';
import { FaultyApi } from './faulty-api';
import { overHttp } from './over-http';
import { Soak } from './soak';

const SEED = 20_260_101;
const CALLS = 10_000;
const MAX_GROWTH = 1.1;

/** Runs in a process of its own, so that its records do not count as the client's memory. */
export async function serve(): Promise<void> {
  console.log((await startServer({ routes: overHttp(new FaultyApi(SEED)) })).url);
  process.stdin.resume().on('end', () => process.exit());
}

export async function run(): Promise<void> {
  for (const mode of MODES) await runIn(mode);
}

async function runIn(mode: Mode): Promise<void> {
  console.log(`Mode: ${mode}`);
  const { origin, stop } = await spawnServer(__filename);
  const app = await startApp(...provideSoak(origin, mode));
  const soak = new Soak(app.injector, SEED, 1000);

  const rounds = [];
  for (const calls of [CALLS, CALLS * 10]) {
    const { counts, violations } = await soak.run(calls);
    // Finalizers of fetch free their part only after a first collection.
    for (let pass = 0; pass < 3; pass++) await new Promise((resolve) => setTimeout(() => resolve(gc!()), 500));
    const timersLeft = process.getActiveResourcesInfo().filter((kind) => kind === 'Timeout').length;
    rounds.push({
      counts,
      violations: { ...violations, timersLeft },
      heapMB: +(process.memoryUsage().heapUsed / 1e6).toFixed(1),
    });
  }
  stop();
  app.destroy();

  const [first, second] = rounds.map(({ counts, violations, heapMB }): Record<string, number> => ({
    ...counts,
    ...violations,
    heapMB,
  }));
  console.table(
    Object.fromEntries(
      Object.keys(first).map((name) => [name, { [`${CALLS} calls`]: first[name], 'ten times as many': second[name] }]),
    ),
  );
  if (rounds.some(({ violations }) => Object.values(violations).some(Boolean)))
    throw new Error('A check of the soak run failed.');
  if (second['heapMB'] > first['heapMB'] * MAX_GROWTH) throw new Error('Memory grew with the number of calls.');
}
