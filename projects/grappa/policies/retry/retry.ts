import { HttpEvent, HttpHandlerFn, HttpInterceptorFn, HttpRequest } from '@angular/common/http';
import { defineFeature, Feature, Stage } from 'ngx-grappa';
import { injectWriteOrder, isSafe, RepeatableWrite } from 'ngx-grappa/internal';
import { defer, NEVER, Observable } from 'rxjs';
import { onMethod } from '../methods/on-method';
import { aroundRetriedMethod, retriedMethod } from '../methods/retried-method';
import { isWrite, notesFor } from '../notes';
import { check, checkMethods, shorthand } from '../options';
import { isAboveMember } from '../reach';
import { backoff, RetryOptions } from './backoff';

/** Whether sending it twice does no more than sending it once (RFC 9110, section 9.2.2). */
function isIdempotent(method: string): boolean {
  return isSafe(method) || method === 'PUT' || method === 'DELETE';
}

/**
 * Tries a request again after a network error, an attempt timeout or a passing status, with backoff. A POST or PATCH is
 * retried only when this is on that very member or call, or `methods` names it. A later write to its URL ends the retries
 * of a PUT, PATCH or DELETE.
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
        const wanted = 'none, as a hand-written method makes its own request';
        check(
          !methods && !idempotencyKey,
          `${call.label}: Retry's methods or idempotencyKey`,
          methods ?? idempotencyKey,
          wanted,
        );
        return retriedMethod(
          result,
          call,
          backoff(options, () => false),
        );
      },
    }),
    setup: (site) => {
      const withBackoff = backoff<HttpEvent<unknown>>(options, () => false, site.track);
      checkMethods("Retry's methods", methods);
      check(
        typeof idempotencyKey !== 'string' || /^[\w-]+$/.test(idempotencyKey),
        "Retry's idempotencyKey",
        idempotencyKey,
        "true, a header's name or a function",
      );
      const applies = ({ method }: HttpRequest<unknown>): boolean =>
        methods?.some((name) => name.toUpperCase() === method) ?? (!isAboveMember(site) || isIdempotent(method));
      const prepare: HttpInterceptorFn = (request, next) => {
        notesFor(request).isRetried = applies(request);
        return next(applies(request) ? withKey(request, idempotencyKey) : request);
      };
      const retry: HttpInterceptorFn = (request, next) => {
        if (!applies(request)) return next(request);
        const attempts = (write?: RepeatableWrite): Observable<HttpEvent<unknown>> =>
          new Observable((subscriber) => {
            // A server render must not finish in the moment between a wait and the next attempt.
            subscriber.add(site.track(NEVER).subscribe());
            return defer(() => attempt(request, next))
              .pipe(withBackoff(write?.overtaken))
              .subscribe(subscriber);
          });
        return isWrite(request) ? injectWriteOrder().follow(request, attempts) : attempts();
      };
      return [
        { stage: Stage.IdempotencyKey, http: prepare },
        { stage: Stage.Retry, http: retry },
      ];
    },
  });
}

function attempt(request: HttpRequest<unknown>, next: HttpHandlerFn): Observable<HttpEvent<unknown>> {
  const notes = notesFor(request);
  const { firstFailure } = notes;
  notes.firstFailure = undefined;
  if (firstFailure) throw firstFailure.error;
  return next(request);
}

function withKey(request: HttpRequest<unknown>, key: RetryOptions['idempotencyKey']): HttpRequest<unknown> {
  const name = typeof key === 'string' ? key : 'Idempotency-Key';
  if (!key || !isWrite(request) || request.headers.has(name)) return request;
  return request.clone({ headers: request.headers.set(name, typeof key === 'function' ? key() : randomKey()) });
}

/** A version 4 UUID. `crypto.randomUUID` is missing on pages without TLS. */
function randomKey(): string {
  const digits = [...crypto.getRandomValues(new Uint8Array(31))];
  return 'xxxxxxxx-xxxx-4xxx-yxxx-xxxxxxxxxxxx'.replace(/[xy]/g, (place) =>
    (place === 'x' ? digits.pop()! & 15 : 8 + (digits.pop()! & 3)).toString(16),
  );
}
