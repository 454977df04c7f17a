import { HttpResponse } from '@angular/common/http';
import { inject } from '@angular/core';
import { defineFeature, failureOf, Feature, FeatureSite, GrappaError, Stage } from 'ngx-grappa';
import { check } from 'ngx-grappa/internal';
import { defer, tap } from 'rxjs';
import { isTimeout } from '../deadline';
import { checkCount, checkStatuses, checkTime, Loose } from '../options';
import { Circuits } from './circuits';

declare const ngDevMode: boolean;

/**
 * When a circuit opens, and for how long.
 *
 * @example
 * const options: CircuitBreakerOptions = { threshold: 3, coolDown: 10_000 };
 */
export interface CircuitBreakerOptions {
  /** How many failures within `window` open it. Below 1, their share of the requests. @default 5 */
  threshold?: number;
  /** In milliseconds. @default 60000 */
  window?: number;
  /** Milliseconds until one probe may go. @default 30000 */
  coolDown?: number;
  /** It stays closed with fewer requests than this in the window. @default 0, or 10 for a share */
  minimumRequests?: number;
  /** Counted besides network errors and attempt timeouts. @default 500 to 599 */
  statuses?: readonly number[];
  /** Decides what counts in place of `statuses`, unless it returns `undefined`. */
  when?: (error: Loose) => boolean | undefined;
}

/**
 * Stops calling a server that keeps failing: calls fail at once with a `'circuit-open'` error until a probe succeeds.
 * There is one circuit for each place where this is declared and each origin.
 *
 * @remarks
 * There is one circuit for each place where you declare the feature, and for each origin. Each attempt of a retry
 * counts. If the call that decides never answers, another goes after the next cool-down.
 *
 * @example
 * @RestClient('/api') @CircuitBreaker({ threshold: 3 })
 * class Prices {}
 */
export function CircuitBreaker(options: CircuitBreakerOptions = {}): Feature {
  const {
    threshold = 5,
    window = 60_000,
    coolDown = 30_000,
    minimumRequests = threshold < 1 ? 10 : 0,
    statuses,
    when,
  } = options;
  const limits = { threshold, window, coolDown, minimumRequests };
  const counts = (error: unknown): boolean => {
    const status = failureOf(error)?.status;
    const verdict = when?.(error);
    if (verdict != null) return verdict;
    if (status === undefined) return isTimeout(error);
    return status === 0 || (statuses?.includes(status) ?? status >= 500);
  };

  return defineFeature({
    kind: CircuitBreaker,
    setup: (site) => {
      const { label, place } = site;
      if (ngDevMode) {
        check(
          threshold > 0 && (threshold < 1 || Number.isInteger(threshold)),
          "CircuitBreaker's threshold",
          threshold,
          'a count, or a share below 1',
        );
        checkTime("CircuitBreaker's window", window, 1, Infinity);
        checkTime("CircuitBreaker's coolDown", coolDown, 0, Infinity);
        checkCount("CircuitBreaker's minimumRequests", minimumRequests);
        if (statuses) checkStatuses("CircuitBreaker's statuses", statuses);
      }
      const circuits = inject(Circuits);
      const name = nameOf(site);

      return {
        stage: Stage.CircuitBreaker,
        http: (request, next) =>
          defer(() => {
            const report = circuits.of(place, name, originOf(request.url)).admit(limits);
            if (!report) {
              throw new GrappaError(
                'circuit-open',
                `${label}: the circuit is open after repeated failures. Try again later.`,
              );
            }
            let reported = false;
            const once = (failed?: boolean): void => {
              if (!reported) report(failed);
              reported = true;
            };
            return defer(() => next(request)).pipe(
              tap({
                next: (event) => event instanceof HttpResponse && once(false),
                error: (error) => once(counts(error)),
                finalize: once,
              }),
            );
          }),
      };
    },
  });
}

/** Says where the circuit was declared. */
function nameOf({ level, label, member }: FeatureSite): string {
  if (level === 'app') return 'app';
  return level === 'client' ? label.slice(0, -`.${member}`.length) : label;
}

function originOf(url: string): string {
  const [, scheme = '', host] = /^(\w+:)?\/\/(?:[^/?#]*@)?([^/?#]*)/.exec(url) ?? [];
  return host ? `${scheme}//${host}`.toLowerCase() : '';
}
