import { Fields } from '../read/node';

/** What a value can be. The dialects of Swagger 2, OpenAPI 3.0 and 3.1 all become this. */
export type Schema = (
  | { readonly kind: 'unknown'; readonly isFlaw?: boolean }
  | { readonly kind: 'never' }
  | { readonly kind: 'literal'; readonly value: Scalar; readonly key?: string; readonly title?: string }
  | { readonly kind: 'string' | 'number' | 'integer' | 'boolean'; readonly facts: Fields }
  // `format: binary`, which is a file in a multipart body and text anywhere else.
  | { readonly kind: 'binary' }
  | { readonly kind: 'platform'; readonly name: 'Blob' | 'File' | 'void' }
  | List
  | Struct
  | { readonly kind: 'union' | 'intersection'; readonly members: readonly Schema[] }
  | { readonly kind: 'reference'; readonly to: Named }
) & {
  readonly example?: unknown;
  /** What the JSON in a string is, from `contentSchema`. */
  readonly content?: Schema;
  /** Keywords that restrict its values and are not in its type, such as a `maximum` beside a reference. */
  readonly limits?: Fields;
  /** Marks a bare `type` in an intersection that rules out some of what the rest allows. */
  readonly narrows?: boolean;
  /** Marks a member of a union that a server accepts, but never sends. */
  readonly isOnlyAccepted?: boolean;
};

export type Scalar = string | number | boolean | null;

export interface List {
  readonly kind: 'list';
  /** Those of a tuple. */
  readonly first: readonly Schema[];
  readonly items: Schema;
  /** The document's own keywords, such as `minItems`. */
  readonly facts: Fields;
}

export interface Struct {
  readonly kind: 'struct';
  readonly properties: readonly Property[];
  /** Absent when the document is silent about other properties. */
  readonly others?: Schema;
  readonly facts?: Fields;
}

export interface Property {
  readonly name: string;
  readonly schema: Schema;
  readonly isRequired: boolean;
  /** From `--required-results`. */
  readonly isAlwaysReturned?: boolean;
  /** From `readOnly` and `writeOnly`. */
  readonly onlyIn?: 'request' | 'response';
  /** The flags that it sets to false, which overrules a parent's definition of the property. */
  readonly denies?: readonly ('nullable' | 'readOnly' | 'writeOnly')[];
  readonly docs?: Docs;
}

/** A schema that becomes a type with a name. */
export interface Named {
  /** What the name is made from. */
  readonly hint: string;
  /** The document gives it that name. */
  readonly isDeclared: boolean;
  readonly docs?: Docs;
  schema: Schema;
}

export interface Docs {
  readonly text?: string;
  readonly isDeprecated?: boolean;
  readonly link?: string;
  readonly defaultValue?: Scalar;
}

/** Who holds a value. A multipart request is the one place where `format: binary` is a file. */
export type View = 'response' | 'request' | 'multipart';

export const UNKNOWN: Schema = { kind: 'unknown' };
export const FLAWED: Schema = { kind: 'unknown', isFlaw: true };
export const NEVER: Schema = { kind: 'never' };
export const NULL: Schema = { kind: 'literal', value: null };
export const STRING: Schema = { kind: 'string', facts: {} };
export const ANY_RECORD: Schema = { kind: 'struct', properties: [] };

export function isVisible({ onlyIn }: Property, view: View): boolean {
  return !onlyIn || (onlyIn === 'response') === (view === 'response');
}

export function isRequiredIn({ isRequired, isAlwaysReturned }: Property, view: View): boolean {
  return isRequired || (view === 'response' && !!isAlwaysReturned);
}

/** The members of a union that can occur in that view. */
export function membersIn(members: readonly Schema[], view: View): readonly Schema[] {
  return view === 'response' ? members.filter(({ isOnlyAccepted }) => !isOnlyAccepted) : members;
}

export function isNull(schema: Schema): boolean {
  return schema.kind === 'literal' && schema.value === null;
}
