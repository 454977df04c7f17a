import { computed, linkedSignal, ResourceRef, Signal } from '@angular/core';

/** In a box, as the value itself may be `undefined`. */
type Shown<T> = { value: T } | undefined;

interface Moment<T> {
  readonly shown: Shown<T> | 'loading';
  readonly userChanges: number;
}

/**
 * Makes a resource show its last value while new inputs load, unless the user has changed. Gives a signal that has to be
 * read on each change.
 */
export function keepPrevious<T>(resource: ResourceRef<T>, userChanges: () => number): Signal<unknown> {
  const own = resource.value;
  const shownNow = (): Moment<T>['shown'] => {
    const status = resource.status();
    if (status === 'loading') return status;
    return status === 'error' ? undefined : { value: own() };
  };
  const last = linkedSignal<Moment<T>, Shown<T>>({
    source: () => ({ shown: shownNow(), userChanges: userChanges() }),
    computation: (now, previous) => {
      if (now.shown !== 'loading') return now.shown;
      return previous?.source.userChanges === now.userChanges ? previous.value : undefined;
    },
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
