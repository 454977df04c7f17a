import { computed, linkedSignal, ResourceRef, Signal } from '@angular/core';

/** In a box, as the value itself may be `undefined`. */
type Shown<T> = { value: T } | undefined;

/** Makes a resource show its last value while new inputs load. Gives a signal that has to be read on each change. */
export function keepPrevious<T>(resource: ResourceRef<T>): Signal<unknown> {
  const own = resource.value;
  const last = linkedSignal<Shown<T> | 'loading', Shown<T>>({
    source: () => {
      const status = resource.status();
      if (status === 'loading') return status;
      return status === 'error' ? undefined : { value: own() };
    },
    computation: (now, previous) => (now === 'loading' ? previous?.value : now),
  });
  const value = computed(() => {
    const shown = last();
    return shown ? shown.value : own();
  });
  // The resource's hasValue(), update() and snapshot all go through this property.
  Object.assign(resource, {
    value: Object.assign(value, { set: own.set, update: own.update, asReadonly: () => computed(value) }),
  });
  return last;
}
