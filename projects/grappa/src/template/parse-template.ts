import { fail } from '../errors/fail';
import { encodeReserved } from './encode';

declare const ngDevMode: boolean;

export interface Variable {
  readonly name: string;
  readonly maxLength: number;
  readonly explode: boolean;
}

export interface Expression {
  readonly operator: string;
  readonly variables: readonly Variable[];
}

/** Literal text, already encoded, or an expression. */
export type Part = string | Expression;

// RFC 6570, section 2.3 and 2.4.
const VARIABLE = /^((?:\w|%[\da-f]{2})(?:\.?(?:\w|%[\da-f]{2}))*)(?::([1-9]\d{0,3})|(\*))?$/i;

export function parseTemplate(template: string): Part[] {
  const malformed = (piece: string): never =>
    fail(
      'declaration',
      `malformed template at "${piece}".`,
      ngDevMode &&
        'Write a variable as {0}, {name} or {?a,b}, with letters, digits and "_" in its name. Write a literal brace as %7B or %7D.',
    );

  return template
    .replace(/^[^?]*/, (path) => path.replace(/(^|\/):([a-z_]\w*)/gi, '$1{$2}'))
    .split(/\{([^{}]*)\}/)
    .map((piece, index): Part => {
      if (index % 2 === 0) {
        // Only the surroundings of the brace are shown, as the rest may hold a key.
        const stray = /[{}]\w*|\p{Cs}/u.exec(piece);
        return stray ? malformed(stray[0]) : encodeReserved(piece);
      }
      const operator = /^[+#./;?&]?/.exec(piece)![0];
      const variables = piece
        .slice(operator.length)
        .split(',')
        .map((text): Variable => {
          const [, name, maxLength, explode] = VARIABLE.exec(text) ?? malformed(`{${piece}}`);
          return { name, maxLength: +maxLength, explode: !!explode };
        });
      return { operator, variables };
    });
}
