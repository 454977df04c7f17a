import { computed, Signal, signal, untracked } from '@angular/core';
import { GrappaError } from 'ngx-grappa';
import { defer } from 'rxjs';
import { Source } from './read';
import { throwIfUnanswered } from './throw-if-unanswered';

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
}

/** What runs at the end of each run, also of one that a newer run has overtaken. */
export interface RestMutationOptions<Args extends unknown[], T> {
  onSuccess?: (value: T, ...args: Args) => unknown;
  onError?: (error: Error, ...args: Args) => unknown;
}

interface Run<T> {
  readonly id: number;
  readonly status: 'pending' | 'success' | 'error';
  readonly value?: T;
  readonly error?: Error;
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
  const runs = signal<readonly Run<T>[]>([]);
  const latest = computed(() => runs().at(-1));
  let started = 0;

  const record = (id: number, state?: Omit<Run<T>, 'id'>): void =>
    untracked(() => {
      const all = [...runs().filter((run) => run.id !== id), ...(state ? [{ ...state, id }] : [])].sort(
        (a, b) => a.id - b.id,
      );
      // Of the finished runs, only the newest can ever be shown.
      const newest = all.filter(({ status }) => status !== 'pending').pop();
      runs.set(all.filter((run) => run.status === 'pending' || run === newest));
    });

  const send = (args: Args, resolve: (value: T) => void, reject: (error: unknown) => void): void => {
    const id = started++;
    let value: T;
    record(id, { status: 'pending' });
    defer(() => call(...args))
      .pipe(throwIfUnanswered)
      // RxJS reports what a callback throws in here, where the handled Promise would hide it.
      .subscribe({
        next: (next) => {
          value = next;
          record(id, { status: 'pending', value });
        },
        complete: () => {
          record(id, { status: 'success', value });
          resolve(value);
          options.onSuccess?.(value, ...args);
        },
        error: (error: Error) => {
          const dropped = error instanceof GrappaError && error.code === 'aborted';
          record(id, dropped ? undefined : { status: 'error', error });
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
    error: computed(() => latest()?.error),
    pending: computed(() => runs().some(({ status }) => status === 'pending')),
  };
}
