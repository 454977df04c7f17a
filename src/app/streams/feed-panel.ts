import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { AuthSession } from 'ngx-grappa/auth';
import { restMutation, restResource } from 'ngx-grappa/signals';
import { scan } from 'rxjs';
import { Problem } from '../feedback/problem';
import { StreamsApi } from './streams-api';

const SHOWN = 24;

@Component({
  selector: 'app-feed-panel',
  imports: [Problem],
  template: `
    <h2>Live feed</h2>
    <p class="muted">It counts on through a dropped connection and an expired token, and skips no number.</p>
    @if (signedIn()) {
      <ol class="log" aria-label="Ticks">
        @for (count of ticks.hasValue() ? ticks.value() : []; track $index) {
          <li class="chip good">{{ count }}</li>
        }
      </ol>
      <app-problem [error]="ticks.error()" />
      <div class="actions"><button type="button" (click)="drop.run()">Drop the connection</button></div>
    } @else {
      <p class="state">The feed starts once you have signed in.</p>
    }
  `,
  host: { class: 'card' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class FeedPanel {
  private readonly api = inject(StreamsApi);
  private readonly session = inject(AuthSession);

  protected readonly signedIn = computed(() => !!this.session.value());
  protected readonly ticks = restResource(() =>
    this.signedIn()
      ? this.api.ticks().pipe(scan((counts, { data }) => [...counts, data.count].slice(-SHOWN), [] as number[]))
      : undefined,
  );
  protected readonly drop = restMutation(this.api.dropConnections);
}
