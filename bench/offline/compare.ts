import { chromium } from '@playwright/test';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildApp } from '../../scripts/build-app';
import { findChromium, FLAGS } from '../../scripts/chromium';
import { startServer } from '../../server/start-server';
import { median, ratio } from '../measure';
import type { bench as inPage } from './page';

declare const bench: typeof inPage;

type Name = keyof typeof bench.subjects;

const NAMES: Name[] = ['ngx-grappa', 'TanStack', 'TanStack, per query'];
const ANSWERS = 1000;
const ROUNDS = 7;

/** Times the offline store in Chromium, on a profile on disk, with 1,000 answers of 50 kB in it. */
export async function compareOffline(): Promise<void> {
  const server = await startServer({
    files: buildApp({ main: 'bench/offline/page.ts', folder: 'tmp/bench-offline', mode: 'prod' }),
  });
  const profile = mkdtempSync(join(tmpdir(), 'ngx-grappa-bench-'));
  const browser = await chromium.launchPersistentContext(profile, { executablePath: findChromium(), args: FLAGS });
  const page = await browser.newPage();
  const times = NAMES.map(() => ({ show: [] as number[], store: [] as number[] }));

  for (let round = 0; round <= ROUNDS; round++) {
    for (const [index, name] of NAMES.entries()) {
      await page.goto(server.url);
      const pages = round ? [ANSWERS + round] : [...Array(ANSWERS).keys()];
      const [show, store] = await page.evaluate(
        async ([own, shown, stored]) => {
          const subject = bench.subjects[own];
          const start = performance.now();
          await subject.start();
          if (shown) await subject.show(shown);
          const middle = performance.now();
          bench.answer();
          await subject.store(stored);
          return [middle - start, performance.now() - middle];
        },
        [name, round, pages] as const,
      );
      if (!round) continue;
      times[index].show.push(show);
      times[index].store.push(store);
    }
  }
  const rows = NAMES.map((name, index) => ({
    name,
    'first page, ms': +median(times[index].show).toFixed(1),
    'ours against it': ratio(times[0].show, times[index].show),
    'one new answer, ms': +median(times[index].store).toFixed(1),
    'ours against that': ratio(times[0].store, times[index].store),
  }));
  console.table(rows);

  for (const count of [100, 1000, 3000]) {
    await page.goto(server.url);
    const ms = await page.evaluate(async (writes) => {
      bench.answer();
      await bench.subjects['ngx-grappa'].start();
      return bench.subjects['ngx-grappa'].drain(writes);
    }, count);
    console.log(`Draining ${count} writes takes ${(ms / count).toFixed(2)} ms for each.`);
  }
  await Promise.all([browser.close(), server.close()]);
  rmSync(profile, { recursive: true, force: true });
}
