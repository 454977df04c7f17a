import { defineFeature, Stage } from 'ngx-grappa';
import { onMethod } from '../methods/on-method';
import { checkMethods, checkTime, Loose, shorthand } from '../options';
import { isShareable } from '../reach';
import { cachedMethod } from './cached-method';
import { cacheSteps, EndpointOptions } from './endpoint-steps';
import { MemberFeature, WithTagsAt } from './tag-types';
import { checkTags, Tag } from './tags';

declare const ngDevMode: boolean;

/**
 * How long responses are kept, and under what names.
 *
 * @example
 * const options: CachedOptions = { ttl: 60_000, tags: ['users'] };
 */
export interface CachedOptions {
  /** Milliseconds for which a response is used without asking. @default 300000 */
  ttl?: number;
  /** What `Invalidates` and `RestCache.invalidate` know it by. */
  tags?: Tag | readonly Tag[];
  /** For this long after `ttl`, a call emits the old value at once and then the new one. `true` is for ever. @default 0 */
  staleWhileRevalidate?: number | boolean;
  /** Gives a key from the call's arguments, in place of the URL and the body. Headers and scope still count. */
  key?: (...args: Loose[]) => unknown;
  /** Methods that only read here, besides GET and HEAD, such as `['POST']` for a search. The body is part of the key. */
  methods?: readonly string[];
}

/**
 * Keeps successful GET and HEAD responses, and shares requests that are under way. Where a cookie or an app interceptor
 * may identify the user, it keeps less until `provideRestCache` gives it a `scope`.
 *
 * @remarks
 * Two calls share an entry if they have the same method, URL, request headers, response type and scope. The order of
 * query parameters does not count. Calls also share a request that is under way. Each caller gets its own copy of the
 * body, and keeps its own `Timeout` and `Retry`.
 *
 * With `staleWhileRevalidate`, a call emits the old value and then the new one. A Promise gives the old one. If the
 * caller takes only the first value, the cache finishes the request alone.
 *
 * With `methods`, the body is part of the key. Such a call counts as a read, unless its own member has `Invalidates`.
 * What `key` gives is compared by content, but a file is compared by identity.
 *
 * @example
 * @GET('/users') @Cached({ ttl: 60_000, tags: ['users'] }) list!: () => Observable<User[]>;
 */
export function Cached<Host = unknown, Key = unknown>(
  ttlOrOptions: number | WithTagsAt<CachedOptions, Host, Key> = {},
): MemberFeature<Host, Key> {
  const {
    ttl = 300_000,
    tags: given = [],
    staleWhileRevalidate = 0,
    key,
    methods,
  } = shorthand(ttlOrOptions as number | CachedOptions, 'ttl');
  const tags = [given].flat();
  const grace = staleWhileRevalidate === true ? Infinity : staleWhileRevalidate || Number(staleWhileRevalidate);

  const settings = { ttl, grace, keep: ttl + grace, tags, key };
  const { around, wrap } = cachedMethod(settings);
  return defineFeature({
    kind: Cached,
    decorate: onMethod({
      stage: Stage.Cache,
      around,
      wrap: (result, call) => {
        if (ngDevMode) checkOptions(settings, methods);
        return wrap(result, call);
      },
    }),
    setup: (site) => {
      if (ngDevMode) checkOptions(settings, methods);
      return isShareable(site, 'Cached', methods) ? cacheSteps(site, settings) : undefined;
    },
  });
}

function checkOptions({ ttl, grace, tags }: EndpointOptions, methods: CachedOptions['methods']): void {
  checkTime("Cached's ttl", ttl, 0, Infinity);
  checkTime("Cached's staleWhileRevalidate", grace, 0, Infinity);
  checkTags("Cached's tags", tags);
  checkMethods("Cached's methods", methods);
}
