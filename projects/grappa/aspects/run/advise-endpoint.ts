import { Injector, runInInjectionContext } from '@angular/core';
import { recordOf, RestCall } from 'ngx-grappa';
import { defer, from, isObservable, mergeMap, Observable, of } from 'rxjs';
import { Advice } from '../advice';
import { advise, Call, isPromise } from './advise';

/** An endpoint is cold, so its advice runs for each subscription. It runs in the client's injection context. */
export function adviseEndpoint(
  all: readonly Advice[],
  call: RestCall,
  injector: Injector,
  proceed: Call,
): Observable<unknown> {
  const run = <T>(hook: () => T): T => {
    let entered = false;
    try {
      return runInInjectionContext(injector, () => {
        entered = true;
        return hook();
      });
    } catch (error) {
      if (entered) throw error;
      // The call is ending because its injector was destroyed, and onExit is still due.
      return hook();
    }
  };
  return defer(() => {
    const mode = { follow: true, convert: toObservable, run, record: recordOf(call) };
    return advise(all, call.client, call.member, call.args, proceed, mode) as Observable<unknown>;
  });
}

function toObservable(result: unknown): Observable<unknown> {
  if (isObservable(result)) return result;
  // An async `around` that returns proceed() gives a Promise of an Observable.
  return isPromise(result) ? from(result).pipe(mergeMap(toObservable)) : of(result);
}
