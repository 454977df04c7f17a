import '@angular/compiler';
import { provideHttpClient, withFetch } from '@angular/common/http';
import { Component, inject, Injectable, makeStateKey, provideAppInitializer, TransferState } from '@angular/core';
import { bootstrapApplication, provideClientHydration } from '@angular/platform-browser';
import { provideServerRendering, renderApplication } from '@angular/platform-server';
import { endpoint, GET, provideGrappa, RestClient, Url } from 'ngx-grappa';
import { Authenticate, inQuery, provideAuth } from 'ngx-grappa/auth';
import { Observable, take } from 'rxjs';

@Injectable({ providedIn: 'root' })
@RestClient()
@Authenticate()
class Api {
  @GET('/{0}') kept!: (name: string) => Observable<unknown>;
  @GET('/{0}', { transferCache: { includeHeaders: ['Link'] } }) transferred!: (name: string) => Observable<unknown>;

  @GET('', { transferCache: true })
  followed(@Url() _link: string): Observable<unknown> {
    return endpoint();
  }
}

@Component({ selector: 'app-root', template: '' })
class Root {}

interface Render {
  origin: string;
  token: string;
  member: keyof Api;
  names: string[];
  /** What the app itself puts into the transfer state. */
  own?: string;
}

/** Renders a page that asks for each name, and gives its HTML and what the callers got. */
export async function render({ origin, token, member, names, own }: Render) {
  const answers: Record<string, unknown> = {};
  const providers = [
    provideServerRendering(),
    provideHttpClient(withFetch()),
    provideClientHydration(),
    provideGrappa({ baseUrl: `${origin}/data` }),
    provideAuth({ query: inQuery('key'), token: () => token }),
    provideAppInitializer(() => {
      if (own) inject(TransferState).set(makeStateKey<string>('own'), own);
      const api = inject(Api);
      for (const name of names)
        api[member](name)
          .pipe(take(1))
          .subscribe((answer) => (answers[name] = answer));
    }),
  ];
  const html = await renderApplication((context) => bootstrapApplication(Root, { providers }, context), {
    document: '<app-root></app-root>',
    url: origin,
    allowedHosts: ['127.0.0.1'],
  });
  return { html, answers };
}
