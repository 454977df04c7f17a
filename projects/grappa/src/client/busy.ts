import { Observable } from 'rxjs';
import { injectHttpClient } from './http-client';
import { startPendingTask } from './angular-internals';

/** Gives an operator during whose subscriptions the app counts as busy, so a server render waits. Needs an injection context. */
export function injectBusy(): <T>(source: Observable<T>) => Observable<T> {
  const http = injectHttpClient();
  return (source) =>
    new Observable((subscriber) => {
      const end = startPendingTask(http);
      source.subscribe(subscriber);
      return end;
    });
}
