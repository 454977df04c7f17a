import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { RestCache } from 'ngx-grappa/policies';
import { restMutation, restResource } from 'ngx-grappa/signals';
import { Problem } from '../feedback/problem';
import { TeamApi } from './team-api';

@Component({
  selector: 'app-member-detail',
  imports: [Problem],
  template: `
    @if (member.hasValue()) {
      <h2>{{ member.value().name }}</h2>
      <p class="muted">{{ member.value().email }}</p>
      <form class="inline" (submit)="$event.preventDefault(); save(name)">
        <input #name aria-label="New name" placeholder="New name" autocomplete="off" required pattern=".*[^ ].*" />
        <button type="submit" class="primary">Rename</button>
      </form>
    }
    <app-problem [error]="member.error() ?? member.reloadError() ?? rename.error()" />
  `,
  host: { class: 'card' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class MemberDetail {
  private readonly api = inject(TeamApi);
  private readonly cache = inject(RestCache);

  readonly id = input.required<number>();

  protected readonly member = restResource(() => this.api.find(this.id()), {
    placeholder: () => this.cache.peek(this.api.list())?.find(({ id }) => id === this.id()),
  });

  protected readonly rename = restMutation((name: string) => this.api.change(this.id(), { name }), {
    optimistic: (patch, name) => patch(this.member, (member) => ({ ...member, name })),
  });

  protected save(box: HTMLInputElement): void {
    const name = box.value.trim();
    box.value = '';
    // The text comes back with a failure, unless the next one is being typed.
    this.rename.run(name).catch(() => (box.value ||= name));
  }
}
