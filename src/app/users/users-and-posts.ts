import { ChangeDetectionStrategy, Component, signal } from '@angular/core';
import { PostList } from '../posts/post-list';
import { UserList } from './user-list';
import { User } from './users-api';

@Component({
  selector: 'app-users-and-posts',
  imports: [PostList, UserList],
  template: `
    <app-user-list [(selected)]="selected" />
    <app-post-list [user]="selected()" />
  `,
  host: { class: 'stack' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class UsersAndPosts {
  protected readonly selected = signal<User | undefined>(undefined);
}
