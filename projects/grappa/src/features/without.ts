import { fail } from '../errors/fail';
import { featureOf } from '../feature/define-feature';
import { definitions } from '../feature/definition';
import { Feature } from '../feature/feature';

declare const ngDevMode: boolean;

/**
 * Turns off inherited kinds of feature, or single interceptors that `Use` added.
 *
 * @example
 * @GET('/health') @Without(Retry, auditInterceptor) health!: () => Observable<Health>;
 */
export function Without(...kinds: object[]): Feature {
  if (ngDevMode && kinds.some((kind) => !kind || definitions.has(kind as Feature))) {
    fail('declaration', 'Without takes a kind of feature.', 'Write Without(Retry), not Without(Retry()).');
  }
  return featureOf(kinds.map((kind) => ({ kind })));
}
