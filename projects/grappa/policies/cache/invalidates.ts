import { inject } from '@angular/core';
import { defineFeature, FeatureStep, REST_CALL, Stage } from 'ngx-grappa';
import { isSafe } from 'ngx-grappa/internal';
import { invalidatingMethod } from '../methods/invalidating-method';
import { onMethod } from '../methods/on-method';
import { isWrite, noteStep } from '../notes';
import { check } from '../options';
import { isAboveMember } from '../reach';
import { Store } from './store';
import { MemberFeature, TagAt } from './tag-types';
import { checkTags, Tag, tagsOf } from './tags';
import { afterWrite } from './watcher/after-write';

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
  const checkAll = (): void => {
    check(tags.length > 0, "Invalidates' list of tags", 'empty', 'at least one');
    checkTags("Invalidates' tags", tags);
  };
  return defineFeature({
    kind: Invalidates,
    additive: true,
    // It sees each attempt, as an earlier one may have been applied though the last was refused.
    decorate: onMethod({
      stage: Stage.AttemptTimeout,
      wrap: (result, call) => {
        checkAll();
        return invalidatingMethod(result, call, tags);
      },
    }),
    setup: (site) => {
      checkAll();
      if (isAboveMember(site) && isSafe(site.method)) return undefined;
      const store = inject(Store);
      const step: FeatureStep = {
        stage: Stage.Cache,
        http: (request, next) => {
          if (isAboveMember(site) && !isWrite(request)) return next(request);
          const names = tagsOf(tags, request.context.get(REST_CALL)?.args ?? []);
          return afterWrite(request, next(request), (write) => store.invalidate(names, write.name, write));
        },
      };
      return isAboveMember(site) ? step : [noteStep({ writes: true }), step];
    },
  });
}
