import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { Circuits } from 'ngx-grappa/policies';
import { restMutation, restResource } from 'ngx-grappa/signals';
import { Problem } from '../feedback/problem';
import { Attempts } from './attempts';
import { FaultsApi } from './faults-api';

@Component({
  selector: 'app-faults-panel',
  imports: [Problem],
  templateUrl: './faults-panel.html',
  host: { class: 'card' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class FaultsPanel {
  private readonly api = inject(FaultsApi);
  private readonly circuits = inject(Circuits);

  protected readonly choices = [
    { rate: 0, label: 'None' },
    { rate: 0.5, label: 'Half' },
    { rate: 1, label: 'All' },
  ];
  protected readonly current = restResource(this.api.rate);
  protected readonly setRate = restMutation(this.api.setRate);
  protected readonly uptime = restMutation(this.api.uptime);
  protected readonly lines = inject(Attempts).lines;
  protected readonly circuit = computed(() => this.circuits.states()[0]?.state ?? 'closed');
}
