import {
  assertInInjectionContext,
  computed,
  effect,
  inject,
  Injector,
  resource,
  ResourceRef,
  ResourceStreamItem,
  Signal,
  signal,
  untracked,
} from '@angular/core';
import { GrappaError } from 'ngx-grappa';
import { keepPrevious } from './keep-previous';
import { Read, Source } from './read';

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
 * out. It idles while the function returns `undefined`, and reloads when a tag of a `Cached` endpoint in it is invalidated.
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
  const current = computed(() => Read.of(call));

  const ref: ResourceRef<T | undefined> = resource({
    injector,
    defaultValue: options.defaultValue,
    params: current,
    stream: ({ params, abortSignal }) => load(params, abortSignal, () => untracked(current) !== params || ref.reload()),
  });

  const effects = [
    // Before Angular 22, a resource that goes idle leaves its request running.
    effect(
      (onCleanup) => {
        const read = current();
        onCleanup(() => read?.end());
      },
      { injector },
    ),
    ...(options.keepPrevious ? [effect(keepPrevious(ref), { injector })] : []),
  ];
  const destroy = ref.destroy.bind(ref);
  ref.destroy = () => {
    for (const one of effects) one.destroy();
    destroy();
  };
  return ref;
}

/** `reload` says whether it took care of a result that is out of date. */
function load<T>(
  read: Read<T>,
  abortSignal: AbortSignal,
  reload: () => boolean,
): Promise<Signal<ResourceStreamItem<T>>> {
  abortSignal.addEventListener('abort', () => read.abort());
  return new Promise((resolve) => {
    const item = signal<ResourceStreamItem<T> | undefined>(undefined);
    const show = (next: ResourceStreamItem<T>): void => {
      untracked(() => item.set(next));
      resolve(item as Signal<ResourceStreamItem<T>>);
    };
    const send = (): void =>
      read.send(
        {
          next: (value) => show({ value }),
          // A resource reads an undefined error as a success.
          error: (error: Error | undefined) =>
            show({ error: error ?? new Error('restResource: the call failed without an error.') }),
          complete: () =>
            untracked(item) ??
            show({ error: new GrappaError('aborted', 'restResource: the call ended without a value.') }),
        },
        // A resource that is loading refuses to reload, but what it is loading may be from before the write.
        () => reload() || abortSignal.aborted || send(),
      );
    send();
  });
}
