import { defineFeature, failureOf, Feature, Stage } from 'ngx-grappa';
import { tap } from 'rxjs';
import type { FieldErrorOptions } from './field-errors';

type Read = NonNullable<FieldErrorOptions['read']>;

/** A form gets its failure outside any injection context, so the failure itself has to say how it is read. */
const formats = /* @__PURE__ */ new WeakMap<object, Read>();

/**
 * Says how the validation errors of an API are read, so that no form has to pass `read`.
 *
 * @example
 * provideGrappa({ use: [ErrorFormat((body) => body.problems)] });
 */
export function ErrorFormat(read: Read): Feature {
  const note = (error: unknown): void => {
    for (const holder of holdersOf(error)) formats.set(holder, read);
  };
  return defineFeature({
    kind: ErrorFormat,
    setup: () => ({ stage: Stage.Fallback - 1, call: (call, next) => next(call).pipe(tap({ error: note })) }),
  });
}

export function formatOf(error: unknown): Read | undefined {
  return holdersOf(error)
    .map((holder) => formats.get(holder))
    .find(Boolean);
}

/** The body counts too, as the app may wrap the failure in an error of its own. */
function holdersOf(error: unknown): object[] {
  return [error, failureOf(error)?.body].filter((one) => typeof one === 'object' && one !== null) as object[];
}
