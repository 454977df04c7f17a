import { computed, linkedSignal, ResourceRef, Signal } from '@angular/core';

/** Makes a resource show its last value while new inputs load. Gives a signal that has to be read on each change. */
export function keepPrevious<T>(resource: ResourceRef<T>): Signal<unknown> {
  const own = resource.value;
  const last = linkedSignal<[T] | 'loading' | undefined, [T] | undefined>({
    source: () => {
      const status = resource.status();
      return status === 'loading' ? status : status === 'error' ? undefined : [own()];
    },
    computation: (now, previous) => (now === 'loading' ? previous?.value : now),
  });
  const value = computed(() => (last() ?? [own()])[0]);
  // The resource's hasValue(), update() and snapshot all go through this property.
  Object.assign(resource, {
    value: Object.assign(value, { set: own.set, update: own.update, asReadonly: () => computed(value) }),
  });
  return last;
}
