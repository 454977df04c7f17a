import { HttpBackend, HttpInterceptorFn, provideHttpClient, withInterceptors } from '@angular/common/http';
import { ApplicationRef, provideZonelessChangeDetection, runInInjectionContext, signal, Type } from '@angular/core';
import { createApplication } from '@angular/platform-browser';
import { DELETE, GET, PATCH, POST, PUT, RestClient } from 'ngx-grappa';
import { OfflineOptions, Outbox, Persisted, provideOffline, Queued } from 'ngx-grappa/offline';
import { Live, RestCache } from 'ngx-grappa/policies';
import { restResource } from 'ngx-grappa/signals';
import { Observable } from 'rxjs';
import { pass, useBrowser } from './browser';
import { Note, NotesServer } from './server';

const withNote = (notes: Note[], note: Note) => [...notes.filter(({ id }) => id !== note.id), note];

@RestClient('/api')
@Live()
@Persisted()
export class NotesApi {
  @GET('/notes') list!: () => Observable<Note[]>;
  @GET('/notes/{0}') find!: (id: unknown) => Observable<Note>;

  @POST('/notes')
  @Queued({
    creates: 'id',
    optimistic(patch, note) {
      patch(this.list, (notes) => withNote(notes, note));
    },
    provisional: (note) => note,
  })
  create!: (note: Note) => Observable<Note>;

  @POST('/notes') @Queued({ creates: 'id', idempotencyKey: true }) createOnce!: (note: Note) => Observable<Note>;

  @PUT('/notes/{0}')
  @Queued({
    optimistic(patch, id, { title }) {
      patch(this.list, (notes) => notes.map((note) => (note.id === id ? { ...note, title } : note)));
    },
  })
  update!: (id: unknown, note: Omit<Note, 'id'>) => Observable<Note>;

  @DELETE('/notes/{0}') @Queued() remove!: (id: unknown) => Observable<null>;
  @PATCH('/notes/{0}') patchNow!: (id: unknown, note: Omit<Note, 'id'>) => Observable<Note>;
}

export interface TabOptions<Api> extends Partial<Omit<OfflineOptions, 'user'>> {
  readonly client?: Type<Api>;
  readonly user?: string | null;
  readonly interceptors?: HttpInterceptorFn[];
  readonly providers?: any[];
}

/** Starts the app in a tab of its own. */
export async function startTab<Api extends object = NotesApi>(server: NotesServer, options: TabOptions<Api> = {}) {
  const {
    client = NotesApi as Type<any>,
    user: name = server.cookie,
    interceptors = [],
    providers = [],
    ...rest
  } = options;
  const user = signal(name);
  const app: ApplicationRef = await createApplication({
    providers: [
      provideZonelessChangeDetection(),
      provideHttpClient(withInterceptors(interceptors)),
      { provide: HttpBackend, useValue: { handle: (request: any) => server.handle(request) } },
      client,
      provideOffline({ clients: [client], ...rest, user }),
      providers,
    ],
  });
  const { injector } = app;
  const outbox = injector.get(Outbox);
  return {
    app,
    user,
    outbox,
    api: injector.get(client) as Api,
    cache: injector.get(RestCache),
    read: <T>(call: () => Observable<T>) => runInInjectionContext(injector, () => restResource(call)),
    failures: () => outbox.failed().map(({ reason, failure }) => `${reason} ${failure!.status ?? failure!.message}`),
    close: () => void (app.destroyed || app.destroy()),
  };
}

export type Tab = Awaited<ReturnType<typeof startTab<NotesApi>>>;

/** Gives each test of the enclosing block a browser and a server. */
export function useTabs() {
  useBrowser();
  const tabs: { close(): void }[] = [];
  const world = {
    server: new NotesServer(),
    async open<Api extends object = NotesApi>(options?: TabOptions<Api>) {
      const tab = await startTab(world.server, options);
      tabs.push(tab);
      await pass();
      return tab;
    },
    /** Closes all tabs, and opens one. */
    async reload<Api extends object = NotesApi>(options?: TabOptions<Api>) {
      await pass();
      for (const tab of tabs.splice(0)) tab.close();
      return world.open(options);
    },
  };
  beforeEach(() => {
    world.server = new NotesServer();
    Object.assign(globalThis, { fetch: world.server.fetch });
  });
  afterEach(() => tabs.splice(0).forEach((tab) => tab.close()));
  return world;
}
