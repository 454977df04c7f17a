import { GrappaError } from 'ngx-grappa/errors';
import { DECLARED, DeclaredCall, isCold } from 'ngx-grappa/internal';
import { from, Observable, Subscription } from 'rxjs';
import { valueOf } from '../contract/per-call';
import { Plan } from '../request/request-plan';
import { Subscriptions } from './subscriptions';

/** What the caller gets: an Observable that makes a record for each subscription, or a Promise of its last value. */
export function toCaller(
  result: Observable<unknown>,
  subscriptions: Subscriptions,
): Observable<unknown> | Promise<unknown> {
  if (subscriptions.plan.endpoint.options.promise) return toPromise(result, subscriptions);
  if (!isCold(result)) return result;
  subscriptions.result = result;
  const call: Observable<unknown> & { [DECLARED]?: DeclaredCall } = subscriptions.with(undefined);
  call[DECLARED] = subscriptions;
  return call;
}

function toPromise(result: Observable<unknown>, subscriptions: Subscriptions): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const record = subscriptions.open(new Subscription());
    let last: { value: unknown } | undefined;
    const complete = (): void => {
      if (last && !record.isDropped) resolve(last.value);
      else reject(new GrappaError('aborted', `${record.call.label}: the call was dropped.`));
    };
    record.resume(() =>
      from(record.reported(result)).subscribe({ next: (value) => (last = { value }), error: reject, complete }),
    );
  });
}

/** Fails as `'aborted'` when the `signal` of the options fires. Each subscription asks for its own signal. */
export function untilAborted(source: Observable<unknown>, plan: Plan, args: readonly unknown[]): Observable<unknown> {
  if (!plan.options.signal) return source;
  return new Observable((subscriber) => {
    const signal = valueOf(plan.options.signal, args, plan.run);
    const abort = (): void =>
      subscriber.error(new GrappaError('aborted', `${plan.call.label}: aborted.`, { cause: signal!.reason }));
    if (signal?.aborted) return abort();
    signal?.addEventListener('abort', abort);
    subscriber.add(() => signal?.removeEventListener('abort', abort));
    return from(source).subscribe(subscriber);
  });
}
