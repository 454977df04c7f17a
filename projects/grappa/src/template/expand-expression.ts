import { fail } from 'ngx-grappa/internal';
import { isNested, Values } from '../values/kind';
import { simplify } from '../values/simplify';
import { toText } from '../values/text';
import { encode, encodeReserved } from './encode';
import { Operator, OPERATORS } from './operators';
import { Expression, Variable } from './parse-template';

declare const ngDevMode: boolean;

/** Expands as RFC 6570, appendix A says. Gives `undefined` when none of the variables has a value. */
export function expandExpression({ operator: sign, variables }: Expression, values: Values): string | undefined {
  const operator: Operator = OPERATORS[sign];
  const texts = variables.flatMap((variable) => expandVariable(variable, values[variable.name], operator) ?? []);
  return texts.length ? operator.first + texts.join(operator.separator) : undefined;
}

function expandVariable(
  { name, maxLength, explode }: Variable,
  given: unknown,
  { separator, named, ifEmpty = '=', reserved }: Operator,
): string | undefined {
  const value = simplify(given);
  if (value == null) return undefined;
  const escape = (item: unknown): string => (reserved ? encodeReserved : encode)(toText(item, name));
  const pair = (key: string, text: string): string => (text ? `${key}=${text}` : key + ifEmpty);
  const withName = (text: string): string => (named ? pair(name, text) : text);

  if (!isNested(value)) {
    return withName(escape(maxLength ? [...toText(value, name)].slice(0, maxLength).join('') : value));
  }
  if (maxLength) fail('argument', `"${name}" has no prefix.`, ngDevMode && 'It is a list or a record. Pass text.');
  const items = Object.entries(value)
    .filter(([, item]) => item != null)
    .map(([key, item]) => {
      if (Array.isArray(value)) return explode ? withName(escape(item)) : escape(item);
      return explode ? pair(escape(key), escape(item)) : `${escape(key)},${escape(item)}`;
    });
  if (!items.length) return undefined;
  return explode ? items.join(separator) : withName(items.join());
}
