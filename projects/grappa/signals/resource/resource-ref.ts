import { computed, ResourceRef, ResourceStatus, Signal, untracked, ValueEqualityFn } from '@angular/core';
import { PATCHABLE, Patchable } from '../query/patch';
import { ReaderState } from '../query/reader';

/**
 * An Angular `ResourceRef` that also tells of a failed reload.
 *
 * @example
 * const isOffline = (orders: RestResource<Order[] | undefined>) => !!orders.reloadError();
 */
export interface RestResource<T> extends ResourceRef<T> {
  /** The failure of the last reload or background refresh, until a load succeeds. */
  readonly reloadError: Signal<Error | undefined>;
  hasValue(this: T extends undefined ? this : never): this is RestResource<Exclude<T, undefined>>;
  hasValue(): boolean;
}

/** What a resource shows and does. `state` and `value` read signals. */
export interface ResourceSource<T> extends Patchable {
  state(): ReaderState;
  value(): T;
  set(value: T): void;
  update(fn: (last: T) => T): void;
  reload(): boolean;
  destroy(): void;
  readonly options: { readonly equal?: ValueEqualityFn<Exclude<T, undefined>>; readonly debugName?: string };
}

type Source = ResourceSource<unknown>;

const SIGNALS = ['status', 'error', 'isLoading', 'reloadError'];

/**
 * Behaves as the result of Angular's `resource()`. That one is always "loading" for a moment, even if the value is
 * known, which would show in a second reader and break hydration.
 */
class Ref {
  readonly value: Signal<unknown>;
  private signals?: Record<string, Signal<unknown>>;

  constructor(private readonly source: Source) {
    Object.assign(this, { [PATCHABLE]: source });
    const { equal } = source.options;
    const value = computed(() => unlessFailed(source).value(), {
      debugName: debugNameOf(source, 'value'),
      equal: equal && ((a, b) => (a === undefined || b === undefined ? a === b : equal(a, b))),
    });
    this.value = Object.assign(value, { set: this.set, update: this.update, asReadonly });
    // Own properties, so that `{ ...resource }` has them as it has those of Angular's resource.
    for (const name of SIGNALS) {
      Object.defineProperty(this, name, {
        get: Object.getOwnPropertyDescriptor(Ref.prototype, name)!.get,
        enumerable: true,
        configurable: true,
      });
    }
  }

  readonly set = (value: unknown): void => untracked(() => this.source.set(value));
  readonly update = (fn: (last: unknown) => unknown): void => untracked(() => unlessFailed(this.source).update(fn));
  readonly reload = (): boolean => untracked(() => this.source.reload());
  readonly destroy = (): void => this.source.destroy();

  get status(): Signal<ResourceStatus> {
    return this.derived('status', (source) => source.state().status);
  }

  get error(): Signal<Error | undefined> {
    return this.derived('error', (source) => source.state().error);
  }

  get reloadError(): Signal<Error | undefined> {
    return this.derived('reloadError', (source) => source.state().reloadError);
  }

  get isLoading(): Signal<boolean> {
    return this.derived('isLoading', (source) => ['loading', 'reloading'].includes(source.state().status));
  }

  get snapshot(): Signal<unknown> {
    return this.derived('snapshot', () => {
      const { status, error } = this;
      return status() === 'error' ? { status: 'error', error: error() } : { status: status(), value: this.value() };
    });
  }

  hasValue(): boolean {
    return this.derived('hasValue', (source) => source.state().status !== 'error' && this.value() !== undefined)();
  }

  asReadonly(): this {
    return this;
  }

  /** Most pages read few of the signals, so each is made when it is first asked for. */
  private derived<T>(name: string, read: (source: Source) => T): Signal<T> {
    const source = this.source;
    this.signals ??= {};
    this.signals[name] ??= computed(() => read(source), { debugName: debugNameOf(source, name) });
    return this.signals[name] as Signal<T>;
  }
}

export function resourceRefOf<T>(source: ResourceSource<T>): RestResource<T> {
  // The type guard of `hasValue` and the brand of a writable signal exist only as types.
  return new Ref(source as Source) as unknown as RestResource<T>;
}

function unlessFailed(source: Source): Source {
  const { status, error } = source.state();
  if (status !== 'error') return source;
  throw new Error(`Resource is currently in an error state (see Error.cause for details): ${error?.message}`, {
    cause: error,
  });
}

function asReadonly(this: Signal<unknown>): Signal<unknown> {
  return computed(this);
}

function debugNameOf({ options: { debugName } }: Source, part: string): string | undefined {
  return debugName && `Resource#${debugName}.${part}`;
}
