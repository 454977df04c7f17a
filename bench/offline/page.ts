import { HttpBackend, HttpRequest, HttpResponse, provideHttpClient } from '@angular/common/http';
import { ApplicationRef, effect, Injectable, runInInjectionContext } from '@angular/core';
import { createApplication } from '@angular/platform-browser';
import { injectQuery, provideTanStackQuery, QueryClient } from '@tanstack/angular-query-experimental';
import { createAsyncStoragePersister } from '@tanstack/query-async-storage-persister';
import {
  experimental_createQueryPersister,
  persistQueryClientRestore,
  persistQueryClientSave,
} from '@tanstack/query-persist-client-core';
import { del, get, set } from 'idb-keyval';
import { GET, PUT, RestClient } from 'ngx-grappa';
import { Outbox, Persisted, provideOffline, Queued } from 'ngx-grappa/offline';
import { Live, RestCache } from 'ngx-grappa/policies';
import { restResource } from 'ngx-grappa/signals';
import { NEVER, Observable, of } from 'rxjs';

/** What the benchmark asks of each library. `start` runs once in each page. */
export interface Subject {
  start(): Promise<void>;
  /** Resolves when that page shows. */
  show(page: number): Promise<void>;
  /** Resolves when these answers are in the store. */
  store(pages: readonly number[]): Promise<void>;
}

const DAY = 86_400_000;
/** While the first page is timed, the server does not answer. */
let isAnswering = false;

/** About 50 kB of JSON. */
const rowsOf = (page: number): object[] =>
  Array.from({ length: 400 }, (_, row) => ({
    id: page * 400 + row,
    title: `Row ${row} of page ${page}`,
    text: 'word '.repeat(14),
    done: row % 2 === 0,
  }));

@Injectable({ providedIn: 'root' })
@RestClient('/api')
@Live()
@Persisted()
class Api {
  @GET('/pages/{0}') page!: (page: number) => Observable<object[]>;
  @PUT('/rows/{0}') @Queued() save!: (id: number, row: object) => Observable<null>;
}

const backend = {
  handle: ({ method, url }: HttpRequest<unknown>): Observable<HttpResponse<unknown>> =>
    isAnswering
      ? of(new HttpResponse({ body: method === 'GET' ? rowsOf(Number(url.split('/').at(-1))) : null }))
      : NEVER,
};

function when(app: ApplicationRef, make: () => () => unknown): Promise<void> {
  return new Promise((resolve) =>
    runInInjectionContext(app.injector, () => {
      const holds = make();
      effect(() => holds() && resolve());
    }),
  );
}

/** A transaction starts only when the earlier ones have ended. */
async function countOf(store: string): Promise<number> {
  const resultOf = <T>(request: IDBRequest<T>): Promise<T> =>
    new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
  const database = await resultOf(indexedDB.open('ngx-grappa.offline'));
  return resultOf(database.transaction(store).objectStore(store).count()).finally(() => database.close());
}

function ours(): Subject & { drain(count: number): Promise<number> } {
  let app: ApplicationRef;
  return {
    async start() {
      const offline = provideOffline({ clients: [Api], user: () => 1 });
      app = await createApplication({
        providers: [provideHttpClient(), { provide: HttpBackend, useValue: backend }, offline],
      });
    },
    show: (page) =>
      when(app, () => {
        const api = app.injector.get(Api);
        const rows = restResource(() => api.page(page));
        return () => rows.hasValue();
      }),
    async store(pages) {
      for (const page of pages) await app.injector.get(RestCache).prefetch(app.injector.get(Api).page(page));
      await countOf('reads');
    },
    async drain(count) {
      const setOnLine = (value: boolean): void => {
        Object.defineProperty(navigator, 'onLine', { value, configurable: true });
        dispatchEvent(new Event(value ? 'online' : 'offline'));
      };
      setOnLine(false);
      for (let id = 0; id < count; id++) app.injector.get(Api).save(id, { id }).subscribe().unsubscribe();
      while ((await countOf('writes')) < count);
      const start = performance.now();
      setOnLine(true);
      await when(app, () => () => !app.injector.get(Outbox).waiting().length);
      return performance.now() - start;
    },
  };
}

/** As its guide sets it up: one record for the whole cache, or else its experimental one for each query. */
function tanStack(perQuery: boolean): Subject {
  const storage = { getItem: get<string>, setItem: set, removeItem: del };
  const persister = createAsyncStoragePersister({ storage, throttleTime: 0 });
  const single = experimental_createQueryPersister({ storage });
  const queries = { gcTime: DAY, persister: perQuery ? single.persisterFn : undefined };
  const queryClient = new QueryClient({ defaultOptions: { queries } });
  const optionsFor = (page: number): { queryKey: unknown[]; queryFn: () => Promise<object[]> } => ({
    queryKey: ['page', page],
    queryFn: (): Promise<object[]> => new Promise((resolve) => isAnswering && resolve(rowsOf(page))),
  });
  let app: ApplicationRef;
  return {
    async start() {
      app = await createApplication({ providers: [provideTanStackQuery(queryClient)] });
      if (!perQuery) await persistQueryClientRestore({ queryClient, persister });
    },
    show: (page) => when(app, () => injectQuery(() => optionsFor(page)).data),
    async store(pages) {
      for (const page of pages) await queryClient.prefetchQuery(optionsFor(page));
      if (!perQuery) return persistQueryClientSave({ queryClient, persister });
      while (!(await get(`tanstack-query-["page",${pages.at(-1)}]`)));
    },
  };
}

export const bench = {
  subjects: { 'ngx-grappa': ours(), TanStack: tanStack(false), 'TanStack, per query': tanStack(true) },
  answer: (): void => void (isAnswering = true),
};

Object.assign(window, { bench });
