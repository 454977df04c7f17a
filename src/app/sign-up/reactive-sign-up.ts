import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { NonNullableFormBuilder, ReactiveFormsModule } from '@angular/forms';
import { setServerErrors } from 'ngx-grappa/forms';
import { SignUpApi } from './sign-up-api';

@Component({
  selector: 'app-reactive-sign-up',
  imports: [ReactiveFormsModule],
  templateUrl: './reactive-sign-up.html',
  host: { class: 'card' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ReactiveSignUp {
  private readonly api = inject(SignUpApi);
  private readonly build = inject(NonNullableFormBuilder);

  protected readonly form = this.build.group({ name: 'admin', address: this.build.group({ zipCode: 'A1' }) });
  protected readonly outcome = signal('');

  protected save(): void {
    const sent = this.form.getRawValue();
    this.api.create(sent).subscribe({
      next: () => this.outcome.set('Signed up.'),
      error: (error) => this.outcome.set(setServerErrors(this.form, error, { sent }) ? '' : 'That did not work.'),
    });
  }
}
