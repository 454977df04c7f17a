import { provideHttpClient, withFetch } from '@angular/common/http';
import { Component, inject, Injectable, InjectionToken } from '@angular/core';
import { provideClientHydration } from '@angular/platform-browser';
import { GET, provideGrappa, RestClient } from 'ngx-grappa';
import { Authenticate, provideAuth } from 'ngx-grappa/auth';
import { provideGrappaDevtools } from 'ngx-grappa/devtools';
import { Cached, Retry, Timeout } from 'ngx-grappa/policies';
import { restResource } from 'ngx-grappa/signals';
import { Observable } from 'rxjs';

const USER = new InjectionToken<string>('user');

@Injectable({ providedIn: 'root' })
@RestClient()
@Cached()
@Retry({ delay: 20 })
@Timeout(60_000)
class Api {
  /** Only a cookie or an interceptor would tell users apart here, so a shared cache would leak. */
  @GET('/public') shared!: () => Observable<string>;
  @GET('/header', { headers: () => ({ 'X-User': inject(USER) }) }) header!: () => Observable<string>;
  @GET('/secret') @Authenticate() secret!: () => Observable<string>;
}

@Component({
  selector: 'app-root',
  template: '<p>{{ shared.value() }} | {{ header.value() }} | {{ secret.value() }}</p>',
})
export class Root {
  private readonly api = inject(Api);
  protected readonly shared = restResource(this.api.shared);
  protected readonly header = restResource(this.api.header);
  protected readonly secret = restResource(this.api.secret);
}

export const providersFor = (origin: string, user: string) => [
  { provide: USER, useValue: user },
  provideHttpClient(withFetch()),
  provideClientHydration(),
  provideGrappa({ baseUrl: `${origin}/data` }),
  provideAuth({ storage: 'local', token: () => `token-of-${inject(USER)}` }),
  provideGrappaDevtools(),
];
