import { computed, linkedSignal, Signal, untracked } from '@angular/core';
import { Subscription } from 'rxjs';
import { Read } from './read';

/** One set of inputs for one user. A resource loads anew for each turn, and shows nothing of the last. */
export class Turn<T> {
  /** Ends with the turn: its loads, and the watch on its tags. */
  readonly life = new Subscription();
  /** What is loaded is the latest that was asked for, so more can be added to it. */
  isUpToDate = false;
  /** It outlasts an aborted load, as a value that was `set` can go out of date too. */
  private watch = Subscription.EMPTY;

  constructor(
    readonly read: Read<T> | undefined,
    /** How often the user has changed, over all turns. */
    readonly userChanges: number,
    /** There is no call, or its user has signed out. */
    readonly isIdle: boolean,
  ) {}

  whenStale(action: () => void): void {
    this.watch.unsubscribe();
    this.watch = this.read!.stale().subscribe(action);
    this.life.add(this.watch);
  }
}

export function turnOf<T>(made: Signal<Read<T> | undefined>): Signal<Turn<T>> {
  const inputs = computed(() => ({ read: made(), owners: made()?.owners.state() }), {
    equal: (a, b) => a.read === b.read && a.owners === b.owners,
  });
  return linkedSignal<ReturnType<typeof inputs>, Turn<T>>({
    source: inputs,
    computation: ({ read }, previous) =>
      untracked(() => {
        if (!previous) return new Turn(read, 0, !read);
        const { source: before, value: last } = previous;
        const hasUserChanged = before.read?.owners.state() !== before.owners;
        const userChanges = last.userChanges + (hasUserChanged ? 1 : 0);
        if (!read || read !== before.read) return new Turn(read, userChanges, !read);
        read.forgetUnused();
        const isSignedOut = read.owners.areSignedOut();
        // The refusal that ended the session stays on show.
        return isSignedOut && read.hasFailed ? last : new Turn(read, userChanges, isSignedOut);
      }),
  });
}
