import { linkedSignal, Signal } from '@angular/core';
import { Engine } from './engine';
import { Loaded } from './loaded';

/** Gives the last data while new inputs load, unless the user has changed. */
export function keepPrevious<Answer, T>(engine: Engine<Answer, T>): Signal<Loaded<T> | undefined> {
  const moment = (): { loaded?: Loaded<T>; isLoading: boolean; userChanges: number } => ({
    loaded: engine.loaded(),
    isLoading: engine.resource.status() === 'loading',
    userChanges: engine.turn().userChanges,
  });
  const last = linkedSignal<ReturnType<typeof moment>, Loaded<T> | undefined>({
    source: moment,
    computation: (now, previous) => {
      if (!now.isLoading) return now.loaded;
      return previous?.source.userChanges === now.userChanges ? previous.value : undefined;
    },
  });
  // It has to see each change, also while no template reads it.
  engine.effect(() => last());
  return last;
}
