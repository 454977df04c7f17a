import { HttpEvent, HttpRequest, HttpResponse } from '@angular/common/http';
import { isSafe } from 'ngx-grappa/internal';
import { tap } from 'rxjs';
import { Plan } from '../request/request-plan';
import { Events } from '../response/observe';
import { SubscriptionRecord } from './subscriptions';

/** Hands a request to HttpClient once. */
export function attempt(plan: Plan, request: HttpRequest<unknown>, record: SubscriptionRecord): Events {
  const around = record.caller?.aroundAttempt;
  return around ? plan.run(() => around(request, (changed) => send(plan, changed), plan.http)) : send(plan, request);
}

function send({ http, watcherSlot: slot }: Plan, request: HttpRequest<unknown>): Events {
  const isRead = isSafe(request.method);
  if (!isRead) slot.beforeWrite?.(http);
  slot.watcher?.beforeAttempt(request, http);
  if (slot.watcher || isRead) return http.request(request);
  // The first cached call may come while this is under way.
  const report = (): void => slot.watcher?.afterEarlyWrite(request);
  const next = (event: HttpEvent<unknown>): unknown => event instanceof HttpResponse && report();
  return http.request(request).pipe(tap({ next, error: report, unsubscribe: report }));
}
