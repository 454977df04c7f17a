import { HttpInterceptorFn } from '@angular/common/http';
import { isAskingServer } from '../../contract/ask-server';
import { FeatureStep } from '../../contract/feature-definition';
import { BEFORE_REQUEST_STAGE, USE_STAGE } from '../../contract/stage';
import { Unencoded } from '../../contract/unencoded';
import { isObject } from '../../values/kind';
import { snapshotOf } from '../../values/snapshot';

/**
 * Steps around the HTTP exchange may wait, and may send a request more than once. This adds what has to outlast them:
 * the body as it was built, and whether the caller asked for the server.
 */
export function withCarrying(steps: readonly FeatureStep[]): FeatureStep[] {
  if (!steps.some((step) => step.http)) return [...steps];
  return [
    { stage: BEFORE_REQUEST_STAGE, request: noteAsking },
    // The first copy is safe from the caller. The second, for each attempt, keeps the first safe from interceptors.
    { stage: USE_STAGE, http: copyBody },
    ...steps,
    { stage: Infinity, http: copyBody },
  ];
}

const noteAsking: FeatureStep['request'] = (request, next) => {
  if (isAskingServer()) (request as Unencoded).asksServer = true;
  return next(request);
};

const copyBody: HttpInterceptorFn = (request, next) =>
  next(isObject(request.body) ? request.clone({ body: snapshotOf(request.body) }) : request);
