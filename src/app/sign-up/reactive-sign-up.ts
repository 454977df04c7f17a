import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { NonNullableFormBuilder, ReactiveFormsModule } from '@angular/forms';
import { setServerErrors } from 'ngx-grappa/forms';
import { restMutation } from 'ngx-grappa/signals';
import { NoDoubleClick } from '../editing/no-double-click';
import { SignUpApi } from './sign-up-api';

@Component({
  selector: 'app-reactive-sign-up',
  imports: [NoDoubleClick, ReactiveFormsModule],
  templateUrl: './reactive-sign-up.html',
  host: { class: 'card' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ReactiveSignUp {
  private readonly api = inject(SignUpApi);
  private readonly build = inject(NonNullableFormBuilder);

  protected readonly form = this.build.group({ name: 'admin', address: this.build.group({ zipCode: 'A1' }) });
  protected readonly outcome = signal('');
  protected readonly signUp = restMutation(this.api.create, {
    onSuccess: () => this.outcome.set('Signed up.'),
    onError: (error, sent) => setServerErrors(this.form, error, { sent }) || this.outcome.set('That did not work.'),
  });

  protected save(): void {
    if (this.signUp.pending()) return;
    this.outcome.set('');
    // The last refusal goes, as the same values may be taken this time.
    const { name, address } = this.form.controls;
    for (const field of [name, address.controls.zipCode]) field.setValue(field.value);
    void this.signUp.run(this.form.getRawValue());
  }
}
