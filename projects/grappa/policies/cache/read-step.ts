import { HttpEvent, HttpRequest } from '@angular/common/http';
import { inject } from '@angular/core';
import { FeatureSite, FeatureStep, REST_CALL, Stage } from 'ngx-grappa';
import { map, Observable } from 'rxjs';
import { Loose } from '../options';
import { isRead } from '../reach';
import { keyOf, readerOf } from './key';
import { RestCache } from './rest-cache';
import { ownCopy, Read } from './shared-read';
import { Tag, tagsOf } from './tags';

/** Works out the key and tags of each read, has `serve` answer it, and gives the caller its own copy. */
export function readStep(
  site: FeatureSite,
  tags: readonly Tag[],
  ownKey: ((...args: Loose[]) => unknown) | undefined,
  serve: (read: Read) => Observable<HttpEvent<unknown>>,
  keep = true,
): FeatureStep {
  const { store, options } = inject(RestCache);
  const reader = `${readerOf(site)} ${keep}`;
  return {
    stage: Stage.Cache,
    http: (request, next) => {
      if (!isRead(request)) return next(request);
      const { args = [], baseUrl } = request.context.get(REST_CALL) ?? {};
      const target = ownKey
        ? [Object.getPrototypeOf(site.client).constructor, site.member, baseUrl, ownKey(...args)]
        : request.urlWithParams;
      const key = keyOf(request, target, reader, options.scope?.());
      const read = {
        store,
        key,
        tags: tagsOf(tags, args),
        keep: keep && !/no-store/i.test(cacheMode(request)),
        request,
        next,
      };
      return serve(read).pipe(map(ownCopy), site.track);
    },
  };
}

function cacheMode(request: HttpRequest<unknown>): string {
  return `${request.headers.get('Cache-Control')} ${(request as { cache?: string }).cache}`;
}

export function asksForFresh(request: HttpRequest<unknown>): boolean {
  return /no-store|no-cache|reload/i.test(cacheMode(request));
}
