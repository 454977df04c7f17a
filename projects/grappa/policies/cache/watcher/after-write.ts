import { HttpEvent, HttpEventType, HttpRequest, HttpResponse } from '@angular/common/http';
import { failureOf, GrappaError, recordOf } from 'ngx-grappa';
import { notesOf, privateOf, tick, WriteInfo } from 'ngx-grappa/internal';
import { defer, Observable, tap } from 'rxjs';

export type Events = Observable<HttpEvent<unknown>>;

/** A conflict or a failed precondition says that what the app has read is out of date. */
export const CONFLICTS = [409, 412];

/**
 * Runs `onEnd` when a write ends, before its caller hears of it. Only a refusal skips that, which is a 4xx that is not
 * among `telling`. After a lost connection, a 5xx or an abort, the server may have applied the write.
 */
export function afterWrite(
  request: HttpRequest<unknown>,
  events: Events,
  onEnd: (write: WriteInfo) => void,
  telling = CONFLICTS,
): Events {
  return defer(() => {
    const write = describeWrite(request);
    let isDue = true;
    // An earlier attempt may have been applied, though the last was refused.
    let attempts = 0;
    const end = (hasChanged = true): void => {
      const isWanted = isDue && hasChanged;
      isDue = false;
      if (isWanted) onEnd(write);
    };
    return events.pipe(
      tap({
        next: (event) => {
          if (event.type === HttpEventType.Sent) attempts++;
          if (event instanceof HttpResponse) end();
        },
        error: (error) => end(attempts > 1 || !wasRefused(error, attempts, telling)),
        finalize: end,
      }),
    );
  });
}

/** Whether a declared request is a write for the cache, to which a token refresh is none. */
export function changesData(request: HttpRequest<unknown>): boolean {
  const record = recordOf(request);
  return privateOf(record).writesBy(request.method) && record.askedBy !== 'refresh';
}

export function wasRefused(error: unknown, attempts: number, telling = CONFLICTS): boolean {
  if (error instanceof GrappaError && error.code === 'circuit-open') return !attempts;
  const status = failureOf(error)?.status ?? 0;
  return status >= 400 && status < 500 && !telling.includes(status);
}

/** Of a write that starts now. */
export function describeWrite(request: HttpRequest<unknown>): WriteInfo {
  const line = `${request.method} ${request.url.split('?')[0]}`;
  const record = notesOf(request) && recordOf(request);
  return {
    name: record ? `${record.call.label} (${line})` : line,
    body: request.body,
    startedAt: tick(),
    isOfMutation: !!record && !!privateOf(record).caller?.isMutation,
  };
}
