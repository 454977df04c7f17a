import { HttpEvent, HttpHandlerFn, HttpInterceptorFn, HttpRequest } from '@angular/common/http';
import { defineFeature, Feature, FeatureStep, recordOf, Stage, ɵinjectBusy } from 'ngx-grappa';
import { check, EndpointFacts, injectWriteOrder, isSafe, privateOf, RepeatableWrite } from 'ngx-grappa/internal';
import { defer, Observable } from 'rxjs';
import { onMethod } from '../methods/on-method';
import { aroundRetriedMethod, retriedMethod } from '../methods/retried-method';
import { checkMethods, shorthand } from '../options';
import { isAboveMember } from '../reach';
import { backoff, RetryOptions } from './backoff';
import { FIRST_FAILURE } from './first-failure';

declare const ngDevMode: boolean;

/**
 * Tries a request again after a network error, an attempt timeout or a passing status, with backoff. A POST or PATCH is
 * retried only when this is on that very member or call, or `methods` names it. A later write to its URL ends the retries
 * of a PUT, PATCH or DELETE.
 *
 * @remarks
 * A retry never undoes a newer save. Once a later write has been sent to the same URL, the retries of a PUT, PATCH or
 * DELETE end, and its caller gets the last failure. That holds whichever client or service sends the later write.
 *
 * `when` and `delayFor` leave the decision to the defaults by returning `undefined`. `when` may give a Promise or an
 * Observable, so it can ask the user. If the server asks for a longer wait than `maxRetryAfter`, the call fails at
 * once.
 *
 * A request outlives the component that provides its client, as it does with `HttpClient`. It is not retried after
 * that.
 *
 * @example
 * @RestClient('/api') @Retry()
 * class Orders {
 *   @POST('/orders') @Retry({ count: 2, idempotencyKey: true }) place!: (order: Order) => Observable<Order>;
 * }
 */
export function Retry(countOrOptions: number | RetryOptions = {}): Feature {
  const options = shorthand(countOrOptions, 'count');
  const { methods, idempotencyKey } = options;
  return defineFeature({
    kind: Retry,
    decorate: onMethod({
      stage: Stage.Retry,
      around: aroundRetriedMethod,
      wrap: (result, call) => {
        if (ngDevMode) checkForMethod(call.label, options);
        return retriedMethod(result, call, backoff(options));
      },
    }),
    setup: (site) => {
      const withBackoff = backoff<HttpEvent<unknown>>(options, site.track);
      if (ngDevMode) checkForEndpoint(options);
      // A server render must not finish in the moment between a wait and the next attempt.
      const busy = ɵinjectBusy();
      const retries = (method: string): boolean =>
        methods?.some((name) => name.toUpperCase() === method) ?? (!isAboveMember(site) || isIdempotent(method));

      const retry: HttpInterceptorFn = (request, next) => {
        if (!retries(request.method) || privateOf(recordOf(request)).goesOnce) return next(request);
        const attempts = (write?: RepeatableWrite): Observable<HttpEvent<unknown>> =>
          busy(defer(() => attempt(request, next)).pipe(withBackoff(write?.overtaken)));
        return isWrite(request) ? injectWriteOrder().follow(request, attempts) : attempts();
      };
      const addKey: HttpInterceptorFn = (request, next) =>
        next(retries(request.method) && isWrite(request) ? withKey(request, idempotencyKey) : request);
      const step: FeatureStep = { stage: Stage.Retry, http: retry, ɵfacts: { retries } satisfies EndpointFacts };
      return idempotencyKey ? [{ stage: Stage.IdempotencyKey, http: addKey }, step] : step;
    },
  });
}

/** Whether sending it twice does no more than sending it once (RFC 9110, section 9.2.2). */
function isIdempotent(method: string): boolean {
  return isSafe(method) || method === 'PUT' || method === 'DELETE';
}

function isWrite(request: HttpRequest<unknown>): boolean {
  return privateOf(recordOf(request)).writesBy(request.method);
}

function attempt(request: HttpRequest<unknown>, next: HttpHandlerFn): Observable<HttpEvent<unknown>> {
  const { context } = request;
  if (!context.has(FIRST_FAILURE)) return next(request);
  const error = context.get(FIRST_FAILURE);
  context.delete(FIRST_FAILURE);
  throw error;
}

function withKey(request: HttpRequest<unknown>, key: RetryOptions['idempotencyKey']): HttpRequest<unknown> {
  const name = typeof key === 'string' ? key : 'Idempotency-Key';
  if (request.headers.has(name)) return request;
  return request.clone({ headers: request.headers.set(name, typeof key === 'function' ? key() : randomKey()) });
}

/** A version 4 UUID. `crypto.randomUUID` is missing on pages without TLS. */
function randomKey(): string {
  const digits = [...crypto.getRandomValues(new Uint8Array(31))];
  return 'xxxxxxxx-xxxx-4xxx-yxxx-xxxxxxxxxxxx'.replace(/[xy]/g, (place) =>
    (place === 'x' ? digits.pop()! & 15 : 8 + (digits.pop()! & 3)).toString(16),
  );
}

function checkForEndpoint({ methods, idempotencyKey: key }: RetryOptions): void {
  checkMethods("Retry's methods", methods);
  const isValid = typeof key !== 'string' || /^[\w-]+$/.test(key);
  check(isValid, "Retry's idempotencyKey", key, "true, a header's name or a function");
}

function checkForMethod(label: string, { methods, idempotencyKey }: RetryOptions): void {
  const given = methods ?? idempotencyKey;
  const wanted = 'none, as a hand-written method makes its own request';
  check(!given, `${label}: Retry's methods or idempotencyKey`, given, wanted);
}
