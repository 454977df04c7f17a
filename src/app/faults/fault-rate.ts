import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { restMutation, restResource } from 'ngx-grappa/signals';
import { Problem } from '../feedback/problem';
import { FaultsApi } from './faults-api';

/** Sets how flaky the server is. */
@Component({
  selector: 'app-fault-rate',
  imports: [Problem],
  template: `
    <fieldset class="actions" [disabled]="!current.hasValue()">
      <legend><ng-content /></legend>
      @for (choice of choices; track choice.rate) {
        <label class="choice">
          <input
            type="radio"
            name="rate"
            [checked]="current.hasValue() && current.value().rate === choice.rate"
            (change)="setRate.run({ rate: choice.rate })"
          />
          {{ choice.label }}
        </label>
      }
    </fieldset>
    <app-problem [error]="setRate.error() ?? current.error()" />
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class FaultRate {
  private readonly api = inject(FaultsApi);

  protected readonly choices = [
    { rate: 0, label: 'None' },
    { rate: 0.5, label: 'Half' },
    { rate: 1, label: 'All' },
  ];
  protected readonly current = restResource(this.api.rate, { refresh: { onVisible: true, onOnline: true } });
  protected readonly setRate = restMutation(this.api.setRate, {
    optimistic: (patch, chosen) => patch(this.current, () => chosen),
  });
}
