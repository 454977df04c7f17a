import {
  afterRenderEffect,
  ChangeDetectionStrategy,
  Component,
  computed,
  ElementRef,
  inject,
  input,
} from '@angular/core';
import { restResource } from 'ngx-grappa/signals';
import { Observable } from 'rxjs';
import { Editable, Field } from '../editing/editable';
import { LoadState } from '../feedback/load-state';
import { User } from '../users/users-api';
import { Post, PostsApi } from './posts-api';

@Component({
  selector: 'app-post-list',
  imports: [Editable, LoadState],
  templateUrl: './post-list.html',
  host: { class: 'card' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class PostList {
  private readonly api = inject(PostsApi);

  readonly user = input<User>();

  private readonly userId = computed(() => this.user()?.id);

  protected readonly posts = restResource(() => {
    const userId = this.userId();
    return userId === undefined ? undefined : this.api.of(userId);
  });

  protected readonly fields: Field<Post>[] = [
    { name: 'title', label: 'Title' },
    { name: 'body', label: 'Text' },
  ];

  protected readonly save = (values: Partial<Post>, post?: Post): Observable<Post> =>
    post ? this.api.change(post.id, values) : this.api.create({ ...values, userId: this.userId() });

  protected readonly remove = ({ id }: Post): Observable<unknown> => this.api.remove(id);

  constructor() {
    const card = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
    // On a phone the posts are below the users, and choosing a user would seem to do nothing.
    afterRenderEffect(
      () => this.userId() !== undefined && card.querySelector('h2')!.scrollIntoView({ block: 'nearest' }),
    );
  }
}
