// Replaces app.ts in the app of "Getting started", to try the recipe for cookies against api.py.
import { ApplicationRef, Component, inject, Injectable } from '@angular/core';
import { Title } from '@angular/platform-browser';
import { DELETE, GET, POST, RestClient } from 'ngx-grappa';
import { Live } from 'ngx-grappa/policies';
import { restMutation, restResource } from 'ngx-grappa/signals';
import { Observable } from 'rxjs';

declare const ngServerMode: boolean;

@Injectable({ providedIn: 'root' })
@RestClient()
@Live()
class Account {
  @GET('/me') me!: () => Observable<{ name: string }>;
  @GET('/notes') notes!: () => Observable<string[]>;
  @POST('/notes') add!: (note: { text: string }) => Observable<unknown>;
  @POST('/session') signIn!: (credentials: { username: string; password: string }) => Observable<unknown>;
  @DELETE('/session') signOut!: () => Observable<unknown>;
}

@Component({ selector: 'app-notes', template: '@for (note of notes.value(); track note) { <li>{{ note }}</li> }' })
class Notes {
  protected readonly notes = restResource(inject(Account).notes);
}

@Component({
  selector: 'app-root',
  imports: [Notes],
  template: `
    @if (me.hasValue()) {
      <h1>{{ me.value().name }}</h1>
      <app-notes />
      <button (click)="add.run({ text: 'more of ' + me.value().name })">Add</button>
      <button (click)="signOut.run()">Sign out</button>
    } @else if (me.error()) {
      <h1>Signed out</h1>
      <input #name (keydown.enter)="signIn.run({ username: name.value, password: 'demo' })" />
    } @else {
      <h1>Loading</h1>
    }
  `,
})
export class App {
  private readonly account = inject(Account);
  protected readonly me = restResource(this.account.me);
  protected readonly add = restMutation(this.account.add);
  protected readonly signIn = restMutation(this.account.signIn);
  protected readonly signOut = restMutation(this.account.signOut);

  constructor() {
    const title = inject(Title);
    if (!ngServerMode)
      void inject(ApplicationRef)
        .whenStable()
        .then(() => title.setTitle('Hydrated'));
  }
}
