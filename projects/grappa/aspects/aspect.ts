import { inject, Injector } from '@angular/core';
import { defineFeature, Feature, Stage } from 'ngx-grappa';
import { Advice, checkAdvice } from './advice';
import { adviseEndpoint } from './run/advise-endpoint';
import { wrapDecorated } from './wrap/wrap-member';

/**
 * Advises an endpoint, a method, an accessor, or all those of a class. It also works in a `use` list. Several add up,
 * the farthest and then the first written outermost.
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
