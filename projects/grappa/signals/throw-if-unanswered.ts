import { HttpEvent, HttpEventType, HttpResponse } from '@angular/common/http';
import { GrappaError } from 'ngx-grappa';
import { concat, defer, EMPTY, Observable, tap, throwError } from 'rxjs';

/** A call that emits its events has a value as soon as it is sent, but only a response is a success. */
export function throwIfUnanswered<T>(source: Observable<T>): Observable<T> {
  return defer(() => {
    let state: 'silent' | 'sent' | 'answered' = 'silent';
    const note = (value: unknown): void => {
      if (state === 'silent') state = isFirstEvent(value) ? 'sent' : 'answered';
      else if (value instanceof HttpResponse || !isEvent(value)) state = 'answered';
    };
    const dropped = (): GrappaError => new GrappaError('aborted', 'restMutation: the call was dropped.');
    return concat(
      source.pipe(tap<T>(note)),
      defer(() => (state === 'answered' ? EMPTY : throwError(dropped))),
    );
  });
}

function isEvent(value: unknown): boolean {
  return typeof (value as HttpEvent<unknown> | null)?.type === 'number';
}

/** The event that says "sent", or the first of progress where a filter has left that out. */
function isFirstEvent(value: unknown): boolean {
  const { type, ...rest } = Object(value) as { type?: unknown };
  return type === HttpEventType.Sent
    ? !Object.keys(rest).length
    : type === HttpEventType.UploadProgress && 'loaded' in rest;
}
