import { fail } from 'ngx-grappa/internal';
import { Values } from '../values/kind';
import { refuseUnsafeIntegers } from '../values/unsafe-integer';
import { expandExpression } from './expand-expression';
import { ABSOLUTE_URL, pathOf } from './join-url';
import { isQueryOperator, needsValue } from './operators';
import { Expression, Part } from './parse-template';
import { guardPath, leavesOrigin } from './path-guards';
import { UrlTemplate } from './url-template';

declare const ngDevMode: boolean;

/** `declared` is the endpoint's own template, for messages. */
export function expandUrl(template: UrlTemplate, values: Values, declared: string): string {
  let path = '';
  let harmless = template.anchored;
  for (const part of template.path) {
    const plain = typeof part === 'string' ? part : plainValue(part, values);
    if (plain === undefined) harmless = false;
    path += plain ?? expandInPath(part as Expression, values, path, declared);
  }
  if (!harmless) guardPath(path, template);

  if (!template.query.length) return path;
  const pairs = template.query.flatMap((parts) => expandPair(parts, values) ?? []);
  return pairs.length ? `${path}?${pairs.join('&')}` : path;
}

/** The usual id, which needs no encoding and no guard. */
function plainValue({ operator, variables }: Expression, values: Values): string | number | undefined {
  if (operator || variables.length > 1 || variables[0].maxLength) return undefined;
  const value = values[variables[0].name];
  const isPlain = typeof value === 'string' ? /^[\w-]+$/.test(value) : Number.isSafeInteger(value);
  return isPlain ? (value as string | number) : undefined;
}

function expandInPath(expression: Expression, values: Values, before: string, declared: string): string {
  const { operator, variables } = expression;
  let text = expandExpression(expression, values) ?? '';
  for (const { name } of variables) refuseUnsafeIntegers(values[name], name);
  if (operator === '+') {
    if (ABSOLUTE_URL.test(text)) leavesOrigin();
    if (text.startsWith('/') && before.endsWith('/')) text = text.slice(1);
    // Either would cut off the rest of the template.
    text = text.replace(/[?#]/g, encodeURIComponent);
  }
  const hasEmptySegment = operator === '/' && /\/(\/|$)/.test(text);
  const isMissing = needsValue(operator) && (!text || text === '/');
  if (hasEmptySegment || isMissing) {
    const { name } = variables[0];
    fail(
      'argument',
      `path variable {${name}} is ${values[name] == null ? values[name] : 'empty'} in "${pathOf(declared)}".`,
      ngDevMode &&
        (isMissing
          ? `Pass a value, or make the segment optional with {/${name}}.`
          : 'Pass a value, or undefined to leave the segment out.'),
    );
  }
  return text;
}

/** Gives `undefined` when a variable of the pair has no value. */
function expandPair(parts: readonly Part[], values: Values): string | undefined {
  const texts = parts.map((part) => {
    if (typeof part === 'string') return part;
    const text = expandExpression(part, values);
    // Which of "?" and "&" goes before a pair shows only when it is known which pairs drop out.
    return isQueryOperator(part.operator) ? text?.slice(1) : text;
  });
  return texts.length && !texts.includes(undefined) ? texts.join('') : undefined;
}
