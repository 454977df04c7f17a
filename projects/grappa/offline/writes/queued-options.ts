import { Feature } from 'ngx-grappa';
import { ɵPatchFunction as PatchFunction } from 'ngx-grappa/signals';
import { Observable } from 'rxjs';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- Outside a decorator, nothing says which member is meant.
type Loose = any;

/**
 * What `Queued` takes. As a decorator, it finds the three types by itself.
 *
 * @example
 * const options: QueuedOptions = { creates: 'id', idempotencyKey: true };
 */
export interface QueuedOptions<Client = Loose, Args extends unknown[] = Loose[], Result = Loose> {
  /** The property that holds a `tempId()`. It is left out of the request, and the answer's value replaces it in later calls. */
  creates?: string;
  /** Shows the write while it waits, as in `restMutation`. It runs again after a reload, and in other tabs. */
  optimistic?: (this: Client, patch: PatchFunction, ...args: Args) => unknown;
  /** Gives the caller its value as soon as the write has to wait. */
  provisional?: (this: Client, ...args: Args) => Result;
  /** Lets a POST or a PATCH go again after a lost answer. `true` sends a random `Idempotency-Key`, and a text names another header. */
  idempotencyKey?: boolean | string;
}

/** `Host` and `Key` are inferred where the feature is written as a decorator, and stay `unknown` elsewhere. */
export type QueuedFeature<Host, Key> = Feature & ((target: Host, keyOrContext: Key) => void);

export type OptionsAt<Host, Key> = Key extends { access: { get(object: infer Client): infer Member } }
  ? OptionsFor<Client, Member>
  : Key extends keyof Host
    ? OptionsFor<Host, Host[Key]>
    : QueuedOptions;

type OptionsFor<Client, Member> =
  NonNullable<Member> extends (...args: infer Args) => infer Result
    ? QueuedOptions<Client, Args, Result extends Observable<infer Value> ? Value : Awaited<Result>>
    : QueuedOptions;
