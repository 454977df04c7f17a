import { ChangeDetectionStrategy, Component, inject, model, signal } from '@angular/core';
import { restResource } from 'ngx-grappa/signals';
import { Observable, tap } from 'rxjs';
import { Editable, Field } from '../editing/editable';
import { LoadState } from '../feedback/load-state';
import { User, UsersApi } from './users-api';

@Component({
  selector: 'app-user-list',
  imports: [Editable, LoadState],
  templateUrl: './user-list.html',
  host: { class: 'card' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class UserList {
  private readonly api = inject(UsersApi);

  readonly selected = model<User>();

  protected readonly search = signal('');
  /** Under `Live()`, each write reloads this by itself. */
  protected readonly users = restResource(() => this.api.list(this.search().trim() || undefined), {
    keepPrevious: true,
  });

  protected readonly fields: Field<User>[] = [
    { name: 'name', label: 'Name' },
    { name: 'email', label: 'Email', type: 'email' },
  ];

  protected readonly save = (values: Partial<User>, user?: User): Observable<User> =>
    (user ? this.api.update(user.id, values) : this.api.create(values)).pipe(tap((saved) => this.selected.set(saved)));

  protected readonly remove = ({ id }: User): Observable<unknown> =>
    this.api.remove(id).pipe(tap(() => this.selected.update((user) => (user?.id === id ? undefined : user))));
}
