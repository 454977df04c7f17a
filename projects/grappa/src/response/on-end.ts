import { HttpEvent, HttpResponse } from '@angular/common/http';
import { catchError, finalize, map, Observable } from 'rxjs';

/** Calls `note` when the answer or the failure is about to be passed on, and again when the subscription ends. */
export function onEnd(events: Observable<HttpEvent<unknown>>, note: () => void): Observable<HttpEvent<unknown>> {
  return events.pipe(
    map((event) => {
      if (event instanceof HttpResponse) note();
      return event;
    }),
    catchError((error: unknown) => {
      note();
      throw error;
    }),
    finalize(note),
  );
}
