import { fail } from '../errors/fail';
import { encode, encodeReserved } from './encode';
import { Expression, Variable } from './parse-template';
import { isObject, simplify, toText, Values } from './text';

declare const ngDevMode: boolean;

/** Expands as RFC 6570, appendix A says. Gives `undefined` when none of the variables has a value. */
export function expandExpression({ operator, variables }: Expression, values: Values): string | undefined {
  const separator = operator === '?' ? '&' : '+#'.includes(operator) ? ',' : operator;
  let result: string | undefined;
  for (const variable of variables) {
    const text = expandVariable(variable, simplify(values[variable.name]), operator, separator);
    if (text !== undefined)
      result = (result === undefined ? (operator === '+' ? '' : operator) : result + separator) + text;
  }
  return result;
}

function expandVariable(
  { name, maxLength, explode }: Variable,
  value: unknown,
  operator: string,
  separator: string,
): string | undefined {
  if (value == null) return undefined;
  const named = operator === '?' || operator === '&' || operator === ';';
  const escape = (item: unknown): string =>
    (operator === '+' || operator === '#' ? encodeReserved : encode)(toText(item, name));
  const pair = (key: string, text: string): string => (text || operator !== ';' ? `${key}=${text}` : key);
  const withName = (text: string): string => (named ? pair(name, text) : text);

  if (!isObject(value) || value instanceof Blob) {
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
