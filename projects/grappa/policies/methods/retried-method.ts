import { runInInjectionContext, untracked } from '@angular/core';
import { GrappaError, ɵinjectBusy } from 'ngx-grappa';
import { injectWriteOrder, isPromise, RepeatableWrite, Users } from 'ngx-grappa/internal';
import { defer, finalize, Observable } from 'rxjs';
import { Backoff } from '../retry/backoff';
import { MethodCall } from './on-method';

/** A method that gives a Promise has sent its first attempt before anything subscribes. */
const earlyWrites = /* @__PURE__ */ new WeakMap<MethodCall, RepeatableWrite>();

export function aroundRetriedMethod<T>(run: () => T, call: MethodCall): T {
  if (!call.injector) return run();
  const order = runInInjectionContext(call.injector, injectWriteOrder);
  const write = new RepeatableWrite();
  let result: T | undefined;
  try {
    result = order.ofMethod.with(write, run);
    return result;
  } finally {
    if (isPromise(result)) earlyWrites.set(call, write);
    else order.end(write);
  }
}

/** Each attempt is a new subscription, which would take the token of whoever is signed in by then. So this stops it. */
export function retriedMethod(
  result: Observable<unknown>,
  call: MethodCall,
  withBackoff: Backoff<unknown>,
): Observable<unknown> {
  const { label, injector } = call;
  if (!injector) return result.pipe(withBackoff());
  const order = runInInjectionContext(injector, injectWriteOrder);
  const users = injector.get(Users);
  // A server render has to wait for the next attempt.
  const busy = runInInjectionContext(injector, ɵinjectBusy);
  return defer(() => {
    let hasLeft = false;
    const watching = users.whenLeft().subscribe(() => (hasLeft = true));
    const write = earlyWrites.get(call) ?? new RepeatableWrite();
    const attempt = new Observable((subscriber) => {
      untracked(() => users.check());
      if (hasLeft) throw new GrappaError('aborted', `${label}: the session changed before the next attempt.`);
      return order.ofMethod.with(write, () => result.subscribe(subscriber));
    });
    return attempt.pipe(
      withBackoff(write.overtaken),
      busy,
      finalize(() => {
        watching.unsubscribe();
        order.end(write);
      }),
    );
  });
}
