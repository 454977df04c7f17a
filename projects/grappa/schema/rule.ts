/** What a value has to be. Generated code holds rules, so a later release has to read each form that is here. */
export type Rule = Kind | Constrained | Reference;

/** A `'date'` is a `Date` in the app, and a string in a response. */
export type Kind =
  'any' | 'never' | 'null' | 'boolean' | 'string' | 'number' | 'integer' | 'date' | 'blob' | 'object' | 'array';

/** A function, so that schemas can refer to each other in any order. */
export type Reference = () => { readonly rule: Rule };

/** The keywords mean what they do in JSON Schema. A rule has at most one of `type`, `anyOf` and `allOf`. */
export interface Constrained {
  readonly nullable?: true;
  readonly type?: Kind;
  readonly enum?: readonly unknown[];
  readonly anyOf?: readonly Rule[];
  readonly allOf?: readonly Rule[];
  /** Beside `allOf`: the properties for which those rules do not count, as a child has defined them anew. */
  readonly omit?: readonly string[];

  readonly minLength?: number;
  readonly maxLength?: number;
  readonly pattern?: string;

  readonly minimum?: number;
  readonly maximum?: number;
  readonly exclusiveMinimum?: number;
  readonly exclusiveMaximum?: number;

  readonly prefixItems?: readonly Rule[];
  readonly items?: Rule;
  readonly minItems?: number;
  readonly maxItems?: number;

  readonly properties?: Readonly<Record<string, Rule>>;
  readonly required?: readonly string[];
  readonly additionalProperties?: Rule;
  readonly minProperties?: number;
  readonly maxProperties?: number;
}
