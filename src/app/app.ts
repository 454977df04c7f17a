import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { Announcer } from './announce/announcer';
import { User } from './users/users-api';

@Component({
  selector: 'app-root',
  // eslint-disable-next-line @angular-eslint/prefer-standalone -- The demo shows the NgModule set-up.
  standalone: false,
  templateUrl: './app.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class App {
  protected readonly selected = signal<User | undefined>(undefined);
  protected readonly message = inject(Announcer).message;
}
