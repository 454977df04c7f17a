import { HttpErrorResponse, HttpInterceptorFn, provideHttpClient, withInterceptors } from '@angular/common/http';
import { Injectable, runInInjectionContext, signal } from '@angular/core';
import { createApplication } from '@angular/platform-browser';
import { DELETE, GET, POST, RestClient } from 'ngx-grappa';
import { Outbox, Persisted, provideOffline, Queued } from 'ngx-grappa/offline';
import { Live } from 'ngx-grappa/policies';
import { restResource } from 'ngx-grappa/signals';
import { Observable, throwError } from 'rxjs';

interface Note {
  id: string;
  title: string;
}

const base = new URLSearchParams(location.search).get('api') ?? '';

@Injectable({ providedIn: 'root' })
@RestClient(`${base}/api`)
@Live()
@Persisted()
class Notes {
  @GET('/notes') list!: () => Observable<Note[]>;
  @POST('/notes') @Queued({ creates: 'id' }) add!: (note: Note) => Observable<Note>;
  @DELETE('/notes/{0}') @Queued() remove!: (id: string) => Observable<null>;
  @POST('/uploads', { bodyType: 'multipart' }) @Queued() upload!: (form: { file: File; day: Date }) => Observable<null>;

  @POST('/notes')
  @Queued({
    creates: 'id',
    idempotencyKey: true,
    optimistic(patch, note) {
      patch(this.list, (notes) => [...notes, note]);
    },
  })
  addOnce!: (note: Note) => Observable<Note>;
}

/** For a browser that a test cannot take offline. */
export const network = { isDown: false };

const cut: HttpInterceptorFn = (request, next) =>
  network.isDown ? throwError(() => new HttpErrorResponse({ status: 0 })) : next(request);

export async function startNotes(name = 'ann') {
  const user = signal(name);
  const app = await createApplication({
    providers: [provideHttpClient(withInterceptors([cut])), provideOffline({ clients: [Notes], user })],
  });
  const [api, outbox] = [app.injector.get(Notes), app.injector.get(Outbox)];
  const list = runInInjectionContext(app.injector, () => restResource(api.list));
  const state = () => ({
    titles: list.hasValue() ? list.value().map(({ title }) => title) : [],
    waiting: outbox.waiting().length,
    failed: outbox.failed().map(({ reason }) => reason),
  });
  return { api, outbox, user, state, close: () => app.destroy() };
}
