import { inject } from '@angular/core';
import { defineFeature, recordOf, REST_CALL, Stage } from 'ngx-grappa';
import { check, EndpointFacts, isSafe, privateOf } from 'ngx-grappa/internal';
import { invalidatingMethod } from '../methods/invalidating-method';
import { onMethod } from '../methods/on-method';
import { isAboveMember } from '../reach';
import { Store } from './store';
import { MemberFeature, TagAt } from './tag-types';
import { checkTags, Tag, tagsOf } from './tags';
import { afterWrite } from './watcher/after-write';

declare const ngDevMode: boolean;

/**
 * Forgets the cached responses with these tags when a write ends, before its caller hears of it. Only a 4xx other than
 * 409 and 412 leaves them: after a lost connection, a 5xx or an abort, the server may have applied the write. Set above
 * the member, it skips safe methods such as GET, what `Cached` keeps, and what a resource reads.
 *
 * @example
 * @PUT('/users/{0}') @Invalidates('users', (id) => `user ${id}`) update!: (id: number, user: User) => Observable<User>;
 */
export function Invalidates<Host = unknown, Key = unknown>(...given: TagAt<Host, Key>[]): MemberFeature<Host, Key> {
  const tags = given as Tag[];
  return defineFeature({
    kind: Invalidates,
    additive: true,
    // It sees each attempt, as an earlier one may have been applied though the last was refused.
    decorate: onMethod({
      stage: Stage.AttemptTimeout,
      wrap: (result, call) => {
        if (ngDevMode) checkOptions(tags);
        return invalidatingMethod(result, call, tags);
      },
    }),
    setup: (site) => {
      if (ngDevMode) checkOptions(tags);
      if (isAboveMember(site) && isSafe(site.method)) return undefined;
      const store = inject(Store);
      return {
        stage: Stage.Cache,
        ɵfacts: isAboveMember(site) ? undefined : ({ invalidates: true } satisfies EndpointFacts),
        http: (request, next) => {
          if (isAboveMember(site) && !privateOf(recordOf(request)).writesBy(request.method)) return next(request);
          const names = tagsOf(tags, request.context.get(REST_CALL)?.args ?? []);
          return afterWrite(request, next(request), (write) => store.invalidate(names, write.name, write));
        },
      };
    },
  });
}

function checkOptions(tags: readonly Tag[]): void {
  check(tags.length > 0, "Invalidates' list of tags", 'empty', 'at least one');
  checkTags("Invalidates' tags", tags);
}
