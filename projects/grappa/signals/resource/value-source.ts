import { copy, DeclaredCall } from 'ngx-grappa/internal';
import { identity, map, Observable } from 'rxjs';
import { Load, Source } from '../query/load';
import { nameOf } from '../query/patch';
import { safeToChange } from '../query/patched-data';
import { QuerySource } from '../query/query-source';
import { shareParts } from '../query/share-parts';

/** The source of a resource that loads by itself, by running its function again. `first` is absent while it idles. */
export function ownSource<T>(
  call: () => Source<T> | undefined,
  defaultValue: T | undefined,
  first: Load | undefined,
): QuerySource<T, T> {
  return {
    label: 'restResource',
    name: undefined,
    isDeclared: !!first?.lastCall,
    isShared: false,
    keepsData: false,
    fetch: first && ((load) => load.call(call)),
    isPatchedBy: () => false,
    patch: identity,
    view: (loaded) => (loaded ? loaded.data : defaultValue),
  };
}

/** The source that all readers of a call under `Live` share. It outlives the first of them, and holds nothing of it. */
export function sharedSource<T>(first: DeclaredCall): QuerySource<T, T> {
  const name = nameOf(first)!;
  // The first reader may go on to change its arguments in place.
  const args = copy(first.call.args);
  const again = (): Observable<T> => first.again(copy(args)) as Observable<T>;
  return {
    name,
    label: 'restResource',
    isDeclared: true,
    isShared: true,
    keepsData: false,
    fetch: (load, previous, control) =>
      load.call(again, (call) => call.with(control)).pipe(map((value) => shareParts(previous, value))),
    isPatchedBy: (patch) => patch.isFor(name),
    patch: (value, patch, original) => patch.applyTo(safeToChange(value, original), name.endpoint) as T,
    view: (loaded) => loaded?.data,
  };
}
