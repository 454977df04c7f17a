import { catchError, defer, map, Observable, of, repeat, take, takeLast, takeWhile, throwIfEmpty } from 'rxjs';
import { isMissing, noValue } from '../query/failures';
import { Load, Source } from '../query/load';
import { nameOf } from '../query/patch';
import { shareParts } from '../query/share-parts';
import { PageList, Pages } from './page-list';

export interface PageRequest<Param, Body, Item> {
  readonly load: Load;
  readonly call: (param: Param) => Source<Body> | undefined;
  /** Empty for a load from the start. */
  readonly list: PageList<Param, Body, Item>;
  /** The pages that this load replaces. Under `Live`, their rows that are equal keep their identity. */
  readonly former: readonly Body[];
  /** How many pages the list is to have. It may grow while they load. */
  readonly wanted: () => number;
}

/** Loads pages in order, each with the parameter that the one before has just given, and emits once. */
export function fetchPages<Param, Body, Item>(
  request: PageRequest<Param, Body, Item>,
): Observable<Pages<Param, Body, Item>> {
  const { load, call, list, former, wanted } = request;
  const add = (body: Body): void => {
    const name = nameOf(load.lastCall);
    list.add(name ? shareParts(former[list.bodies.length], body) : body, name);
  };
  const endIfShorter = (error: unknown): Observable<void> => {
    // The list has become shorter since it was loaded.
    if (load.options.continues || !list.bodies.length || !isMissing(error)) throw error;
    list.hasMore = false;
    return of(undefined);
  };
  return defer(() => load.call(() => call(list.param))).pipe(
    take(1),
    throwIfEmpty(() => noValue('restPages')),
    map(add),
    catchError(endIfShorter),
    repeat(),
    takeWhile(() => list.hasMore && list.bodies.length < wanted(), true),
    takeLast(1),
    map(() => list.snapshot()),
  );
}
