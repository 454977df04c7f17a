import { ChangeDetectionStrategy, Component, computed, inject, signal } from '@angular/core';
import { restMutation, restResource } from 'ngx-grappa/signals';
import { HAS_SERVER } from '../backend';
import { Editable, Field } from '../editing/editable';
import { NoDoubleClick } from '../editing/no-double-click';
import { LoadState } from '../feedback/load-state';
import { notDone } from '../feedback/not-done';
import { Problem } from '../feedback/problem';
import { MemberCount } from './member-count';
import { MemberDetail } from './member-detail';
import { Member, TeamApi } from './team-api';

@Component({
  selector: 'app-member-list',
  imports: [Editable, LoadState, MemberCount, MemberDetail, NoDoubleClick, Problem],
  templateUrl: './member-list.html',
  host: { class: 'stack' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class MemberList {
  protected readonly api = inject(TeamApi);
  protected readonly hasServer = HAS_SERVER;

  protected readonly members = restResource(this.api.list, { defaultValue: [] });
  protected readonly chosenId = signal<number | undefined>(undefined);
  protected readonly chosen = computed(() =>
    this.members.hasValue() ? this.members.value().filter(({ id }) => id === this.chosenId()) : [],
  );

  /** Deletes may overlap, and a mutation's `error` is that of its latest run alone. */
  protected readonly failures = signal<readonly string[]>([]);
  private readonly removal = restMutation(({ id }: Member) => this.api.remove(id), {
    optimistic: (patch, { id }) => patch(this.api.list, (members) => members.filter((member) => member.id !== id)),
    onError: (error, { name }) => this.failures.update((all) => [...all, notDone(error, name, 'deleted')]),
  });

  protected readonly fields: Field<Member>[] = [
    { name: 'name', label: 'Name' },
    { name: 'email', label: 'Email', type: 'email' },
  ];

  protected choose({ id }: Member): void {
    this.failures.set([]);
    this.chosenId.set(id);
  }

  protected remove(member: Member): void {
    this.failures.set([]);
    void this.removal.run(member);
  }
}
