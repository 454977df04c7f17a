import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { toObservable, toSignal } from '@angular/core/rxjs-interop';
import { Circuits, CircuitState } from 'ngx-grappa/policies';
import { restMutation } from 'ngx-grappa/signals';
import { map, of, startWith, switchMap, timer } from 'rxjs';
import { Problem } from '../feedback/problem';
import { Attempts } from './attempts';
import { FaultRate } from './fault-rate';
import { FaultsApi } from './faults-api';

const AT_REST: CircuitState = { name: '', origin: '', state: 'closed' };

@Component({
  selector: 'app-faults-panel',
  imports: [FaultRate, Problem],
  templateUrl: './faults-panel.html',
  host: { class: 'card' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class FaultsPanel {
  private readonly api = inject(FaultsApi);
  private readonly circuits = inject(Circuits);

  protected readonly uptime = restMutation(this.api.uptime);
  protected readonly lines = inject(Attempts).lines;
  /** An open circuit lets the next call through from `retryAt` on. */
  protected readonly circuit = toSignal(
    toObservable(this.circuits.states).pipe(
      switchMap(([{ state, retryAt } = AT_REST]) =>
        retryAt
          ? timer(new Date(retryAt)).pipe(
              map(() => 'ready for a probe'),
              startWith(state),
            )
          : of(state),
      ),
    ),
    { initialValue: 'closed' },
  );
}
