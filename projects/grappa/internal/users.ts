import { DestroyRef, inject, Injectable, signal, untracked } from '@angular/core';
import { defer, filter, Observable, Subject } from 'rxjs';
import { Ambient } from './ambient';
import { tick } from './time';

/** Something that names the user: the sign-in of one API, or a cache's `scope`. */
export interface UserSource {
  /** Asks the app's functions, in the caller's reactive context, and reports any change. */
  check(): void;
  /** Turns true as soon as a signal names another user, before `check` has reported that. */
  readonly isChanging?: () => boolean;
}

export interface UserChange {
  /** The API whose sign-in has changed. It is absent for a scope and for `RestCache.clear()`. */
  readonly api?: UserSource;
  /** Who has left, or `''` if nobody was named before. */
  readonly former: string;
  readonly isSignOut?: boolean;
  readonly isClear?: boolean;
  /** The server has ended the session, so the calls under way are about to fail with its answer. */
  readonly isRefusal?: boolean;
}

/** Auth and the cache report here when the user changes, and whatever holds a user's data listens. */
@Injectable({ providedIn: 'root' })
export class Users {
  readonly changes = new Subject<UserChange>();
  /** The tick of the last change, and of the last one in which somebody left. */
  changedAt = 0;
  leftAt = 0;
  /**
   * A scope may read a resource, such as that of `/me`. So it must not run inside itself, or inside the signals of a
   * resource, where Angular would report a cycle.
   */
  readonly running = new Ambient<'scope' | 'resource'>();
  private readonly sources = signal<readonly UserSource[]>([]);

  /** Needs an injection context, and the source ends with it. */
  add(source: UserSource): void {
    untracked(() => this.sources.update((all) => [...all, source]));
    inject(DestroyRef).onDestroy(() => this.sources.update((all) => all.filter((other) => other !== source)));
  }

  check(): void {
    for (const source of this.sources()) source.check();
  }

  /** Emits when whoever is named now has left. Where nothing names users, `RestCache.clear()` is the sign of that. */
  whenLeft(): Observable<UserChange> {
    return defer(() => {
      untracked(() => this.check());
      return this.changes.pipe(filter(({ former, isClear }) => (isClear ? !untracked(this.sources).length : !!former)));
    });
  }

  isChanging(): boolean {
    return this.sources().some((source) => source.isChanging?.());
  }

  report(change: UserChange): void {
    this.changedAt = tick();
    if (change.former) this.leftAt = this.changedAt;
    untracked(() => this.changes.next(change));
  }
}
