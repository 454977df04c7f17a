import { defineFeature, ɵfindEndpoint, ɵwatchConstructor } from 'ngx-grappa';
import { refuse } from './advice';
import { Site, siteOf } from './select/declarations';
import { annotations, Kind, marks, watchedFieldsOf } from './select/selector';
import { wrapField } from './wrap/wrap-field';
import { wrapLater } from './wrap/wrap-later';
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

type Decorator = (target: unknown, keyOrContext?: unknown, descriptor?: PropertyDescriptor | number) => unknown;

/**
 * Makes a marker with arguments and no behaviour. On a class it marks all methods and accessors, and one on a member
 * wins over that.
 *
 * @param name is for messages. Two annotations with one name are still different.
 * @param kind limits where it may be written. An endpoint counts as a method. Without it, any place will do.
 * @remarks
 * - Advice for an annotated field runs on each read, with no `args`, and on each write, with one. A `#private` field
 *   is refused.
 * - With legacy decorators and define semantics, the library does not see an object that a plain `new` makes. Put an
 *   annotation on its class too, or `declare` the field. Without define semantics, the first value counts as a write.
 * - An annotation on a parameter needs legacy decorators. It selects the method, once for each call, and
 *   `point.parameters` lists `{ index, value, annotation, args }`.
 *
 * @example
 * const Roles = createAnnotation<string[]>('Roles');
 * class Accounts {
 *   @Roles('admin') close(id: number) {}
 * }
 */
export function createAnnotation<Args extends unknown[] = []>(name: string, kind?: Kind): Annotation<Args> {
  const state = { name, used: false };
  const annotation = (...args: unknown[]): Decorator => {
    const mark = (site: Site): void => {
      const place = placeOf(site, kind);
      if (kind && kind !== place) {
        refuse(
          `@${name} is on the ${site.kind}${site.key ? ` "${String(site.key)}"` : ''}, but it is for a ${kind}. Move it.`,
        );
      }
      state.used = true;
      marks.add(site, {
        annotation,
        args,
        kind: place,
        key: site.key,
        index: site.index,
        isStatic: site.isStatic,
        isAnyKind: !kind,
      });
    };
    // As a feature, it ties each instance to its injector. One for methods is refused on a field that is no endpoint.
    const feature = defineFeature({
      kind: annotation,
      setup: () => undefined,
      decorate: (target, keyOrContext, descriptor) => {
        const site = siteOf(target, keyOrContext, descriptor);
        if (kind || site.kind !== 'field') return wrapDecorated([], target, keyOrContext, descriptor);
        // A standard decorator cannot tell yet whether the field is an endpoint, and gives an initializer either way.
        return typeof keyOrContext === 'object' ? (value: unknown) => value : undefined;
      },
    });
    const decorator: Decorator = (target, keyOrContext, descriptor) => {
      const site = siteOf(target, keyOrContext, descriptor);
      mark(site);
      if (site.kind === 'parameter') return wrapLater(target as object, site);
      if (kind === 'field') return wrapField(target, keyOrContext, site);
      if (!kind && site.kind === 'field' && !repeatsEndpoint(keyOrContext, site)) {
        wrapField(target, keyOrContext, site);
        if (typeof keyOrContext !== 'object') return undefined;
      }
      const replacement = (feature as Decorator)(target, keyOrContext, descriptor);
      // Under legacy decorators, only a class decorator can learn of what a plain `new` makes.
      const hasFields = keyOrContext === undefined && watchedFieldsOf(site.holder).length > 0;
      return hasFields ? ɵwatchConstructor(target as new () => object) : replacement;
    };
    return Object.assign(decorator, feature);
  };
  annotations.set(annotation, state);
  return annotation as unknown as Annotation<Args>;
}

/** An annotation for methods takes a field for an endpoint. */
function placeOf(site: Site, kind: Kind | undefined): Kind {
  return site.kind === 'field' && kind && kind !== 'field' ? 'method' : site.kind;
}

/** Whether a subclass repeats its parent's endpoint to annotate it. Only a legacy decorator has the class at hand. */
function repeatsEndpoint(keyOrContext: unknown, { holder, key, isStatic }: Site): boolean {
  return typeof keyOrContext !== 'object' && !isStatic && !!ɵfindEndpoint(Object.create(holder), key!);
}
