import { assertInInjectionContext, computed, inject, Injector, Signal, untracked } from '@angular/core';
import { checkFunction } from '../query/check-function';
import { Source } from '../query/load';
import { Patch, PATCHABLE, Patchable } from '../query/patch';
import { PatchedData } from '../query/patched-data';
import { QueryObserver } from '../query/query-observer';
import { checkRefresh, refreshInBackground, RefreshOptions } from '../query/refresh';
import { Pages, Paging } from './page-list';
import { PagesSource, pagesSource } from './pages-source';

declare const ngDevMode: boolean;

/**
 * A list that loads page by page.
 *
 * @example
 * const isEmpty = (feed: RestPages<Post>) => !feed.isLoading() && !feed.items().length;
 */
export interface RestPages<Item, Body = unknown> {
  /** Those of all loaded pages, with any optimistic changes. */
  readonly items: Signal<Item[]>;
  /** The bodies, as the server gave them. */
  readonly pages: Signal<Body[]>;
  readonly hasMore: Signal<boolean>;
  readonly isLoading: Signal<boolean>;
  /** Of the last load, or what `next`, `key` or a patch has thrown. What was loaded stays. */
  readonly error: Signal<Error | undefined>;
  /** The failure of the last reload or background refresh, until a load succeeds. */
  readonly reloadError: Signal<Error | undefined>;
  /** Loads one more page, or tries again what has failed. Calls during a load add up to one page. */
  readonly loadMore: () => void;
  /** Asks the server for all loaded pages again. The list changes once, when the last has come. */
  readonly reload: () => void;
}

/** `first` tells the type of a parameter that has no annotation, but a nullish one does not narrow that of a cursor. */
type Starting<Param> = { first: Param | null | undefined };

/**
 * What `restPages` takes.
 *
 * @example
 * const options: RestPagesOptions<number, User[], User> = { first: 0, next: (users) => users.at(-1)?.id };
 */
export interface RestPagesOptions<Param, Body, Item> extends Paging<Param, Body, Item> {
  refresh?: RefreshOptions;
  /** Needed outside an injection context. The list ends with it. */
  injector?: Injector;
}

/**
 * Reads a list page by page, as signals. When a signal that the function reads changes, the list starts again. In all
 * else it is like `restResource`: it idles on `undefined`, follows tags, and is dropped when its user leaves.
 *
 * @example
 * readonly feed = restPages((page: number) => this.api.list({ page, q: this.q() }), {
 *   first: 1,
 *   next: (body, page) => (body.length ? page + 1 : undefined),
 *   key: (post) => post.id,
 * });
 */
export function restPages<Param, Body extends readonly unknown[] | null>(
  call: (param: Param) => Source<Body> | undefined,
  options: RestPagesOptions<Param, Body, NonNullable<Body>[number]> & Starting<Param> & { items?: undefined },
): RestPages<NonNullable<Body>[number], Body>;
export function restPages<Param, Body, Item>(
  call: (param: Param) => Source<Body> | undefined,
  options: RestPagesOptions<Param, Body, Item> & Starting<Param> & { items: unknown },
): RestPages<Item, Body>;
export function restPages<Param, Body, Item>(
  call: (param: Param) => Source<Body> | undefined,
  options: RestPagesOptions<Param, Body, Item>,
): RestPages<Item, Body> {
  if (ngDevMode && !options.injector) assertInInjectionContext(restPages);
  if (ngDevMode) {
    checkFunction('restPages', call);
    checkRefresh('restPages', options.refresh);
  }
  const observer = new QueryObserver<Pages<Param, Body, Item>, Item[]>(options.injector ?? inject(Injector), {
    call: () => call(options.first),
    sourceOf: (first) => pagesSource(call, options, first),
  });
  if (options.refresh) refreshInBackground(observer, options.refresh);
  const state = computed(() => observer.reader().state());
  const data = (): PatchedData<Pages<Param, Body, Item>, Item[]> | undefined => {
    state();
    return observer.reader().query?.data;
  };
  const shown = computed(() => data()?.shown?.data);
  const isLoading = computed(() => ['loading', 'reloading'].includes(state().status));

  const loadMore = (): void => {
    const query = observer.startedQuery();
    const last = query?.data.newest?.data;
    if (!query || query.data.isHolding || (last && !last.hasMore && !state().error)) return;
    if (last) (query.source as PagesSource<Param, Body, Item>).wantMore(last);
    query.reload({ continues: true });
  };
  const patchable: Patchable = {
    patch: (fn) => {
      const patch = new Patch(fn);
      observer.query()?.data.add(patch);
      return patch;
    },
  };
  const pages: RestPages<Item, Body> = {
    items: computed(() => observer.reader().value() ?? []),
    pages: computed(() => shown()?.list.bodies.slice(0, shown()!.pageCount) ?? []),
    hasMore: computed(() => !!shown()?.hasMore),
    isLoading: computed(() => !!data()?.isHolding || isLoading()),
    error: computed(() => (isLoading() ? undefined : (state().error ?? shown()?.fault ?? data()?.faultOf()))),
    reloadError: computed(() => state().reloadError),
    loadMore: () => untracked(loadMore),
    reload: () => untracked(() => observer.startedQuery()?.restart()),
  };
  return Object.assign(pages, { [PATCHABLE]: patchable });
}
