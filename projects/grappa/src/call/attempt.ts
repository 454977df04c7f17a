import { HttpEvent, HttpRequest, HttpResponse } from '@angular/common/http';
import { untracked } from '@angular/core';
import { handOver, isSafe } from 'ngx-grappa/internal';
import { Observable, tap } from 'rxjs';
import { toSendable } from '../request/body';
import { Plan } from '../request/request-plan';
import { Events } from '../response/observe';
import { isObject } from '../values/kind';
import { SubscriptionRecord } from './subscriptions';

/**
 * Hands a request to the app's interceptors, once for each subscription.
 *
 * @param copiesBody the request may be sent again, so an interceptor's edits must not reach its body.
 */
export function attempt(
  plan: Plan,
  given: HttpRequest<unknown>,
  record: SubscriptionRecord,
  copiesBody: boolean,
): Events {
  const start = (): Events => {
    const request = copiesBody && isObject(given.body) ? given.clone({ body: toSendable(given.body, true) }) : given;
    const around = record.caller?.aroundAttempt;
    return around ? plan.run(() => around(request, (changed) => send(plan, changed), plan.http)) : send(plan, request);
  };
  // A step may have waited, and the wait may have ended in an effect.
  return new Observable((subscriber) => untracked(() => start().subscribe(subscriber)));
}

function send({ http, watcherSlot: slot }: Plan, request: HttpRequest<unknown>): Events {
  const isRead = isSafe(request.method);
  if (!isRead) slot.beforeWrite?.(http);
  slot.watcher?.beforeAttempt(request, http);
  if (slot.watcher || isRead) return handOver(http, request);
  // The first cached call may come while this is under way.
  const report = (): void => slot.watcher?.afterEarlyWrite(request);
  const next = (event: HttpEvent<unknown>): unknown => event instanceof HttpResponse && report();
  return handOver(http, request).pipe(tap({ next, error: report, unsubscribe: report }));
}
