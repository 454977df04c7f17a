import type { StandardSchemaV1 } from '@standard-schema/spec';
import { Loose } from '../../contract/options';

export type ModelClass = (new (...args: never[]) => unknown) | { fromJson(json: Loose): unknown };

/** A field whose name or type differs from the wire's. */
export interface Field {
  readonly wireName: string;
  readonly type?: () => ModelClass | readonly [ModelClass];
}

type Single = StandardSchemaV1 | ModelClass | ((json: Loose) => unknown);

/**
 * What a body is converted with: any Standard Schema, a class, a function, or one of those in an array for a list.
 *
 * @example
 * const users: Converter = [User];
 */
export type Converter = Single | readonly [Single];

/** By prototype, then by property. */
export const modelFields = /* @__PURE__ */ new WeakMap<object, Map<string, Field>>();

/** The fields of a model by property, with the inherited ones. */
export function fieldsOf(model: object): Map<string, Field> {
  const prototype: object | null = Object.getPrototypeOf(model);
  const fields = prototype ? fieldsOf(prototype) : new Map<string, Field>();
  for (const [property, field] of modelFields.get(prototype!) ?? []) fields.set(property, field);
  return fields;
}
