import { FetchBackend, HttpBackend, HttpEvent, HttpRequest } from '@angular/common/http';
import { inject } from '@angular/core';
import { Observable, tap } from 'rxjs';
import { RestCall } from '../../contract/call';
import { Loose } from '../../contract/options';
import { Band, Wrap } from '../../contract/wrap';
import { Draft, readArguments, READING } from '../../request/draft';
import { Plan, routeOf } from '../../request/request-plan';
import { warnOfContentType } from './content-type';
import { injectMemberLog, MemberLog } from './member-log';
import { warnOfLostProgress, warnOfResponseType } from './response';
import { warnOfRoles } from './roles';
import { warnOfTemplate } from './template';
import { warnOfValues } from './values';

type Events = Observable<HttpEvent<unknown>>;
type Watcher = (input: never, next: (input: never) => Observable<Loose>) => unknown;

/** Adds the warnings of a development build around the features' steps. They only watch: a call goes as without them. */
export function withWarnings(plan: Plan, wrap: Wrap = (_, inner) => inner): Wrap {
  const log = injectMemberLog(plan.call);
  const usesFetch = inject(HttpBackend, { optional: true }) instanceof FetchBackend;
  warnOfTemplate(plan, log);

  const inside: Partial<Record<Band, Watcher>> = {
    request: (request: Draft, next) => {
      const events = next(request as never);
      audit(plan, request, log);
      return events;
    },
    http: (request: HttpRequest<unknown>, next): Events => {
      if (usesFetch && plan.options.reportProgress && request.body !== null) warnOfLostProgress(log);
      return next(request as never).pipe(tap({ error: (error) => warnOfResponseType(request, error, log) }));
    },
  };
  return <In, Out>(band: Band, inner: (input: In) => Out) => {
    const watcher = inside[band];
    const wrapped = wrap(band, watcher ? (input: In) => watcher(input as never, inner as never) as Out : inner);
    if (band !== 'call') return wrapped;
    return (call: In) => {
      log.noteCall((call as RestCall).args);
      return wrapped(call);
    };
  };
}

/** Looks at a request that has been built, for what it lost on the way. */
function audit(plan: Plan, request: Draft, log: MemberLog): void {
  try {
    const route = routeOf(plan, request[READING]?.route.base ?? '', request.endpoint);
    const reading = readArguments(plan, route, { ...request });
    warnOfRoles(plan, request, reading, log);
    warnOfValues(plan, request, reading, log);
    warnOfContentType(plan, request, reading, log);
  } catch {
    // This runs getters and toJSON() a second time, and the request is not to suffer if one of them minds.
  }
}
