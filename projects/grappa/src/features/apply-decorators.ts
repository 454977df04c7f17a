import { Definition, definitions } from '../feature/definition';
import { Feature } from '../feature/feature';
import { Loose } from '../options/options';

type Decorator = (target: Loose, keyOrContext?: Loose, descriptor?: Loose) => unknown;
type Initializer = (this: unknown, value: unknown) => unknown;

/**
 * Bundles decorators into one, as if they were written in this order. A bundle of features alone is a feature.
 *
 * @example
 * const Resilient = () => applyDecorators(Retry(), Timeout(5000));
 */
export function applyDecorators(...decorators: Decorator[]): Feature {
  const bundle = ((target: unknown, keyOrContext?: unknown, descriptor?: unknown): unknown => {
    const bottomUp = [...decorators].reverse();
    // Each mode hands a different thing from one decorator to the next.
    if ((keyOrContext as { kind?: string } | undefined)?.kind === 'field') {
      const initializers = bottomUp
        .map((decorate) => decorate(undefined, keyOrContext) as Initializer | undefined)
        .reverse();
      return function (this: unknown, initial: unknown): unknown {
        return initializers.reduce((value, initialize) => (initialize ? initialize.call(this, value) : value), initial);
      };
    }
    return keyOrContext === undefined || typeof keyOrContext === 'object'
      ? bottomUp.reduce((value, decorate) => decorate(value, keyOrContext) ?? value, target)
      : bottomUp.reduce((value, decorate) => decorate(target, keyOrContext, value) ?? value, descriptor);
  }) as Feature;

  const parts = decorators.map((decorator) => definitions.get(decorator as Feature));
  if (parts.every(Boolean)) definitions.set(bundle, parts.flat() as Definition[]);
  return bundle;
}
