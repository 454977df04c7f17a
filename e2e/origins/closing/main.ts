import { FetchBackend, provideHttpClient, withFetch } from '@angular/common/http';
import { Component, inject, Injectable } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { Backend, GET, provideGrappa, PUT, RestClient } from 'ngx-grappa';
import { Authenticate, provideAuth } from 'ngx-grappa/auth';
import { Cached, Debounce, Retry } from 'ngx-grappa/policies';
import { Observable } from 'rxjs';

const settings = new URLSearchParams(location.search);
const backend = settings.get('backend');

@Injectable({ providedIn: 'root' })
@RestClient()
@Authenticate()
@Retry()
class Notes {
  @PUT('/notes/{0}') @Debounce(600_000) save!: (id: number, note: { text: string }) => Observable<unknown>;
  @GET('/visits') @Cached({ ttl: 0 }) visits!: () => Observable<number>;
}

@Component({
  selector: 'app-root',
  template: `
    @for (id of [1, 2]; track id) {
      <input #box (input)="notes.save(id, { text: box.value }).subscribe()" />
    }
    <button #visit (click)="count(visit)">Visit</button>
  `,
})
class Root {
  protected readonly notes = inject(Notes);

  protected count(button: HTMLElement) {
    this.notes.visits().subscribe((visits) => (button.textContent = `${visits}`));
  }
}

void bootstrapApplication(Root, {
  providers: [
    provideHttpClient(...(backend === 'fetch' ? [withFetch()] : [])),
    FetchBackend,
    provideGrappa({ baseUrl: settings.get('api')!, use: backend === 'Backend' ? [Backend(FetchBackend)] : [] }),
    provideAuth({ token: () => 'token' }),
  ],
});
