import { HttpContextToken, HttpRequest } from '@angular/common/http';
import { FeatureStep, Stage } from 'ngx-grappa';

type Purpose = 'read' | 'write';

/** What a request does though its method says otherwise: `Cached` may know a POST to read, and `Invalidates` to write. */
const PURPOSE = /* @__PURE__ */ new HttpContextToken<Purpose | null>(() => null);

export function onlyReads({ context }: HttpRequest<unknown>): boolean {
  return context.has(PURPOSE) && context.get(PURPOSE) === 'read';
}

/** Notes the purpose, unless a filter has changed the method. A write stays one, as a cache would swallow it. */
export function purposeStep(purpose: Purpose, method: string): FeatureStep {
  return {
    stage: Stage.Use,
    http: (request, next) => {
      if (request.method === method && request.context.get(PURPOSE) !== 'write') request.context.set(PURPOSE, purpose);
      return next(request);
    },
  };
}
