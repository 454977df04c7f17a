import { defineFeature } from 'ngx-grappa';
import { refuse } from './advice';
import { siteOf } from './select/declarations';
import { annotations, marks } from './select/selector';
import { wrapDecorated } from './wrap/wrap-member';

declare const ANNOTATION: unique symbol;

/**
 * A marker for aspects to select by. Call it to get the decorator.
 *
 * @example
 * const Roles: Annotation<string[]> = createAnnotation('Roles');
 */
export interface Annotation<Args extends unknown[] = []> {
  (...args: Args): (target: unknown, keyOrContext?: unknown, descriptor?: unknown) => void;
  readonly [ANNOTATION]: true;
}

/**
 * Makes a marker with arguments and no behaviour. On a class it marks all members, and one on a member wins over that.
 *
 * @param name is for messages. Two annotations with one name are still different.
 * @param kind limits where it may be written. An endpoint counts as a method.
 * @example
 * const Roles = createAnnotation<string[]>('Roles');
 * class Accounts {
 *   @Roles('admin') close(id: number) {}
 * }
 */
export function createAnnotation<Args extends unknown[] = []>(
  name: string,
  kind?: 'class' | 'method' | 'accessor',
): Annotation<Args> {
  const state = { name, used: false };
  const annotation = (...args: unknown[]): unknown =>
    // As a feature, it ties each instance to its injector, and is refused on a field that is no endpoint.
    defineFeature({
      kind: annotation,
      setup: () => undefined,
      decorate: (target, keyOrContext, descriptor) => {
        const site = siteOf(target, keyOrContext, descriptor);
        if (kind && kind !== (site.kind === 'field' ? 'method' : site.kind)) {
          refuse(
            `@${name} is on the ${site.kind}${site.key ? ` "${String(site.key)}"` : ''}, but it is for a ${kind}. Move it.`,
          );
        }
        state.used = true;
        marks.add(site, { annotation, args, key: site.key, isStatic: site.isStatic });
        return wrapDecorated([], target, keyOrContext, descriptor);
      },
    });
  annotations.set(annotation, state);
  return annotation as unknown as Annotation<Args>;
}
