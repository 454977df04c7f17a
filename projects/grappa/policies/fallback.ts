import { HttpResponse } from '@angular/common/http';
import { inject, Injector, runInInjectionContext } from '@angular/core';
import { defineFeature, Feature, GrappaError, recordOf, Stage } from 'ngx-grappa';
import { copy, privateOf } from 'ngx-grappa/internal';
import { catchError, from, isObservable, map, of } from 'rxjs';
import { Loose } from './options';
import { isAboveMember } from './reach';

const MISTAKES = ['declaration', 'setup', 'argument'];

/**
 * Answers with a value when the call fails, after any retries. A function gets the error and the call's arguments, may
 * use `inject()`, and may return a Promise or an Observable. A mistake in a declaration or an argument is not hidden.
 * Set above the member, it never answers for a write.
 *
 * @example
 * @GET('/tips') @Fallback([]) tips!: () => Observable<Tip[]>;
 */
export function Fallback(
  value: ((error: Loose, ...args: Loose[]) => unknown) | object | string | number | boolean | null,
): Feature {
  return defineFeature({
    kind: Fallback,
    setup: (site) => {
      const injector = inject(Injector);
      return {
        stage: Stage.Fallback,
        call: (call, next) =>
          next(call).pipe(
            catchError((error: unknown) => {
              if (error instanceof GrappaError && MISTAKES.includes(error.code)) throw error;
              if (isAboveMember(site) && privateOf(recordOf(call)).writesBy(call.method)) throw error;
              const result: Loose =
                typeof value === 'function'
                  ? runInInjectionContext(injector, () => value(error, ...call.args))
                  : copy(value);
              const bodies = isObservable(result) || typeof result?.then === 'function' ? from(result) : of(result);
              return bodies.pipe(map((body) => (body instanceof HttpResponse ? body : new HttpResponse({ body }))));
            }),
          ),
      };
    },
  });
}
