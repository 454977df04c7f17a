import {
  assertInInjectionContext,
  computed,
  effect,
  inject,
  Injector,
  resource,
  ResourceRef,
  untracked,
} from '@angular/core';
import { ɵaskingServer } from 'ngx-grappa';
import { keepPrevious } from './keep-previous';
import { load } from './load';
import { Read, Source } from './read';
import { turnOf } from './turn';

declare const ngDevMode: boolean;

/** What `restResource` takes. */
export interface RestResourceOptions<T> {
  /** The value while there is no other. */
  defaultValue?: NoInfer<T>;
  /** Keeps the last value while new inputs load, so that a list does not flash empty. @default false */
  keepPrevious?: boolean;
  /** Needed outside an injection context. The resource ends with it. */
  injector?: Injector;
}

/**
 * Reads a call as signals. When a signal that the function reads changes, the old request is aborted and a new one goes
 * out. What it read for a signed-in user is dropped when that user leaves. It idles while the function returns `undefined`, and reloads when a tag of a `Cached` endpoint in it is invalidated.
 *
 * @example
 * readonly user = restResource(() => this.api.find(this.id()));
 */
export function restResource<T>(
  call: () => Source<T> | undefined,
  options: RestResourceOptions<T> & { defaultValue: NoInfer<T> },
): ResourceRef<T>;
export function restResource<T>(
  call: () => Source<T> | undefined,
  options?: RestResourceOptions<T>,
): ResourceRef<T | undefined>;
export function restResource<T>(
  call: () => Source<T> | undefined,
  options: RestResourceOptions<T> = {},
): ResourceRef<T | undefined> {
  if (ngDevMode && !options.injector) assertInInjectionContext(restResource);
  const injector = options.injector ?? inject(Injector);
  const made = computed(() => Read.of(call));
  const turn = turnOf(made);
  const current = computed(() => (turn().isIdle ? undefined : turn()));
  let asksServer = false;

  const ref: ResourceRef<T | undefined> = resource({
    injector,
    defaultValue: options.defaultValue,
    params: current,
    stream: ({ params, abortSignal }) => {
      const start = (): ReturnType<typeof load<T>> =>
        load(params, abortSignal, () => untracked(current) !== params || reload());
      const loading = asksServer ? ɵaskingServer(start) : start();
      asksServer = false;
      return loading;
    },
  });
  const reload = ref.reload.bind(ref);
  ref.reload = () => {
    const isReloading = reload();
    asksServer ||= isReloading;
    return isReloading;
  };

  const effects = [
    // Before Angular 22, a resource that goes idle leaves its request running, and the app busy.
    effect(
      (onCleanup) => {
        const running = current();
        onCleanup(() => running?.life.unsubscribe());
      },
      { injector },
    ),
    effect(() => made()?.owners.check(), { injector }),
    ...(options.keepPrevious
      ? [
          effect(
            keepPrevious(ref, () => turn().userChanges),
            { injector },
          ),
        ]
      : []),
  ];
  const destroy = ref.destroy.bind(ref);
  ref.destroy = () => {
    for (const one of effects) one.destroy();
    destroy();
  };
  return ref;
}
