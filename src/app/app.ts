import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { Announcer } from './announce/announcer';
import { TOPICS } from './topics/topics';

@Component({
  selector: 'app-root',
  // eslint-disable-next-line @angular-eslint/prefer-standalone -- The demo shows the NgModule set-up.
  standalone: false,
  templateUrl: './app.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class App {
  protected readonly topics = TOPICS;
  protected readonly message = inject(Announcer).message;
}
