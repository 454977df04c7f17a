import { HttpEvent, HttpResponse } from '@angular/common/http';
import { Observable } from 'rxjs';
import { RestOptions } from '../contract/options';

/**
 * Starts a request for each subscriber, and emits what the options ask for. It is `defer`, `filter` and `map` at a
 * third of their cost.
 */
export function observe(
  start: () => Observable<HttpEvent<unknown>>,
  { observe: what, reportProgress }: RestOptions,
): Observable<unknown> {
  return new Observable((subscriber) => {
    if (reportProgress || what === 'events') return start().subscribe(subscriber);
    return start().subscribe({
      next: (event) => {
        if (event instanceof HttpResponse) subscriber.next(what === 'response' ? event : event.body);
      },
      error: (error: unknown) => subscriber.error(error),
      complete: () => subscriber.complete(),
    });
  });
}
