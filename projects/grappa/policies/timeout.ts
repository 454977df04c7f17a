import { HttpEvent } from '@angular/common/http';
import { defineFeature, Feature, FeatureStep, Stage } from 'ngx-grappa';
import { check, EndpointFacts } from 'ngx-grappa/internal';
import { MonoTypeOperatorFunction } from 'rxjs';
import { deadline } from './deadline';
import { onMethod } from './methods/on-method';
import { checkTime, shorthand } from './options';

declare const ngDevMode: boolean;

/**
 * Time limits in milliseconds.
 *
 * @example
 * const options: TimeoutOptions = { attempt: 2000, total: 10_000 };
 */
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
  const options = shorthand(msOrOptions, 'attempt');
  const limitOf = <T>(name: 'attempt' | 'total', label: string): MonoTypeOperatorFunction<T> | undefined => {
    if (ngDevMode) checkOptions(options);
    const { [name]: ms = Infinity, message = `${label}: no answer within the ${name} limit of ${ms} ms.` } = options;
    return ms === Infinity ? undefined : deadline(ms, message);
  };
  return defineFeature({
    kind: Timeout,
    decorate: onMethod(
      { stage: Stage.TotalTimeout, wrap: (result, { label }) => limitOf('total', label)?.(result) ?? result },
      { stage: Stage.AttemptTimeout, wrap: (result, { label }) => limitOf('attempt', label)?.(result) ?? result },
    ),
    setup: ({ label }) => {
      const [ofAll, ofEach] = (['total', 'attempt'] as const).map((name) => limitOf<HttpEvent<unknown>>(name, label));
      const steps: FeatureStep[] = [];
      if (ofAll) steps.push({ stage: Stage.TotalTimeout, http: (request, next) => ofAll(next(request)) });
      if (ofEach) {
        const ɵfacts: EndpointFacts = { attemptLimit: ofEach };
        steps.push({ stage: Stage.AttemptTimeout, http: (request, next) => ofEach(next(request)), ɵfacts });
      }
      return steps;
    },
  });
}

function checkOptions({ attempt, total }: TimeoutOptions): void {
  check(attempt !== undefined || total !== undefined, "Timeout's limit", undefined, 'attempt, total or both');
  for (const [name, ms = Infinity] of Object.entries({ total, attempt })) {
    if (ms !== Infinity) checkTime(`Timeout's ${name}`, ms, 1);
  }
}
