import { startApp } from './app';
import { HttpBackend, HttpClient, HttpRequest, HttpResponse, provideHttpClient } from '@angular/common/http';
import { ApplicationRef, runInInjectionContext } from '@angular/core';
import { injectQuery, notifyManager, provideTanStackQuery, QueryClient } from '@tanstack/angular-query-experimental';
import { restEndpoint } from 'ngx-grappa';
import { Live, provideRestCache, RestCache } from 'ngx-grappa/policies';
import { restMutation, restPages, restResource } from 'ngx-grappa/signals';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { from, lastValueFrom, map, Observable, Subject } from 'rxjs';
import { median, ratio } from './measure';

declare const gc: () => void;

const ROUNDS = 15;
const ROWS = 1000;

type Rows = { id: number; version: number }[];

type Cost = Record<'mount' | 'renew' | 'heap', number>;

/** One library in an app of its own. */
interface Candidate {
  read(): () => Rows | undefined;
  invalidate(): void;
}

/** Each answer is 100 kB of JSON, and differs from the last in its first row. */
async function appWith(rows = ROWS): Promise<{ app: ApplicationRef; requests: () => number }> {
  const rest = Array.from({ length: rows }, (_, id) => ({ id, version: 0, text: 'x'.repeat(66) }));
  const text = JSON.stringify(rest).replace('"version":0', '"version":$');
  let requests = 0;
  const handle = ({ method }: HttpRequest<unknown>): Observable<unknown> => {
    const version = method === 'GET' ? ++requests : 0;
    return from(Promise.resolve()).pipe(
      map(() => new HttpResponse({ body: JSON.parse(text.replace('$', `${version}`)) })),
    );
  };
  const app = await startApp(
    provideHttpClient(),
    { provide: HttpBackend, useValue: { handle } },
    provideRestCache({ maxEntries: Infinity }),
    provideTanStackQuery(new QueryClient({ defaultOptions: { queries: { staleTime: 5000, gcTime: Infinity } } })),
  );
  return { app, requests: () => requests };
}

function liveApi({ injector }: ApplicationRef): Record<'list' | 'write', (id: number) => Observable<Rows>> {
  const use = [Live()];
  return runInInjectionContext(injector, () => ({
    list: restEndpoint<(id: number) => Observable<Rows>>('GET', '/rows/{0}', { use }),
    write: restEndpoint<(id: number) => Observable<Rows>>('DELETE', '/rows/{0}', { use }),
  }));
}

const CANDIDATES: Record<string, (app: ApplicationRef) => Candidate> = {
  'ngx-grappa': (app) => {
    const [{ injector }, { list }] = [app, liveApi(app)];
    return {
      read: () => restResource(() => list(0), { injector }).value,
      invalidate: () => injector.get(RestCache).invalidate(list(0)),
    };
  },
  'TanStack Query': ({ injector }) => {
    const queryFn = (): Promise<Rows> => lastValueFrom(injector.get(HttpClient).get<Rows>('/rows/0'));
    return {
      read: () => injectQuery(() => ({ queryKey: ['rows', 0], queryFn }), { injector }).data,
      invalidate: () => void injector.get(QueryClient).invalidateQueries({ queryKey: ['rows', 0] }),
    };
  },
};

/** Milliseconds from the action until the condition holds. */
async function timed(app: ApplicationRef, action: () => void, isDone: () => boolean): Promise<number> {
  const start = performance.now();
  action();
  do {
    app.tick();
    await nextTurn();
  } while (!isDone());
  return performance.now() - start;
}

function heap(): number {
  gc();
  return process.memoryUsage().heapUsed;
}

/** A forced collection also throws away compiled code, so only the runs that `weigh` have one. */
async function withReaders(name: string, count: number, weighs = false): Promise<Cost> {
  const { app } = await appWith();
  const candidate = CANDIDATES[name](app);
  let readers: ReturnType<Candidate['read']>[] = [];
  const allShow = (version: number) => () => readers.every((reader) => reader()?.[0].version === version);
  const before = weighs ? heap() : 0;
  const mount = await timed(app, () => (readers = Array.from({ length: count }, candidate.read)), allShow(1));
  const held = weighs ? heap() - before : 0;
  const renew = await timed(app, candidate.invalidate, allShow(2));
  app.destroy();
  return { mount, renew, heap: held / 1e6 };
}

/** Each reader comes in a change detection of its own, as the rows of a list do while the user scrolls. */
async function oneByOne(name: string, count: number): Promise<number> {
  const { app } = await appWith();
  const { read } = CANDIDATES[name](app);
  const first = read();
  await timed(
    app,
    () => undefined,
    () => !!first(),
  );
  const start = performance.now();
  for (let index = 0; index < count; index++) {
    const reader = read();
    app.tick();
    if (reader() !== first()) throw new Error('A reader lacks the value.');
  }
  const time = performance.now() - start;
  app.destroy();
  return time;
}

/** Fills the cache, shows ten queries, and writes. */
async function withQueries(count: number): Promise<{ time: number; requests: number }> {
  const { app, requests } = await appWith(1);
  const [{ injector }, { list, write }] = [app, liveApi(app)];
  const start = performance.now();
  await Promise.all(Array.from({ length: count }, (_, id) => injector.get(RestCache).prefetch(list(id))));
  const readers = Array.from({ length: 10 }, (_, id) => restResource(() => list(id), { injector }));
  app.tick();
  await timed(
    app,
    () => write(0).subscribe(),
    () => readers.every(({ value }) => value()![0].version > count),
  );
  const time = performance.now() - start;
  app.destroy();
  return { time, requests: requests() - count };
}

async function withPatches(count: number): Promise<number> {
  const { app } = await appWith(1);
  const { list } = liveApi(app);
  const rows = restResource(() => list(0), { injector: app.injector });
  await timed(
    app,
    () => undefined,
    () => rows.hasValue(),
  );
  const writes = Array.from({ length: count }, () => new Subject<void>());
  const like = restMutation((index: number) => writes[index], {
    optimistic: (patch) => patch(list, ([row]) => [{ ...row, version: row.version + 1 }]),
  });
  const start = performance.now();
  for (const index of writes.keys()) void like.run(index);
  for (const write of writes) {
    write.next();
    write.complete();
    if (rows.value()![0].version !== count + 1) throw new Error('A change is missing.');
  }
  const time = performance.now() - start;
  app.destroy();
  return time;
}

/** Each write hides one of 1,000 rows, and they fail in order. The list is read after each. */
async function withFailures(kind: 'resource' | 'pages' | 'functions'): Promise<number> {
  const { app } = await appWith();
  const [{ injector }, { list }] = [app, liveApi(app)];
  const shown =
    kind === 'pages'
      ? restPages(list, { first: 0, next: () => undefined, injector }).items
      : restResource(() => list(0), { injector }).value;
  await timed(
    app,
    () => undefined,
    () => !!shown()?.length,
  );
  const without = (id: number) => (rows: Rows) => rows.filter((row) => row.id !== id);
  const writes = Array.from({ length: ROWS }, () => new Subject<void>());
  const remove = restMutation((id: number) => writes[id], { optimistic: (patch, id) => patch(list, without(id)) });
  const [all, patches] = [shown()!, writes.map((_, id) => without(id))];
  if (kind !== 'functions') for (const id of writes.keys()) void remove.run(id);

  const start = performance.now();
  for (const [id, write] of writes.entries()) {
    write.error(new Error());
    const rows = kind === 'functions' ? patches.slice(id + 1).reduce((left, patch) => patch(left), all) : shown()!;
    if (rows.length !== id + 1) throw new Error('A row is missing.');
  }
  const time = performance.now() - start;
  app.destroy();
  return time;
}

/** Runs the works in turns, and gives the results of each without those of the first rounds. */
async function inTurns<T>(...works: (() => Promise<T>)[]): Promise<T[][]> {
  const results = works.map((): T[] => []);
  for (let round = 0; round < ROUNDS + 3; round++)
    for (const [index, work] of works.entries()) results[index].push(await work());
  return results.map((all) => all.slice(3));
}

export async function run(): Promise<void> {
  // TanStack Query tells its readers after a timer, and that wait is no work.
  notifyManager.setScheduler(queueMicrotask);
  const compare = (weighs: boolean): Promise<Cost[][]> =>
    inTurns(...Object.keys(CANDIDATES).map((name) => () => withReaders(name, 1000, weighs)));
  const [times, heaps] = [await compare(false), await compare(true)];
  const single = await inTurns(...Object.keys(CANDIDATES).map((name) => () => oneByOne(name, 1000)));
  const pick = (results: Cost[][], what: keyof Cost): number[][] => results.map((all) => all.map((cost) => cost[what]));
  const rows = {
    mount: pick(times, 'mount'),
    'mount after a forced collection': pick(heaps, 'mount'),
    'mount one by one': single,
    renew: pick(times, 'renew'),
    heap: pick(heaps, 'heap'),
  };
  console.table(
    Object.entries(rows).map(([what, [own, other]]) => ({
      '1,000 readers': what,
      'ms or MB': median(own).toFixed(1),
      'of TanStack Query': ratio(own, other),
    })),
  );
  const floor = await withFailures('functions');
  for (const kind of ['resource', 'pages'] as const) {
    const time = await withFailures(kind);
    console.log(
      `1,000 patches of ${kind} fail in ${time.toFixed(0)} ms: ${ratio([time], [floor])} of their functions alone`,
    );
  }
  console.log(
    `A write with 1,000 queries in the cache and 10 on show makes ${(await withQueries(1000)).requests} requests.`,
  );
  const scaled: Record<string, (count: number) => Promise<number>> = {
    readers: (count) => withReaders('ngx-grappa', count).then(({ mount, renew }) => mount + renew),
    queries: (count) => withQueries(count).then(({ time }) => time),
    'pending patches': withPatches,
  };
  for (const [what, work] of Object.entries(scaled)) {
    const [few, many] = await inTurns(
      () => work(1000),
      () => work(10_000),
    );
    console.log(`10,000 ${what} against 1,000: ${ratio(many, few)}`);
  }
}
