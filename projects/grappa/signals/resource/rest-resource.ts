import { assertInInjectionContext, inject, Injector, untracked, ValueEqualityFn } from '@angular/core';
import { checkFunction } from '../query/check-function';
import { Load, Source } from '../query/load';
import { nameOf, Patch } from '../query/patch';
import { Observed, QueryObserver } from '../query/query-observer';
import { QuerySource } from '../query/query-source';
import { Reader, ReaderState } from '../query/reader';
import { checkRefresh, refreshInBackground, RefreshOptions } from '../query/refresh';
import { resourceRefOf, ResourceSource, RestResource } from './resource-ref';
import { ownSource, sharedSource } from './value-source';

declare const ngDevMode: boolean;

/**
 * What `restResource` takes.
 *
 * @example
 * const options: RestResourceOptions<User[]> = { defaultValue: [], keepPrevious: true };
 */
export interface RestResourceOptions<T> {
  /** The value while there is no other. */
  defaultValue?: NoInfer<T>;
  /** Keeps the last value while new inputs load, so that a list does not flash empty. @default false */
  keepPrevious?: boolean;
  /** Gives what to show until the first answer, such as a row of a list. It is never cached. */
  placeholder?: () => NoInfer<T> | undefined;
  /** Tells whether a new value is the same as the last. */
  equal?: ValueEqualityFn<NoInfer<T>>;
  /** Its name in Angular DevTools. */
  debugName?: string;
  /** Reloads in the background. The value stays while that loads, and also when it fails. */
  refresh?: RefreshOptions;
  /** Needed outside an injection context. The resource ends with it. */
  injector?: Injector;
}

/**
 * Reads a call as signals. When a signal that the function reads changes, the old request is aborted and a new one goes
 * out. What it read for a signed-in user is dropped when that user leaves. It idles while the function returns
 * `undefined`, and reloads when a query that it read is outdated. Under `Live`, all resources of one call share a value.
 *
 * @remarks
 * - It reloads when a tag of a `Cached` endpoint that it read is invalidated. That covers the calls that `fn` makes
 *   at once or in a `switchMap`, but not those after an `await`.
 * - `reload()` asks the server, also under `Cached`. Without `Live`, its failure is also the `error()`.
 * - What `fn` read under `Authenticate()` is dropped at sign-out, also under `keepPrevious`, and loads again at the
 *   next sign-in. A 401 that ended the session stays as its `error()`. If `fn` gives anything but a call, each change
 *   of user loads it anew.
 *
 * In a server render:
 *
 * - The call has to be able to answer at once. With a Promise endpoint, or an asynchronous filter or token, the
 *   resource shows its loading state for a moment.
 * - The browser asks again for a file, for `poll`, and for an authenticated call without `transferCache`.
 * - A resource over an `Sse` has its default value in the render. It does not keep the app busy while the stream is
 *   quiet.
 *
 * @example
 * readonly user = restResource(() => this.api.find(this.id()));
 */
export function restResource<T>(
  call: () => Source<T> | undefined,
  options: RestResourceOptions<T> & { defaultValue: NoInfer<T> },
): RestResource<T>;
export function restResource<T>(
  call: () => Source<T> | undefined,
  options?: RestResourceOptions<T>,
): RestResource<T | undefined>;
export function restResource<T>(
  call: () => Source<T> | undefined,
  options: RestResourceOptions<T> = {},
): RestResource<T | undefined> {
  if (ngDevMode && !options.injector) assertInInjectionContext(restResource);
  if (ngDevMode) {
    checkFunction('restResource', call);
    checkRefresh('restResource', options.refresh);
  }
  return resourceRefOf(new Resource(call, options, options.injector ?? inject(Injector)));
}

/** Chooses what a resource shows: its data, that of the previous inputs, the placeholder or the default value. */
class Resource<T> implements ResourceSource<T | undefined>, Observed<T, T> {
  private readonly observer: QueryObserver<T, T>;

  constructor(
    readonly call: () => Source<T> | undefined,
    readonly options: RestResourceOptions<T>,
    injector: Injector,
  ) {
    this.observer = new QueryObserver(injector, this);
    if (options.refresh) refreshInBackground(this.observer, options.refresh);
  }

  get keepsPrevious(): boolean {
    return !!this.options.keepPrevious;
  }

  /** Under `Live`, a function that gives the call itself shares its query. */
  sharedKeyOf({ lastCall }: Load): string | undefined {
    const name = nameOf(lastCall);
    return name && `${name.endpoint.view} ${name.args}`;
  }

  sourceOf(load: Load | undefined, isShared: boolean): QuerySource<T, T> {
    return isShared ? sharedSource(load!.lastCall!) : ownSource(this.call, this.options.defaultValue, load);
  }

  state(): ReaderState {
    return this.observer.reader().state();
  }

  value(): T | undefined {
    const { placeholder } = this.options;
    const standIn = placeholder && this.state().status === 'loading' ? placeholder() : undefined;
    return standIn ?? this.valueShownBy(this.observer.shown(), false);
  }

  set(value: T | undefined): void {
    const query = this.observer.query();
    if (query?.source.isShared) this.observer.reader().setOwn(value as T);
    else query?.set(value as T);
  }

  /** It changes what is on show, so under `keepPrevious` the load for the new inputs goes on. */
  update(fn: (last: T | undefined) => T | undefined): void {
    if (!this.observer.query()) return;
    const shown = this.observer.shown();
    const value = fn(this.valueShownBy(shown, true));
    if (shown.isCurrent()) this.set(value);
    else shown.setOwn(value as T);
  }

  patch(fn: Patch['fn']): Patch {
    const query = this.observer.query() && untracked(() => this.observer.shown().query);
    const patch = new Patch(fn, query?.source.name);
    if (patch.target) this.observer.queries.add(patch);
    else query?.data.add(patch);
    return patch;
  }

  reload(): boolean {
    return !!this.observer.startedQuery()?.reload({ asksServer: true });
  }

  destroy(): void {
    this.observer.destroy();
  }

  private valueShownBy(reader: Reader<T, T>, isSettled: boolean): T | undefined {
    const value = reader.value(isSettled);
    return value === undefined && !reader.hasValue() ? this.options.defaultValue : value;
  }
}
