import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { Circuits } from 'ngx-grappa/policies';
import { restMutation } from 'ngx-grappa/signals';
import { Problem } from '../feedback/problem';
import { Attempts } from './attempts';
import { FaultRate } from './fault-rate';
import { FaultsApi } from './faults-api';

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
  protected readonly circuit = computed(() => this.circuits.states()[0]?.state ?? 'closed');
}
