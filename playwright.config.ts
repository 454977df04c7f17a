import { defineConfig } from '@playwright/test';
import { findChromium, FLAGS } from './scripts/chromium';

/** Each npm script keeps its own results, which .ci/run adds up. */
const RUN = process.env['npm_lifecycle_event']?.replace(':', '-') ?? 'playwright';

export default defineConfig({
  testDir: 'e2e',
  // Without the root's paths, a file of the demo gets the built library too.
  tsconfig: 'e2e/tsconfig.json',
  workers: 1,
  // Most tests build an app first.
  timeout: 120_000,
  expect: { timeout: 15_000 },
  forbidOnly: true,
  snapshotPathTemplate: 'api/{arg}{ext}',
  updateSnapshots: 'none',
  outputDir: `test-results/${RUN}`,
  reporter: [['list'], ['json', { outputFile: `tmp/results/${RUN}.json` }]],
  use: { launchOptions: { executablePath: findChromium(), args: FLAGS } },
  projects: [
    { name: 'browser', testMatch: '{demo,cells,doors,offline,origins,ssr,streams}/*.spec.ts' },
    { name: 'package', testMatch: 'package/*.spec.ts' },
    { name: 'consumers', testMatch: 'consumers/*.spec.ts', timeout: 600_000 },
  ],
});
