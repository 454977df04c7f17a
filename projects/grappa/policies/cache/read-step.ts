import { HttpEvent, HttpRequest } from '@angular/common/http';
import { inject } from '@angular/core';
import { FeatureSite, FeatureStep, REST_CALL, Stage, ɵlastWriteOf, ɵSENT_AS, ɵunencodedOf } from 'ngx-grappa';
import { map, Observable } from 'rxjs';
import { idOf, keyOf } from '../key-of';
import { Loose } from '../options';
import { onlyReads } from '../purpose';
import { isRead } from '../reach';
import { bodyKey } from './body-key';
import { CACHE_HEADERS, readerOf, requestKey, sortedUrl } from './key';
import { RestCache } from './rest-cache';
import { ownCopy, Read } from './shared-read';
import { Tag, tagsOf } from './tags';

export interface ReadOptions {
  readonly tags: readonly Tag[];
  /** Stands in for the URL and the body. */
  readonly key?: (...args: Loose[]) => unknown;
  /** Whether responses are kept, or only shared while they are under way. */
  readonly keep: boolean;
}

/** Works out the key and tags of each read, has `serve` answer it, and gives the caller its own copy. */
export function readStep(
  site: FeatureSite,
  { tags, key: ownKey, keep }: ReadOptions,
  serve: (read: Read) => Observable<HttpEvent<unknown>>,
): FeatureStep {
  const { store, options } = inject(RestCache);
  const reader = `${readerOf(site)} ${keep}`;
  return {
    stage: Stage.Cache,
    http: (request, next) => {
      if (!isRead(request) && !(keep && onlyReads(request))) return next(request);
      const { args = [], baseUrl } = request.context.get(REST_CALL) ?? {};
      const target = ownKey
        ? [site.client.constructor, site.member, baseUrl, ownKey(...args)]
        : [sortedUrl(request), bodyKey(request)];
      const key = requestKey(request, target, reader, options.scope?.());
      const sentAs = request.context.get(ɵSENT_AS);
      const read: Read = {
        store,
        key,
        // The refusal of another token is no answer, and without tags any write of the client may matter.
        flightKey: keyOf([key, sentAs?.token, !keep && idOf(ɵlastWriteOf(site.client))]),
        tags: tagsOf(tags, args),
        keep: keep && !/no-store/i.test(cacheMode(request)),
        asksServer:
          !!ɵunencodedOf(request)?.asksServer || /no-store|no-cache|reload|max-age=0\b/i.test(cacheMode(request)),
        request,
        next,
      };
      return serve(read).pipe(map(ownCopy));
    },
  };
}

function cacheMode(request: HttpRequest<unknown>): string {
  return [...CACHE_HEADERS.map((name) => request.headers.get(name)), (request as { cache?: string }).cache].join();
}
