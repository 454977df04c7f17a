import { Feature } from '../contract/feature';
import { fail } from '../errors/fail';
import { definitionsOf } from '../plan/definition';
import { featureOf } from './define/define-feature';

declare const ngDevMode: boolean;

/**
 * Turns off inherited kinds of feature, or single interceptors that `Use` added.
 *
 * @example
 * @GET('/health') @Without(Retry, auditInterceptor) health!: () => Observable<Health>;
 */
export function Without(...kinds: object[]): Feature {
  if (ngDevMode && kinds.some((kind) => !kind || definitionsOf(kind))) {
    fail('declaration', 'Without takes a kind of feature.', 'Write Without(Retry), not Without(Retry()).');
  }
  return featureOf(kinds.map((kind) => ({ kind })));
}
