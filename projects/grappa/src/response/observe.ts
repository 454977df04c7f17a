import { HttpEvent, HttpResponse } from '@angular/common/http';
import { Observable } from 'rxjs';

/** Starts a request for each subscriber, and emits `what` of it: `defer`, `filter` and `map` at a third of their cost. */
export function observe(start: () => Observable<HttpEvent<unknown>>, what: string | undefined): Observable<unknown> {
  return new Observable((subscriber) => {
    if (what === 'events') return start().subscribe(subscriber);
    return start().subscribe({
      next: (event) => {
        if (event instanceof HttpResponse) subscriber.next(what === 'response' ? event : event.body);
      },
      error: (error: unknown) => subscriber.error(error),
      complete: () => subscriber.complete(),
    });
  });
}
