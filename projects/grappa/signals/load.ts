import { ResourceStreamItem, Signal, signal, untracked } from '@angular/core';
import { GrappaError } from 'ngx-grappa';
import { Subscription } from 'rxjs';
import { Turn } from './turn';

/** Streams a turn's call into a resource. `reload` says whether it took care of a result that is out of date. */
export function load<T>(
  turn: Turn<T>,
  abortSignal: AbortSignal,
  reload: () => boolean,
): Promise<Signal<ResourceStreamItem<T>>> {
  return new Promise((resolve) => {
    const item = signal<ResourceStreamItem<T> | undefined>(undefined);
    const show = (next: ResourceStreamItem<T>): void => {
      untracked(() => item.set(next));
      resolve(item as Signal<ResourceStreamItem<T>>);
    };
    const endedEmpty = (): void => {
      if (!untracked(item)) {
        show({ error: new GrappaError('aborted', 'restResource: the call ended without a value.') });
      }
    };
    let request = Subscription.EMPTY;
    const send = (): void => {
      request.unsubscribe();
      request = turn.read!.send({
        next: (value) => show({ value }),
        // A resource reads an undefined error as a success.
        error: (error: Error | undefined) =>
          show({ error: error ?? new Error('restResource: the call failed without an error.') }),
        complete: endedEmpty,
      });
      turn.whenStale(() => {
        // A resource that is loading refuses to reload, but what it is loading may be from before the write.
        if (!reload() && !abortSignal.aborted) send();
      });
    };
    send();

    const loading = new Subscription(() => {
      request.unsubscribe();
      // The resource counts as busy until this Promise settles, though it no longer looks at the result.
      endedEmpty();
    });
    abortSignal.addEventListener('abort', () => loading.unsubscribe());
    turn.life.add(loading);
  });
}
