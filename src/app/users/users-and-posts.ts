import { ChangeDetectionStrategy, Component, computed, inject, signal } from '@angular/core';
import { failureOf } from 'ngx-grappa';
import { restResource } from 'ngx-grappa/signals';
import { PostList } from '../posts/post-list';
import { UserList } from './user-list';
import { User, UsersApi } from './users-api';

@Component({
  selector: 'app-users-and-posts',
  imports: [PostList, UserList],
  template: `
    <app-user-list [(selected)]="selected" />
    <app-post-list [user]="user()" />
  `,
  host: { class: 'stack' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class UsersAndPosts {
  private readonly api = inject(UsersApi);

  protected readonly selected = signal<User | undefined>(undefined);

  /** A search may hide the chosen user from the list, and another tab may rename or delete that user. */
  private readonly latest = restResource(() => {
    const selected = this.selected();
    return selected && this.api.find(selected.id);
  });

  protected readonly user = computed(() => {
    if (this.latest.hasValue()) return this.latest.value();
    return failureOf(this.latest.error())?.status === 404 ? undefined : this.selected();
  });
}
