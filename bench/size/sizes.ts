import { readdirSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { buildApp } from '../../scripts/build-app';

interface Comparison {
  readonly app: string;
  readonly base: string;
  /** The gzipped bytes that CI lets `app` add to `base`. */
  readonly budget: number;
}

/** The names are those of the apps in this folder. Each budget is just above today's size. */
export const COMPARISONS: readonly Comparison[] = [
  { app: 'usual', base: 'by-hand', budget: 51300 },
  { app: 'live', base: 'usual', budget: 300 },
  { app: 'offline', base: 'live', budget: 15000 },
  { app: 'one-client', base: 'by-hand', budget: 15100 },
  { app: 'parameters', base: 'one-client', budget: 1250 },
  { app: 'filters', base: 'one-client', budget: 1450 },
  { app: 'any-feature', base: 'one-client', budget: 800 },
  { app: 'sse', base: 'any-feature', budget: 5500 },
  { app: 'retry', base: 'one-client', budget: 6000 },
  { app: 'policies', base: 'one-client', budget: 22200 },
  { app: 'auth', base: 'one-client', budget: 14000 },
  { app: 'aspects', base: 'one-client', budget: 3350 },
  { app: 'signals', base: 'one-client', budget: 15100 },
  { app: 'pages', base: 'signals', budget: 2250 },
  { app: 'mock', base: 'one-client', budget: 17000 },
  { app: 'devtools', base: 'one-client', budget: 2400 },
  { app: 'devtools', base: 'lazy-route', budget: 1200 },
];

interface Bundle {
  /** The scripts that the page loads at its start. */
  readonly initial: string[];
  readonly lazy: string[];
}

const built = new Map<string, Bundle>();

export function bundleOf(app: string): Bundle {
  if (!built.has(app)) {
    const folder = buildApp({ main: `bench/size/${app}.ts`, folder: 'tmp/size', mode: 'prod' });
    const read = (name: string): string => readFileSync(`${folder}/${name}`, 'utf8');
    const scripts = readdirSync(folder).filter((name) => name.endsWith('.js'));
    const inPage = (name: string): boolean => read('index.html').includes(name);
    built.set(app, {
      initial: scripts.filter(inPage).map(read),
      lazy: scripts.filter((name) => !inPage(name)).map(read),
    });
  }
  return built.get(app)!;
}

export function gzipped(scripts: readonly string[]): number {
  return scripts.reduce((sum, script) => sum + gzipSync(script, { level: 9 }).length, 0);
}

export function addedBy({ app, base }: Omit<Comparison, 'budget'>): number {
  return gzipped(bundleOf(app).initial) - gzipped(bundleOf(base).initial);
}

export function report(): void {
  const rows = [...COMPARISONS, { app: 'tanstack', base: 'by-hand' }];
  console.table(
    rows.map((row) => ({ ...row, 'gzipped bytes added': addedBy(row), lazy: gzipped(bundleOf(row.app).lazy) })),
  );
}
