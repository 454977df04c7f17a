import { decorated } from '../declare/decorated';
import { HasMember, Mistake } from '../declare/endpoint-types';
import { ClassDeclaration, Key, lineageOf } from '../declare/registry';
import { fail } from '../errors/fail';
import { Definition, definitions } from '../feature/definition';
import { Feature } from '../feature/feature';
import { Loose } from '../options/options';

declare const ngDevMode: boolean;

/**
 * One value, several, or `null` for all.
 *
 * @example
 * const reads: OptionalList<string> = ['list', 'find'];
 */
export type OptionalList<T> = T | readonly T[] | null;

type Unknown<Class, Name extends string> = Name extends unknown
  ? string extends Name
    ? never
    : HasMember<Class, Name> extends true
      ? never
      : Name
  : never;

type CheckNames<Class, Name extends string> = [Unknown<Class, Name>] extends [never]
  ? unknown
  : Mistake<`applyTo names "${Unknown<Class, Name>}", which is no member of this class`>;

/** What `@BeforeRequest` and `@AfterRequest` return. */
export interface FilterDecorator<Name extends string = string> {
  <Class extends object>(prototype: Class & CheckNames<Class, Name>, name: Key, descriptor?: PropertyDescriptor): void;
  <Class>(
    value: unknown,
    context: { kind: 'field' | 'method'; access: { has(target: Class): boolean } } & CheckNames<Class, Name>,
  ): void;
}

interface Filter {
  readonly feature: Feature;
  readonly key: Key;
  readonly applyTo: OptionalList<string>;
  readonly position: number;
  readonly read: (client: object) => unknown;
}

const filters = /* @__PURE__ */ new WeakMap<ClassDeclaration, Filter[]>();
let written = 0;

/** Makes a filter decorator. All filters of a kind are one feature, which a class gets with its first such filter. */
export function filterDecorator<Name extends string>(
  feature: Feature,
  applyTo: OptionalList<Name>,
): FilterDecorator<Name> {
  // Standard decorators are applied to methods before fields, but they are made in written order.
  const position = written++;
  return (target: unknown, keyOrContext: unknown): void => {
    const { declaration, key, context } = decorated(target, keyOrContext);
    const read = context?.access.get ?? ((client: object): unknown => (client as Record<Key, unknown>)[key!]);
    if (!filters.has(declaration)) filters.set(declaration, []);
    filters.get(declaration)!.push({ feature, key: key!, applyTo, position, read });
    if (!declaration.features.includes(feature)) declaration.features.push(feature);
  };
}

/** The filters of one kind that apply to a member: a list for each class, parent first, each in written order. */
export function filtersOf(feature: Feature, client: object, member: string): ((input: unknown) => Loose)[][] {
  const classes = lineageOf(client).map((declaration) =>
    (filters.get(declaration) ?? []).filter((f) => f.feature === feature),
  );
  return classes.map((own, depth) =>
    own
      .filter(
        ({ key, applyTo }) =>
          (applyTo == null || [applyTo].flat().includes(member)) &&
          // A subclass's filter of the same name overrides this one. A #private name never does.
          (String(key)[0] === '#' ||
            !classes
              .slice(depth + 1)
              .flat()
              .some((other) => other.key === key)),
      )
      .sort((a, b) => a.position - b.position)
      .map(({ key, read }) => {
        if (ngDevMode && typeof read(client) !== 'function') {
          fail(
            'declaration',
            `its filter "${String(key)}" is not a function.`,
            'Make it a method, or a property that holds an operator and is set before the first call.',
          );
        }
        return (input) => (read(client) as (input: unknown) => unknown).call(client, input);
      }),
  );
}

/** A feature that only the filter decorators apply, so it needs no decorator of its own. */
export function filterFeature(setup: NonNullable<Definition['setup']>): Feature {
  const feature = {} as Feature;
  definitions.set(feature, [{ kind: feature, setup }]);
  return feature;
}
