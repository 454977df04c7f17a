import { provideHttpClient } from '@angular/common/http';
import { ApplicationConfig, Component, inject, InjectionToken, Type } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { Observable } from 'rxjs';

interface Users {
  find(id: number): Observable<object>;
  create(user: object): Observable<object>;
}

const USERS = new InjectionToken<Users>('users');

@Component({ selector: 'app-root', template: '<button (click)="save()">Save</button>' })
class App {
  private readonly users = inject(USERS);

  save(): void {
    this.users.find(1).subscribe((user) => this.users.create(user).subscribe());
  }
}

/** The part that all the measured apps share. */
export function start(users: Type<Users>, ...providers: ApplicationConfig['providers']): void {
  void bootstrapApplication(App, {
    providers: [provideHttpClient(), { provide: USERS, useExisting: users }, ...providers],
  });
}
