import { runInInjectionContext, untracked } from '@angular/core';
import { GrappaError, ɵinjectBusy } from 'ngx-grappa';
import { Users } from 'ngx-grappa/internal';
import { defer, finalize, MonoTypeOperatorFunction, Observable } from 'rxjs';
import { MethodCall } from './on-method';

/** Each attempt is a new subscription, which would take the token of whoever is signed in by then. So this stops it. */
export function retriedMethod(
  result: Observable<unknown>,
  { label, injector }: MethodCall,
  withBackoff: MonoTypeOperatorFunction<unknown>,
): Observable<unknown> {
  if (!injector) return result.pipe(withBackoff);
  const users = injector.get(Users);
  // A server render has to wait for the next attempt.
  const busy = runInInjectionContext(injector, ɵinjectBusy);
  return defer(() => {
    untracked(() => users.check());
    let hasLeft = false;
    const watching = users.changes.subscribe(({ former, isClear }) => (hasLeft ||= !!former && !isClear));
    const attempt = defer(() => {
      untracked(() => users.check());
      if (hasLeft) throw new GrappaError('aborted', `${label}: the session changed before the next attempt.`);
      return result;
    });
    return attempt.pipe(
      withBackoff,
      busy,
      finalize(() => watching.unsubscribe()),
    );
  });
}
