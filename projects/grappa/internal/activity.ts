import { HttpRequest } from '@angular/common/http';
import { InjectionToken } from '@angular/core';
import { Subject } from 'rxjs';

/** What has happened to a call between its start and its end, besides its attempts. */
export type CallStep = 'refresh' | 'hit' | 'shared' | 'stored' | 'queued';

/** `record` is the `CallRecord` of one subscription. `request` is there when the cache answers, as no attempt then has it. */
export type Activity =
  | {
      readonly kind: 'start' | 'value' | 'end' | CallStep;
      readonly record: object;
      readonly request?: HttpRequest<unknown>;
    }
  | { readonly kind: 'error'; readonly record: object; readonly error: unknown }
  | { readonly kind: 'queries' | 'outbox' };

/** The calls, the cache, the queries and the outbox report here. Only the devtools listen, and only while they are on. */
export const ACTIVITY = /* @__PURE__ */ new InjectionToken('Grappa activity', {
  factory: () => new Subject<Activity>(),
});
