import { fail } from 'ngx-grappa/internal';
import { encodeReserved } from './encode';
import { OPERATORS, OperatorSign } from './operators';

declare const ngDevMode: boolean;

export interface Variable {
  readonly name: string;
  /** 0 for the whole value. */
  readonly maxLength: number;
  readonly explode: boolean;
}

export interface Expression {
  readonly operator: OperatorSign;
  readonly variables: readonly Variable[];
}

/** Literal text, already encoded, or an expression. */
export type Part = string | Expression;

// RFC 6570, section 2.3 and 2.4.
const VARIABLE = /^((?:\w|%[\da-f]{2})(?:\.?(?:\w|%[\da-f]{2}))*)(?::([1-9]\d{0,3})|(\*))?$/i;

export function parseTemplate(template: string): Part[] {
  const standard = template.replace(/^[^?]*/, (path) =>
    path.replace(/(^|\/):([a-z_]\w*)/gi, '$1{$2}').replaceAll('/\\:', '/:'),
  );
  // What stood in braces is at the odd positions.
  return standard
    .split(/\{([^{}]*)\}/)
    .map((piece, index) => (index % 2 ? parseExpression(piece) : parseLiteral(piece)));
}

function parseLiteral(text: string): string {
  // Only the surroundings of a stray brace are shown, as the rest may hold a key.
  const stray = /[{}]\w*|\p{Cs}/u.exec(text);
  return stray ? malformed(stray[0]) : encodeReserved(text);
}

function parseExpression(text: string): Expression {
  const operator = text[0] in OPERATORS ? (text[0] as OperatorSign) : '';
  const variables = text
    .slice(operator.length)
    .split(',')
    .map((variable): Variable => {
      const [, name, maxLength, explode] = VARIABLE.exec(variable) ?? malformed(`{${text}}`);
      return { name, maxLength: Number(maxLength ?? 0), explode: !!explode };
    });
  return { operator, variables };
}

function malformed(piece: string): never {
  fail(
    'declaration',
    `malformed template at "${piece}".`,
    ngDevMode &&
      'Write a variable as {0}, {name} or {?a,b}, with letters, digits and "_" in its name. Write a literal brace as %7B or %7D.',
  );
}
