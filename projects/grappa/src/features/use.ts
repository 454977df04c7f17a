import { HttpInterceptorFn } from '@angular/common/http';
import { featureOf } from '../feature/define-feature';
import { Feature } from '../feature/feature';
import { USE_STAGE } from '../feature/stage';

/**
 * Runs interceptors for one client or endpoint only, before the app's own. Several add up, farthest first.
 *
 * @example
 * @RestClient('/admin') @Use(auditInterceptor)
 * class AdminService {}
 */
export function Use(...interceptors: HttpInterceptorFn[]): Feature {
  return featureOf(
    interceptors.map((http) => ({ kind: Use, additive: true, alias: http, setup: () => ({ stage: USE_STAGE, http }) })),
  );
}
