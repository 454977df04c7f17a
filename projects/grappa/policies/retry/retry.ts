import { HttpEvent, HttpRequest } from '@angular/common/http';
import { defineFeature, Feature, Stage, ɵinjectBusy } from 'ngx-grappa';
import { defer } from 'rxjs';
import { check, checkMethods, shorthand } from '../options';
import { onlyReads } from '../purpose';
import { isAboveMember, isWrite } from '../reach';
import { backoff, RetryOptions } from './backoff';

// RFC 9110, section 9.2.2.
const IDEMPOTENT = ['GET', 'HEAD', 'OPTIONS', 'TRACE', 'PUT', 'DELETE'];

/**
 * Tries a request again after a network error, an attempt timeout or a passing status, with backoff. A POST or PATCH is
 * retried only when this is on that very member or call, or `methods` names it.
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
    setup: (site) => {
      const withBackoff = backoff<HttpEvent<unknown>>(options, () => false, site.track);
      const busy = ɵinjectBusy();
      checkMethods("Retry's methods", methods);
      check(
        typeof idempotencyKey !== 'string' || /^[\w-]+$/.test(idempotencyKey),
        "Retry's idempotencyKey",
        idempotencyKey,
        "true, a header's name or a function",
      );
      const applies = ({ method }: HttpRequest<unknown>): boolean =>
        methods?.some((name) => name.toUpperCase() === method) ?? (!isAboveMember(site) || IDEMPOTENT.includes(method));
      return [
        // Outside Authenticate, so that a replay after a refresh is still the same write.
        {
          stage: Stage.Authenticate - 1,
          http: (request, next) => next(applies(request) ? withKey(request, idempotencyKey) : request),
        },
        {
          stage: Stage.Retry,
          http: (request, next) =>
            applies(request) ? defer(() => next(request)).pipe(withBackoff, busy) : next(request),
        },
      ];
    },
  });
}

function withKey(request: HttpRequest<unknown>, key: RetryOptions['idempotencyKey']): HttpRequest<unknown> {
  const name = typeof key === 'string' ? key : 'Idempotency-Key';
  if (!key || !isWrite(request) || onlyReads(request) || request.headers.has(name)) return request;
  return request.clone({ headers: request.headers.set(name, typeof key === 'function' ? key() : randomKey()) });
}

/** A version 4 UUID. `crypto.randomUUID` is missing on pages without TLS. */
function randomKey(): string {
  const digits = [...crypto.getRandomValues(new Uint8Array(31))];
  return 'xxxxxxxx-xxxx-4xxx-yxxx-xxxxxxxxxxxx'.replace(/[xy]/g, (place) =>
    (place === 'x' ? digits.pop()! & 15 : 8 + (digits.pop()! & 3)).toString(16),
  );
}
