import { HttpErrorResponse, HttpRequest, HttpResponse } from '@angular/common/http';
import { ErrorHandler, inject, Injector, runInInjectionContext } from '@angular/core';
import { defineFeature, failureOf, Feature, GrappaError, recordOf, Stage } from 'ngx-grappa';
import { ɵRedactor as Redactor } from 'ngx-grappa/redact';
import { defer, tap } from 'rxjs';

/** One attempt, with its credentials redacted. */
export interface LogEntry {
  /** `Class.member`. */
  readonly label: string;
  readonly method: string;
  readonly url: string;
  /** The HTTP status, 0 for a network error, or what else ended the attempt, such as `'timeout'` or `'aborted'`. */
  readonly status: number | string;
  readonly ms: number;
  readonly requestHeaders?: Record<string, string>;
  readonly responseHeaders?: Record<string, string>;
  readonly requestBody?: unknown;
  readonly responseBody?: unknown;
}

/**
 * What is logged, and where.
 *
 * @example
 * const options: LogOptions = { body: true, redact: ['password'] };
 */
export interface LogOptions {
  /** @default false */
  headers?: boolean;
  /** @default false */
  body?: boolean;
  /** More names of headers, parameters and fields to hide. Those that look like credentials always are. */
  redact?: readonly (string | RegExp)[];
  /** Gets each attempt as a line and as data. It may use `inject()`. @default console.log, with the line */
  to?: (line: string, entry: LogEntry) => void;
}

/**
 * Logs the method, URL, status and time of each attempt.
 *
 * @example
 * provideGrappa({ use: isDevMode() ? [Log()] : [] });
 */
export function Log(options: LogOptions = {}): Feature {
  const { to = (line: string): void => console.log(line) } = options;
  return defineFeature({
    kind: Log,
    setup: ({ label }) => {
      const injector = inject(Injector);
      const errors = inject(ErrorHandler, { optional: true });
      return {
        stage: Stage.Log,
        http: (request, next) =>
          defer(() => {
            const start = performance.now();
            let logged = false;
            const log = (outcome: unknown = null): void => {
              if (logged) return;
              logged = true;
              try {
                const entry = entryOf(label, request, outcome, Math.round(performance.now() - start), options);
                runInInjectionContext(injector, () => to(lineOf(entry), entry));
              } catch (error) {
                // A broken log must not fail the call. An abort may come of the injector's end, which is no fault.
                if (outcome) errors?.handleError(error);
              }
            };
            return next(request).pipe(
              tap({
                next: (event) => {
                  if (event instanceof HttpResponse) log(event);
                },
                error: log,
                finalize: log,
              }),
            );
          }),
      };
    },
  });
}

function entryOf(
  label: string,
  request: HttpRequest<unknown>,
  outcome: unknown,
  ms: number,
  options: LogOptions,
): LogEntry {
  const { names, values } = recordOf(request).secrets;
  const redactor = new Redactor([...(options.redact ?? []), ...names], request.headers, [...values]);
  const response = outcome instanceof HttpResponse || outcome instanceof HttpErrorResponse ? outcome : undefined;
  const status = failureOf(outcome)?.status ?? nameOfEnd(outcome);
  return {
    label,
    method: request.method,
    url: redactor.url(request.urlWithParams),
    status,
    ms,
    ...(options.headers && {
      requestHeaders: redactor.headers(request.headers),
      responseHeaders: response && redactor.headers(response.headers),
    }),
    ...(options.body && {
      requestBody: redactor.body(request.body, request.headers.get('Content-Type')),
      responseBody: response?.status
        ? redactor.body('error' in response ? response.error : response.body, response.headers.get('Content-Type'))
        : undefined,
    }),
  };
}

/** What ended an attempt that got no answer. */
function nameOfEnd(outcome: unknown): string {
  if (outcome instanceof GrappaError) return outcome.code;
  return outcome ? 'error' : 'aborted';
}

function lineOf({ label, method, url, status, ms, ...details }: LogEntry): string {
  return `${label}: ${method} ${url} ${status} in ${ms} ms${Object.keys(details).length ? ` ${JSON.stringify(details)}` : ''}`;
}
