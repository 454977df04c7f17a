import { HttpResponse, provideHttpClient } from '@angular/common/http';
import { Component, inject, Injectable } from '@angular/core';
import { provideClientHydration } from '@angular/platform-browser';
import { GET, POST, provideGrappa, RestClient } from 'ngx-grappa';
import { Live } from 'ngx-grappa/policies';
import { pageInfo, restPages, restResource } from 'ngx-grappa/signals';
import { Observable } from 'rxjs';

@Injectable({ providedIn: 'root' })
@RestClient()
class Api {
  @GET('/count') @Live() count!: () => Observable<number>;
  @POST('/increments') @Live() add!: () => Observable<unknown>;
  @GET('/private', { observe: 'response' }) page!: () => Observable<HttpResponse<string[]>>;
}

@Component({
  selector: 'app-root',
  template: '<b>{{ count.value() }}</b> {{ pages.items().length }} rows <button (click)="add()">Add</button>',
})
export class Root {
  private readonly api = inject(Api);
  protected readonly count = restResource(this.api.count);
  protected readonly pages = restPages(() => this.api.page(), {
    first: '',
    next: (response) => pageInfo(response).next,
    items: ({ body }) => body!,
  });
  protected readonly add = () => this.api.add().subscribe();
}

export const providersFor = (origin: string) => [
  provideHttpClient(),
  provideClientHydration(),
  provideGrappa({ baseUrl: `${origin}/data` }),
];
