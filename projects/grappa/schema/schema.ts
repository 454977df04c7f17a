import type { StandardSchemaV1 } from '@standard-schema/spec';
import { check } from './check';
import { Rule } from './rule';

/**
 * A Standard Schema that gives its input back unchanged.
 *
 * @example
 * const isUser = (schema: Schema<User>, value: unknown) => !schema['~standard'].validate(value).issues;
 */
export interface Schema<T> extends StandardSchemaV1<T, T> {
  readonly rule: Rule;
  readonly '~standard': Omit<StandardSchemaV1.Props<T, T>, 'validate'> & {
    readonly validate: (value: unknown) => StandardSchemaV1.Result<T>;
  };
}

/**
 * Makes a schema of plain data. `ngx-grappa generate --schemas` writes these calls.
 *
 * @remarks
 * | Keywords | |
 * | --- | --- |
 * | Checked | `type`, `nullable`, `enum`, `const`, `properties`, `required`, `additionalProperties`, `items`, `prefixItems`, `allOf`, `anyOf`, `pattern`, and the bounds of numbers, lengths, items and properties |
 * | Checked in part | `oneOf` counts as `anyOf`. `additionalProperties: false` does not count in a member of an `allOf` |
 * | Skipped | `format`, `multipleOf`, `uniqueItems`, `patternProperties`, a `pattern` in the dialect of Java or Python, which gets a warning, and those that the generator ignores |
 *
 * @example
 * const NameSchema: Schema<string> = defineSchema({ type: 'string', minLength: 1 });
 */
export function defineSchema<T>(rule: Rule): Schema<T> {
  const validate = (value: unknown): StandardSchemaV1.Result<T> => {
    const issues = check(value, () => schema);
    return issues.length ? { issues } : { value: value as T };
  };
  const schema: Schema<T> = { rule, '~standard': { version: 1, vendor: 'ngx-grappa', validate } };
  return schema;
}
