import { tap } from 'rxjs';
import { Load, Source } from '../query/load';
import { nameOf } from '../query/patch';
import { safeToChange } from '../query/patched-data';
import { QuerySource } from '../query/query-source';
import { fetchPages } from './fetch-pages';
import { PageList, Pages, Paging } from './page-list';

/** The source of a paged list, which also knows how many pages are wanted. */
export interface PagesSource<Param, Body, Item> extends QuerySource<Pages<Param, Body, Item>, Item[]> {
  /** The next load that starts from these pages is to bring one more. */
  wantMore(last: Pages<Param, Body, Item>): void;
}

/** `first` has the call of the first page, and is absent if there is none. */
export function pagesSource<Param, Body, Item>(
  call: (param: Param) => Source<Body> | undefined,
  paging: Paging<Param, Body, Item>,
  first: Load | undefined,
): PagesSource<Param, Body, Item> {
  type Loaded = Pages<Param, Body, Item>;
  const name = nameOf(first?.lastCall);
  let extended: Loaded | undefined;

  const fetch: PagesSource<Param, Body, Item>['fetch'] = (load, previous) => {
    const had = previous?.pageCount ?? 0;
    const wanted = (): number => (extended === previous ? had + 1 : had);
    const list = load.options.continues && previous ? previous.list : new PageList(paging);
    const keepWhatWasLoaded = ({ fault, pageCount }: Loaded): void => {
      if (fault && pageCount < had) throw fault;
    };
    const forget = (): void => (extended = undefined);
    return fetchPages({ load, call, list, former: previous?.list.bodies ?? [], wanted }).pipe(
      tap(keepWhatWasLoaded),
      tap({ next: forget, error: forget }),
    );
  };

  return {
    name,
    label: 'restPages',
    isDeclared: !!first?.lastCall,
    isShared: false,
    keepsData: true,
    fetch: first && fetch,
    wantMore: (last) => (extended = last),
    isPatchedBy: (patch, pages) => patch.isFor(name) || !!pages?.list.calls.some((one) => patch.isFor(one)),
    patch: (pages, patch, original) => {
      const { calls, bodies } = pages.list;
      const unchanged = original.patched ?? bodies;
      const patched = (pages.patched ?? bodies.slice(0, pages.pageCount)).map((body, index) =>
        patch.isFor(calls[index]) ? patch.applyTo(safeToChange(body, unchanged[index]), calls[index]!.endpoint) : body,
      );
      return { ...pages, patched: patched as Body[] };
    },
    view: (loaded) => {
      if (!loaded) return [];
      const { list, itemCount, patched } = loaded.data;
      return patched ? list.itemsOf(patched) : list.items.slice(0, itemCount);
    },
  };
}
