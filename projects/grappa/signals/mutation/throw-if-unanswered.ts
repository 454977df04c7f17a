import { HttpEvent, HttpEventType, HttpResponse } from '@angular/common/http';
import { GrappaError } from 'ngx-grappa';
import { callAs, Caller, currentCaller, declaredCallOf } from 'ngx-grappa/internal';
import { from, Observable } from 'rxjs';
import { Source } from '../query/load';

/**
 * Fails as `'aborted'` if the write ends without an answer. A call that emits its events has a value as soon as it is
 * sent, but only a response is a success.
 */
export function throwIfUnanswered<T>(write: () => Source<T>): Observable<T> {
  return new Observable((subscriber) => {
    let state: 'silent' | 'sent' | 'answered' = 'silent';
    // A declared call says that it was dropped, even if an operator has turned its progress into other values.
    const onDropped = (): unknown => (state = 'sent');
    // It is a write even where a resource's response has set it off.
    const outer = currentCaller();
    const caller: Caller = { ...(outer?.load ? {} : outer), isMutation: true, onDropped };
    return callAs(caller, () => {
      const source = write();
      // Any other source may be HttpClient's own, whose events have only their shape to be known by.
      const mayEmitEvents = declaredCallOf(source)?.emitsEvents ?? true;
      return from(source).subscribe({
        next: (value) => {
          if (state === 'silent') state = mayEmitEvents && isFirstEvent(value) ? 'sent' : 'answered';
          else if (value instanceof HttpResponse || !isEvent(value)) state = 'answered';
          subscriber.next(value);
        },
        error: (error: unknown) => subscriber.error(error),
        complete: () => {
          if (state === 'answered') subscriber.complete();
          else subscriber.error(new GrappaError('aborted', 'restMutation: the call was dropped.'));
        },
      });
    });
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
