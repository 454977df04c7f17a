import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { form, FormField, submit } from '@angular/forms/signals';
import { restAction } from 'ngx-grappa/forms';
import { NoDoubleClick } from '../editing/no-double-click';
import { SignUpApi } from './sign-up-api';

@Component({
  selector: 'app-signal-sign-up',
  imports: [FormField, NoDoubleClick],
  templateUrl: './signal-sign-up.html',
  host: { class: 'card' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class SignalSignUp {
  private readonly api = inject(SignUpApi);

  protected readonly form = form(signal({ name: 'admin', address: { zipCode: 'A1' } }));
  protected readonly outcome = signal('');

  protected async save(event: Event): Promise<void> {
    event.preventDefault();
    if (this.form().submitting()) return;
    this.outcome.set('');
    try {
      const isDone = await submit(
        this.form,
        restAction((signUp) => this.api.create(signUp)),
      );
      this.outcome.set(isDone ? 'Signed up.' : '');
    } catch {
      this.outcome.set('That did not work.');
    }
  }
}
