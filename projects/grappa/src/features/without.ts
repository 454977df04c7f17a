import { fail } from 'ngx-grappa/internal';
import { Feature } from '../contract/feature';
import { Definition, definitionsOf } from '../plan/definition';
import { featureOf } from './define/define-feature';

declare const ngDevMode: boolean;

/**
 * Turns off inherited kinds of feature, single features, or single interceptors that `Use` added.
 *
 * @example
 * @GET('/health') @Without(Retry, auditInterceptor) health!: () => Observable<Health>;
 */
export function Without(...kindsOrFeatures: object[]): Feature {
  if (ngDevMode && !kindsOrFeatures.every(Boolean)) {
    fail('declaration', 'Without got nothing to turn off.', 'Give a kind such as Retry, and look for an import cycle.');
  }
  return featureOf(
    kindsOrFeatures.map((given): Definition => {
      const cancels = definitionsOf(given);
      return cancels ? { kind: Without, additive: true, cancels } : { kind: given };
    }),
  );
}
