import { ChangeDetectionStrategy, Component, computed, effect, inject } from '@angular/core';
import { AuthSession } from 'ngx-grappa/auth';
import { restMutation, restResource } from 'ngx-grappa/signals';
import { Problem } from '../feedback/problem';
import { AccountApi } from './account-api';

@Component({
  selector: 'app-account-panel',
  imports: [Problem],
  templateUrl: './account-panel.html',
  host: { class: 'card' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class AccountPanel {
  private readonly api = inject(AccountApi);

  protected readonly session = inject(AuthSession);
  /** The session changes with each refresh, and this only with a sign-in or sign-out. */
  protected readonly signedIn = computed(() => !!this.session.value());
  protected readonly account = restResource(() => (this.signedIn() ? this.api.me() : undefined));
  protected readonly signIn = restMutation(this.api.signIn, { onSuccess: (session) => this.session.set(session) });

  constructor() {
    // Another tab may sign in, and the failure of this tab's form is then out of date.
    effect(() => this.signedIn() && this.signIn.reset());
  }
}
