import { computed, Signal, untracked } from '@angular/core';
import { GrappaError, ɵinjectorOf } from 'ngx-grappa';
import { checkFunction } from '../query/check-function';
import { Source } from '../query/load';
import { Patch } from '../query/patch';
import { PatchFunction, patchInto } from './patch-function';
import { Runs } from './runs';
import { throwIfUnanswered } from './throw-if-unanswered';

declare const ngDevMode: boolean;

/**
 * A write, and the state of its latest run.
 *
 * @example
 * const canSave = (save: RestMutation<[User], User>) => !save.pending();
 */
export interface RestMutation<Args extends unknown[], T> {
  /** Sends at once. Nobody has to await it: a failure shows in `error`, and raises no unhandled rejection. */
  readonly run: (...args: Args) => Promise<T>;
  readonly status: Signal<'idle' | 'pending' | 'success' | 'error'>;
  /** The last value of the latest run, progress events included. */
  readonly value: Signal<T | undefined>;
  /** As the call gave it, such as an `HttpErrorResponse`. */
  readonly error: Signal<Error | undefined>;
  /** Whether any run is under way. */
  readonly pending: Signal<boolean>;
  /** Goes back to `'idle'`. A run that is under way goes on, but no longer shows in `status`, `value` or `error`. */
  readonly reset: () => void;
}

/**
 * These run for each run, also for one that a newer run has overtaken.
 *
 * @remarks
 * Under `Live`, each reader of the query shows the change. There the target may also be a call, or an endpoint such
 * as `api.list`. A change of an endpoint reaches all of its queries, also those that start later, so a row that is
 * being deleted stays away when the user searches. It acts on the body of a call that observes the response. A
 * `restPages` list shows such a change in the pages that it has loaded. A method that is inherited from a base class
 * does not say which subclass is meant, so pass a call of it.
 *
 * - An answer that was loading during the write may or may not hold the change. The resource therefore keeps what it
 *   shows, and asks again after the write. The pages of a `restPages` list wait in the same way, and a background
 *   reload waits to be sent. A query that has no value yet shows that answer with the change, so write an `fn` that
 *   is safe to apply twice.
 * - `fn` has to be pure, as it runs again when an earlier change is taken away. A change of a resource or a call
 *   applies only to those inputs, and no change outlasts its user.
 * - A `fn` that throws at once fails the run, and nothing is sent. If it throws later, that is the `error()`.
 *
 * @example
 * const options: RestMutationOptions<[User], User> = { onError: (error) => show(error.message) };
 */
export interface RestMutationOptions<Args extends unknown[], T> {
  /** Shows the write at once. A failure takes the change away, and after a success it stays until newer data arrives. */
  optimistic?: (patch: PatchFunction, ...args: Args) => unknown;
  onSuccess?: (value: T, ...args: Args) => unknown;
  onError?: (error: Error, ...args: Args) => unknown;
}

/**
 * Shows a write as signals. Every run is sent and none is aborted, not even when its component is destroyed. The
 * signals follow the run that started last. A run that is dropped or aborted, by `Throttle` say, leaves no trace in them.
 *
 * @example
 * readonly save = restMutation((user: User) => this.api.create(user));
 */
export function restMutation<Args extends unknown[], T>(
  call: (...args: Args) => Source<T>,
  options: NoInfer<RestMutationOptions<Args, T>> = {},
): RestMutation<Args, T> {
  if (ngDevMode) checkFunction('restMutation', call);
  const runs = new Runs<T>();
  const { latest } = runs;
  const injector = options.optimistic && ɵinjectorOf(runs);

  const send = (args: Args, resolve: (value: T) => void, reject: (error: unknown) => void): void => {
    const patches: Patch[] = [];
    let value: T;
    const record = runs.start({ status: 'pending', patches });
    throwIfUnanswered(() => {
      options.optimistic?.(patchInto(patches, injector), ...args);
      return call(...args);
    })
      // RxJS reports what a callback throws in here, where the handled Promise would hide it.
      .subscribe({
        next: (next) => {
          value = next;
          record({ status: 'pending', value, patches });
        },
        complete: () => {
          for (const patch of patches) patch.end(true);
          record({ status: 'success', value, patches });
          resolve(value);
          options.onSuccess?.(value, ...args);
        },
        error: (error: Error) => {
          for (const patch of patches) patch.end(false);
          const dropped = error instanceof GrappaError && error.code === 'aborted';
          record(dropped ? undefined : { status: 'error', error });
          reject(error);
          if (!dropped) options.onError?.(error, ...args);
        },
      });
  };

  return {
    run: (...args) => {
      const result = new Promise<T>((resolve, reject) => untracked(() => send(args, resolve, reject)));
      result.catch(() => undefined);
      return result;
    },
    status: computed(() => latest()?.status ?? 'idle'),
    value: computed(() => latest()?.value),
    error: computed(
      () =>
        latest()?.error ??
        latest()
          ?.patches?.map((patch) => patch.fault())
          .find(Boolean),
    ),
    pending: computed(() => runs.pending() > 0),
    reset: () => runs.reset(),
  };
}
