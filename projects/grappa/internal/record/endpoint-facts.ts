import { HttpEvent } from '@angular/common/http';
import { MonoTypeOperatorFunction } from 'rxjs';
import { CachedEndpoint } from '../cache-contract/declared-call';

/** What an endpoint's features say of it when its plan is made. A step gives its part as `ɵfacts`. */
export interface EndpointFacts {
  /** `Cached` or `Live` keeps its answers, so its declared method only reads, even if that is POST. */
  readonly cached?: CachedEndpoint;
  /** `Invalidates` is on the member, so it writes whoever calls it. */
  readonly invalidates?: boolean;
  // A call that joins a shared read makes no attempt of its own, so the cache applies these two for it.
  readonly attemptLimit?: MonoTypeOperatorFunction<HttpEvent<unknown>>;
  readonly retries?: (method: string) => boolean;
}
