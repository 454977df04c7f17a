import { HttpResponse } from '@angular/common/http';
import { CachedEndpoint } from './declared-call';

type Observing = Pick<CachedEndpoint, 'observesResponse'>;

/** Turns what one view of an endpoint emits into what another does. A body gets the status and headers of `like`. */
export function asObserved(value: unknown, from: Observing, to: Observing, like?: unknown): unknown {
  if (from.observesResponse === to.observesResponse) return value;
  if (from.observesResponse) return value instanceof HttpResponse ? value.body : value;
  return (like instanceof HttpResponse ? like : new HttpResponse()).clone({ body: value ?? null });
}
