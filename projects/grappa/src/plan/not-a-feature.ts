import { RestOptions } from '../contract/options';
import { fail } from '../errors/fail';

declare const ngDevMode: boolean;

/** For as long as no feature has been made, so that nothing in `use` can be one. */
export function refuseUse(given: readonly RestOptions[]): void {
  if (given.some(({ use }) => use?.length)) notAFeature();
}

export function notAFeature(): never {
  fail(
    'declaration',
    '"use" holds a non-feature.',
    ngDevMode && 'Call the feature, as in Retry(), and wrap an interceptor in Use().',
  );
}
