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
