import { HttpResponse } from '@angular/common/http';
import { inject, Injector, runInInjectionContext } from '@angular/core';
import { privateOf, settle } from 'ngx-grappa/internal';
import { catchError, defaultIfEmpty, identity, map } from 'rxjs';
import { warnOfHandle } from '../checks/warnings/handler-result';
import { injectMemberLog } from '../checks/warnings/member-log';
import { RestCall } from '../contract/call';
import { recordOf } from '../contract/call-record';
import { Feature } from '../contract/feature';
import { Loose } from '../contract/options';
import { Stage } from '../contract/stage';
import { toHttpError } from '../errors/failure-of';
import { mapBody } from '../response/map-body';
import { defineFeature } from './define/define-feature';

declare const ngDevMode: boolean;

type Statuses = number | readonly number[];
type SuccessHandler = (body: Loose, response: HttpResponse<Loose>, call: RestCall) => unknown;
type ErrorHandler = (error: Loose, call: RestCall) => unknown;

/**
 * Runs a function on each successful response, or on those with a given status. It may use `inject()`. A result other
 * than `undefined` replaces the body, and a Promise or Observable is awaited. Several add up, nearest first.
 *
 * @example
 * @GET('/users') @OnSuccess(204, () => []) list!: () => Observable<User[]>;
 */
export function OnSuccess(handler: SuccessHandler): Feature;
export function OnSuccess(status: Statuses, handler: SuccessHandler): Feature;
export function OnSuccess(first: Statuses | SuccessHandler, second?: SuccessHandler): Feature {
  const handler = second ?? (first as SuccessHandler);
  return defineFeature({
    kind: OnSuccess,
    additive: true,
    setup: (site) => {
      const injector = inject(Injector);
      const log = ngDevMode ? injectMemberLog(site) : undefined;
      return {
        stage: Stage.OnSuccess,
        call: (call, next) =>
          next(call).pipe(
            mapBody(call, (response) => {
              if (!matches(first, response.status)) return response.body;
              const result = runInInjectionContext(injector, () => handler(response.body, response, call));
              return settle(result).pipe(
                map((body) => {
                  if (ngDevMode) warnOfHandle('OnSuccess', body, log!);
                  return body === undefined ? response.body : body;
                }),
              );
            }),
          ),
      };
    },
  });
}

/**
 * Runs a function on each failure, or on HTTP failures with a given status. It may use `inject()`. A result other than
 * `undefined` recovers with that body, and a Promise or Observable is awaited. Several add up, nearest first.
 * Set above the member, it never recovers a write. To only watch failures, use `Aspect`.
 *
 * @example
 * @GET('/users/{0}') @OnError(404, () => null) find!: (id: number) => Observable<User | null>;
 */
export function OnError(handler: ErrorHandler): Feature;
export function OnError(status: Statuses, handler: ErrorHandler): Feature;
export function OnError(first: Statuses | ErrorHandler, second?: ErrorHandler): Feature {
  const handler = second ?? (first as ErrorHandler);
  return defineFeature({
    kind: OnError,
    additive: true,
    setup: (site) => {
      const injector = inject(Injector);
      const log = ngDevMode ? injectMemberLog(site) : undefined;
      const isInherited = site.level === 'app' || site.level === 'client';
      return {
        stage: Stage.OnError,
        call: (call, next) =>
          next(call).pipe(
            catchError((error: unknown) => {
              const failure = toHttpError(error);
              if (!matches(first, failure?.status)) throw error;
              // A function for a status is promised an HttpErrorResponse.
              const given = second ? failure : error;
              const mayRecover = !isInherited || !privateOf(recordOf(call)).writesBy(call.method);
              return settle(runInInjectionContext(injector, () => handler(given, call))).pipe(
                mayRecover ? identity : defaultIfEmpty(undefined),
                map((body) => {
                  if (body === undefined || !mayRecover) throw error;
                  if (ngDevMode) warnOfHandle('OnError', body, log!);
                  return new HttpResponse({ ...failure, url: failure?.url ?? undefined, body });
                }),
              );
            }),
          ),
      };
    },
  });
}

function matches(filter: Statuses | SuccessHandler | ErrorHandler, status: number | undefined): boolean {
  return typeof filter === 'function' || [filter].flat().includes(status!);
}
