import { inject, Injector } from '@angular/core';
import { defineFeature, Feature, Stage } from 'ngx-grappa';
import { Advice, checkAdvice } from './advice';
import { adviseEndpoint } from './run/advise-endpoint';
import { wrapDecorated } from './wrap/wrap-member';

/**
 * Advises an endpoint, a method, an accessor, or all those of a class. It also works in a `use` list. Several add up,
 * the farthest and then the first written outermost.
 *
 * @remarks
 * - On an endpoint, advice runs for each subscription and may use `inject()`. There `proceed()` gives an Observable,
 *   and `around` may return a plain value.
 * - On a method, `onEntry` runs at the call, and the end is reported for each subscription. A subscriber that leaves
 *   after a value counts as a success. A Subject, and whatever a getter gives, count as plain values.
 * - On a class, it covers the own and inherited members, filter methods too unless `ignore` names them. Of what a
 *   subclass adds, it covers only the endpoints.
 * - The calls of a function in a field, such as an arrow function, cannot be advised.
 *
 * @example
 * const Audited = Aspect({ onSuccess: ({ methodName, args }) => console.log(methodName, args) });
 * class Cart {
 *   @Audited add(item: Item) {}
 * }
 */
export function Aspect(advice: Advice): Feature {
  checkAdvice('Aspect', advice);
  return defineFeature({
    kind: Aspect,
    additive: true,
    decorate: (...site) => wrapDecorated([advice], ...site),
    setup: () => {
      const injector = inject(Injector);
      return {
        stage: Stage.Advice,
        call: (call, next) => adviseEndpoint([advice], call, injector, (args) => next({ ...call, args })),
      };
    },
  });
}
