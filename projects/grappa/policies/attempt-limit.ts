import { HttpContextToken, HttpEvent } from '@angular/common/http';
import { MonoTypeOperatorFunction } from 'rxjs';

/** The time limit of each attempt, for a caller that waits for somebody else's attempt instead of making one. */
export const ATTEMPT_LIMIT = /* @__PURE__ */ new HttpContextToken<MonoTypeOperatorFunction<HttpEvent<unknown>> | null>(
  () => null,
);
