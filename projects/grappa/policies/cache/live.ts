import { inject } from '@angular/core';
import { defineFeature, FeatureSite, FeatureStep, recordOf, Stage } from 'ngx-grappa';
import { check, isSafe, privateOf, RecordField, WriteInfo } from 'ngx-grappa/internal';
import { finalize } from 'rxjs';
import { checkMethods, checkTime } from '../options';
import { isShareable } from '../reach';
import { Cached, CachedOptions } from './cached';
import { cacheSteps } from './endpoint-steps';
import { Store } from './store';
import { MemberFeature, WithTagsAt } from './tag-types';
import { checkTags, Reach, tagsOfRead, tagsOfWrite } from './tags';
import { afterWrite, changesData } from './watcher/after-write';

declare const ngDevMode: boolean;

/**
 * What `Live` takes.
 *
 * @example
 * const options: LiveOptions = { ttl: 30_000, outdates: 'path' };
 */
export interface LiveOptions extends Pick<CachedOptions, 'tags' | 'key' | 'methods'> {
  /** Milliseconds for which a value is used without asking. @default 5000 */
  ttl?: number;
  /** Milliseconds for which a query stays after its last reader has left. @default 300000 */
  keep?: number;
  /** What a write outdates: all queries with its base URL, or those on, above and below its path. @default 'api' */
  outdates?: 'api' | 'path';
}

/**
 * Resources that read the same call share one value, and a write reloads what is on show. It is `Cached` with sharing
 * and automatic invalidation, and the nearer of the two wins.
 *
 * @remarks
 * A request that has hung for `ttl` holds nobody up. The next write, `reload()` or reader starts a second one
 * beside it.
 *
 * A subscriber that is no reader gets its own copy, and waits for a new value if the kept one is older than `ttl`. That
 * includes `restPages`, and a resource that pipes the call or gets a Promise. Those resources also reload after a
 * write, and follow an answer that another reader has got. A paged list then keeps the rows that are equal, as a
 * reader does.
 *
 * Pacing applies to a reader's first load, and not to a reload. Readers of one query wait out a `Debounce` together.
 * A reader does not show what an after-filter emits before the response, so use `placeholder` for that.
 *
 * A header that differs for each request, such as a trace id, makes each request miss the cache. Add it in an
 * interceptor, which runs below the cache. `resource.set(value)` changes that resource alone, until the next answer.
 *
 * A resource's function includes what it calls in a `switchMap`, but not what it calls after an `await`. So put
 * `@Live({ methods: ['POST'] })` on a search by POST, which makes it a read for all callers. A resource that keeps
 * reloading itself through such a write is stopped after at most ten loads, with a warning.
 *
 * In a burst of writes, the load under way finishes and shows, and one more follows it. With
 * `provideRestCache({ acrossTabs: true })`, a write also outdates the queries of the app's other tabs. Only tags and
 * paths cross, and no data.
 *
 * @example
 * @RestClient('/api') @Live()
 * class Orders {
 *   @GET('/orders') list!: () => Observable<Order[]>;
 *   @DELETE('/orders/{0}') remove!: (id: number) => Observable<void>;
 * }
 */
export function Live<Host = unknown, Key = unknown>(
  options: WithTagsAt<LiveOptions, Host, Key> = {},
): MemberFeature<Host, Key> {
  const { ttl = 5000, keep = 300_000, outdates = 'api', tags: given = [], methods, key } = options as LiveOptions;
  const tags = [given].flat();
  return defineFeature({
    kind: Cached,
    // This lets `Without(Live)` find it.
    ɵalias: Live,
    setup: (site) => {
      if (ngDevMode) {
        check(typeof options === 'object', "Live's argument", options, 'options, such as { ttl: 5000 }');
        checkTime("Live's ttl", ttl, 0, Infinity);
        checkTime("Live's keep", keep, 0, Infinity);
        check(outdates === 'api' || outdates === 'path', "Live's outdates", outdates, "'api' or 'path'");
        checkTags("Live's tags", tags);
        checkMethods("Live's methods", methods);
      }
      const writing = isSafe(site.method) ? [] : writeSteps(site, outdates);
      if ((site.isStream && writing.length) || !isShareable(site, 'Live', methods)) return writing;
      return cacheSteps(site, { ttl, grace: 0, keep, live: Live, tags, key, pathTags: tagsOfRead });
    },
  });
}

function writeSteps({ isStream }: FeatureSite, reach: Reach): FeatureStep[] {
  const store = inject(Store);
  const outdaters = new RecordField<() => void>();
  const write: FeatureStep = {
    stage: Stage.Cache,
    http: (request, next) => {
      const record = recordOf(request);
      // `Invalidates` on the member names the queries itself.
      if (!changesData(request) || privateOf(record).facts.invalidates) return next(request);
      const outdate = (ended: WriteInfo): void =>
        store.invalidate(tagsOfWrite(request, reach), ended.name, ended, true);
      // The exchange of a stream ends with its headers, but the server goes on working.
      const outdateLater = (ended: WriteInfo): unknown => outdaters.set(record, () => outdate(ended));
      return afterWrite(request, next(request), isStream ? outdateLater : outdate);
    },
  };
  const streamEnd: FeatureStep = {
    stage: Stage.Result,
    // The inner steps are unsubscribed first, so a request that is aborted has left its note by then.
    call: (call, next) => next(call).pipe(finalize(() => outdaters.get(recordOf(call))?.())),
  };
  return isStream ? [write, streamEnd] : [write];
}
