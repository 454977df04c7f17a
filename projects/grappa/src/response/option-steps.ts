import { HttpErrorResponse, HttpResponse } from '@angular/common/http';
import { catchError, from, map, Observable, of } from 'rxjs';
import { GrappaError } from '../errors/grappa-error';
import { FeatureStep } from '../feature/definition';
import { SIGNAL_STAGE, VALIDATE_STATUS_STAGE } from '../feature/stage';
import { Plan, valueOf } from '../plan/plan';
import { readErrorBody, withError } from './error-body';

/** The steps that plain options ask for. */
export function optionSteps({ options, run }: Plan): FeatureStep[] {
  const { signal: signalOption, validateStatus, responseType } = options;
  const steps: FeatureStep[] = [];

  if (signalOption) {
    steps.push({
      stage: SIGNAL_STAGE,
      call: (call, next) => {
        const source = from(next(call));
        return new Observable((subscriber) => {
          const signal = valueOf(signalOption, call.args, run);
          const abort = (): void =>
            subscriber.error(new GrappaError('aborted', `${call.label}: aborted.`, { cause: signal!.reason }));
          if (signal?.aborted) return abort();
          signal?.addEventListener('abort', abort);
          subscriber.add(() => signal?.removeEventListener('abort', abort));
          return source.subscribe(subscriber);
        });
      },
    });
  }

  if (responseType === 'blob' || responseType === 'arraybuffer') {
    steps.push({
      stage: VALIDATE_STATUS_STAGE,
      http: (request, next) => next(request).pipe(catchError(readErrorBody)),
    });
  }

  if (validateStatus) {
    steps.push({
      stage: VALIDATE_STATUS_STAGE,
      http: (request, next) =>
        next(request).pipe(
          catchError((error: unknown) => {
            // Status 0 is no answer, and a failure with a 2xx status is a body that could not be parsed.
            if (error instanceof HttpErrorResponse && error.status > 299 && validateStatus(error.status)) {
              return of(new HttpResponse({ ...error, url: error.url!, body: error.error }));
            }
            throw error;
          }),
          map((event) => {
            if (event instanceof HttpResponse && !validateStatus(event.status)) throw withError(event, event.body);
            return event;
          }),
        ),
    });
  }
  return steps;
}
