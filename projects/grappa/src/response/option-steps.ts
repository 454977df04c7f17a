import { HttpErrorResponse, HttpEvent, HttpResponse } from '@angular/common/http';
import { catchError, from, map, Observable, of } from 'rxjs';
import { FeatureStep } from '../contract/feature-definition';
import { RestOptions } from '../contract/options';
import { Run, valueOf } from '../contract/per-call';
import { SIGNAL_STAGE, VALIDATE_STATUS_STAGE } from '../contract/stage';
import { GrappaError } from '../errors/grappa-error';
import { readErrorBody, withError } from './error-body';

/** The steps that plain options ask for. */
export function optionSteps({ signal, validateStatus, responseType }: RestOptions, run: Run): FeatureStep[] {
  const steps: FeatureStep[] = [];
  if (signal) {
    steps.push({
      stage: SIGNAL_STAGE,
      call: (call, next) => untilAborted(from(next(call)), () => valueOf(signal, call.args, run), call.label),
    });
  }
  if (responseType === 'blob' || responseType === 'arraybuffer') {
    steps.push({
      stage: VALIDATE_STATUS_STAGE,
      http: (request, next) => next(request).pipe(catchError(readErrorBody)),
    });
  }
  if (validateStatus) {
    steps.push({ stage: VALIDATE_STATUS_STAGE, http: (request, next) => judgeStatus(next(request), validateStatus) });
  }
  return steps;
}

function untilAborted(
  source: Observable<unknown>,
  getSignal: () => AbortSignal | null | undefined,
  label: string,
): Observable<unknown> {
  return new Observable((subscriber) => {
    const signal = getSignal();
    const abort = (): void =>
      subscriber.error(new GrappaError('aborted', `${label}: aborted.`, { cause: signal!.reason }));
    if (signal?.aborted) return abort();
    signal?.addEventListener('abort', abort);
    subscriber.add(() => signal?.removeEventListener('abort', abort));
    return source.subscribe(subscriber);
  });
}

function judgeStatus(
  events: Observable<HttpEvent<unknown>>,
  accepts: (status: number) => boolean,
): Observable<HttpEvent<unknown>> {
  return events.pipe(
    catchError((error: unknown) => {
      // Status 0 is no answer, and a failure with a 2xx status is a body that could not be parsed.
      if (error instanceof HttpErrorResponse && error.status > 299 && accepts(error.status)) {
        return of(new HttpResponse({ ...error, url: error.url!, body: error.error }));
      }
      throw error;
    }),
    map((event) => {
      if (event instanceof HttpResponse && !accepts(event.status)) throw withError(event, event.body);
      return event;
    }),
  );
}
