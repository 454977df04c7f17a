import { HttpEvent, HttpRequest, HttpResponse } from '@angular/common/http';
import { TransferState } from '@angular/core';
import { quotesSecret, removeTransferred, transferredBy } from 'ngx-grappa/internal';
import { Observable, of } from 'rxjs';

/** Passes an event up to the interceptors, and so to the transfer cache, which must not keep one that has the token. */
export function keepFromTransfer(
  request: HttpRequest<unknown>,
  event: HttpEvent<unknown>,
  token: string,
  state: TransferState,
): Observable<HttpEvent<unknown>> {
  if (!(event instanceof HttpResponse)) return of(event);
  const headers = event.headers.keys().map((name) => event.headers.getAll(name));
  if (!quotesSecret([request.url, event.body, event.url, headers], [token])) return of(event);

  return new Observable((subscriber) => {
    const before = transferredBy(state);
    subscriber.next(event);
    removeTransferred(state, (value, key) => !(key in before) && quotesSecret(value, [token]));
    subscriber.complete();
  });
}
