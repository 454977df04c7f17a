import { HttpEvent } from '@angular/common/http';
import { defineFeature, Feature, FeatureStep, Stage } from 'ngx-grappa';
import { deadline } from './deadline';
import { check, checkTime, shorthand } from './options';

/** Time limits in milliseconds. */
export interface TimeoutOptions {
  /** For each attempt. `Retry` tries again after it. */
  attempt?: number;
  /** For all attempts together, with their waits and a token refresh. */
  total?: number;
  /** Replaces the error's message. */
  message?: string;
}

/**
 * Aborts a request that takes too long, and fails with a `'timeout'` error. A number is the limit of each attempt.
 *
 * @example
 * @GET('/report') @Timeout(5000) report!: () => Observable<Report>;
 */
export function Timeout(msOrOptions: number | TimeoutOptions): Feature {
  const { attempt, total, message } = shorthand(msOrOptions, 'attempt');
  return defineFeature({
    kind: Timeout,
    setup: ({ label, track }) => {
      check(attempt !== undefined || total !== undefined, "Timeout's limit", undefined, 'attempt, total or both');
      const limit = (stage: number, name: string, ms = Infinity): FeatureStep[] => {
        if (ms === Infinity) return [];
        checkTime(`Timeout's ${name}`, ms, 1);
        const inTime = deadline<HttpEvent<unknown>>(
          ms,
          message ?? `${label}: no answer within the ${name} limit of ${ms} ms.`,
        );
        return [{ stage, http: (request, next) => next(request).pipe(inTime, track) }];
      };
      return [...limit(Stage.TotalTimeout, 'total', total), ...limit(Stage.AttemptTimeout, 'attempt', attempt)];
    },
  });
}
