import { HttpErrorResponse } from '@angular/common/http';
import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { GrappaError } from 'ngx-grappa';

const BY_CODE: Record<string, string> = {
  validation: 'The server sent data of an unexpected shape.',
  timeout: 'The server took too long.',
  'circuit-open': 'The server keeps failing, so it is left alone for a moment.',
};

/** Says what went wrong in a user's words. */
@Component({
  selector: 'app-problem',
  template: `
    @if (error()) {
      <p class="problem" role="alert">{{ text() }}<ng-content /></p>
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Problem {
  readonly error = input<Error>();

  protected readonly text = computed(() => {
    const error = this.error();
    if (!(error instanceof HttpErrorResponse))
      return (error instanceof GrappaError && BY_CODE[error.code]) || 'Something went wrong.';
    return error.status
      ? (error.error?.message ?? `The server answered ${error.status}.`)
      : 'The server cannot be reached.';
  });
}
