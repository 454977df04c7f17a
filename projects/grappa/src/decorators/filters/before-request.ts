import { HttpEvent } from '@angular/common/http';
import { isPromise } from 'ngx-grappa/internal';
import { concatMap, defaultIfEmpty, defer, from, isObservable, Observable, take } from 'rxjs';
import { RestRequest } from '../../contract/call';
import { Feature } from '../../contract/feature';
import { Stage } from '../../contract/stage';
import { asFeature, Step } from '../../plan/definition';
import { followArguments } from '../../request/draft/follow-arguments';
import { noticeReading } from '../../request/draft/notice-reading';
import { mergeHeaders } from '../../request/headers';
import { Plan } from '../../request/request-plan';
import { toRecord } from '../../values/record';
import { subscribeUntracked } from '../../values/subscribe-untracked';
import { FilterDecorator, filterDecorator, OptionalList } from './filter-decorator';
import { filtersOf } from './filters-of';

const beforeFilters: Feature = /* @__PURE__ */ asFeature({}, [{ kind: BeforeRequest, setup: stepOf }]);

function stepOf(plan: Plan): Step | undefined {
  const { client, member } = plan.call;
  const filters = filtersOf(beforeFilters, client, member).reverse().flat();
  if (!filters.length) return undefined;
  return {
    stage: Stage.BeforeRequest,
    followsArguments: true,
    request: (request, next) => {
      const follow = followArguments(plan, request);
      const runFilter = (index: number): Observable<HttpEvent<unknown>> => {
        const endWatch = noticeReading(plan, request);
        const proceed = (returned: unknown): Observable<HttpEvent<unknown>> => {
          if (isRequest(returned)) Object.assign(request, returned);
          endWatch?.();
          // A filter may put HttpParams or HttpHeaders there, and the next step is promised records.
          request.params = toRecord(request.params);
          request.headers = toRecord(request.headers);
          follow();
          if (index + 1 === filters.length) return next(request);
          // The next filter must find one entry for each name, or a stale one could win over what it sets.
          request.headers = mergeHeaders(Object.entries(request.headers));
          return plan.run(() => runFilter(index + 1));
        };
        const result = filters[index](request);
        return result && (isObservable(result) || isPromise(result))
          ? from(result).pipe(
              take(1),
              defaultIfEmpty(null),
              concatMap((returned) => subscribeUntracked(defer(() => proceed(returned)))),
            )
          : proceed(result);
      };
      return runFilter(0);
    },
  };
}

/**
 * Marks a method that sees each request before it is built, on every subscription. It may change the `RestRequest`,
 * or return a new one, or return a Promise or an Observable, whose first value or end is awaited. A child's filters run
 * before a parent's.
 *
 * @param applyTo the endpoint or endpoints to apply it to. All, by default.
 * @remarks
 * A `RestRequest` has `baseUrl`, `endpoint`, `method`, `args`, `headers`, `params`, `body`, `emptyBody` and
 * `methodDescriptor.name`.
 *
 * @example
 * class Users {
 *   @BeforeRequest() tag(request: RestRequest) {
 *     request.headers['X-Client'] = 'web';
 *   }
 * }
 */
export function BeforeRequest<Name extends string = string>(applyTo: OptionalList<Name> = null): FilterDecorator<Name> {
  return filterDecorator(beforeFilters, applyTo);
}

function isRequest(value: unknown): value is RestRequest {
  const request = value as Partial<RestRequest> | undefined;
  return typeof request?.endpoint === 'string' && Array.isArray(request.args);
}
