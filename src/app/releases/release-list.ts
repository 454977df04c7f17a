import { DatePipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { restMutation, restResource } from 'ngx-grappa/signals';
import { LoadState } from '../feedback/load-state';
import { Problem } from '../feedback/problem';
import { type Channel, ReleasesApi } from './api';

@Component({
  selector: 'app-release-list',
  imports: [DatePipe, LoadState, Problem],
  templateUrl: './release-list.html',
  host: { class: 'card' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ReleaseList {
  private readonly api = inject(ReleasesApi);

  protected readonly choices: { channel?: Channel; label: string }[] = [
    { label: 'Every channel' },
    { channel: 'stable', label: 'Stable' },
    { channel: 'beta', label: 'Beta' },
  ];
  protected readonly channel = signal<Channel | undefined>(undefined);
  protected readonly releases = restResource(() => this.api.listReleases({ channel: this.channel() }), {
    keepPrevious: true,
  });
  protected readonly vote = restMutation((id: number) => this.api.vote({ id }), {
    // Answers may come out of order, and votes only go up.
    onSuccess: (voted) =>
      this.releases.update((all) => all?.map((one) => (one.id === voted.id && voted.votes > one.votes ? voted : one))),
  });
}
