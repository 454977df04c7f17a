import { ChangeDetectionStrategy, Component, input, ResourceRef } from '@angular/core';
import { Problem } from './problem';

/** What a list shows while it has no rows: loading, empty or failed. */
@Component({
  selector: 'app-load-state',
  imports: [Problem],
  template: `
    @if (of().error() && !of().isLoading()) {
      <app-problem [error]="of().error()"><button type="button" (click)="of().reload()">Try again</button></app-problem>
    } @else if (!of().value()?.length) {
      <p class="state">{{ of().isLoading() ? 'Loading…' : empty() }}</p>
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class LoadState {
  readonly of = input.required<
    Pick<ResourceRef<unknown[] | undefined>, 'error' | 'isLoading' | 'reload'> & { value(): unknown[] | undefined }
  >();
  readonly empty = input.required<string>();
}
