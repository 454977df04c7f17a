import { fail } from '../errors/fail';
import { expandExpression } from './expand-expression';
import { ABSOLUTE_URL, pathOf } from './join-url';
import { Expression, parseTemplate, Part } from './parse-template';
import { Values } from './text';

declare const ngDevMode: boolean;

/** A whole URL as a template, split where an endpoint's rules go beyond RFC 6570. A fragment is never sent. */
export interface UrlTemplate {
  readonly path: readonly Part[];
  /** Each entry is one pair, or one `{?a,b}`, and drops out alone when it has no value. */
  readonly query: readonly (readonly Part[])[];
  /** Each variable once, in order of appearance. */
  readonly names: readonly string[];
  /** The scheme and host that the template spells out, if any. */
  readonly origin: string | undefined;
  /** How many `.` and `..` segments the template spells out. */
  readonly dots: number;
  /** Whether the path starts before the first variable, which puts the origin out of any argument's reach. */
  readonly anchored: boolean;
}

const ORIGIN = /^([a-z][a-z\d+.-]*:(\/\/)?|\/\/)[^/]*/i;
// Browsers also read %2e as a dot here, and some servers ignore what follows a semicolon.
const DOT_SEGMENTS = /(^|\/)(\.|%2e){1,2}(?=[/;]|$)/gi;

export function compileUrlTemplate(source: string): UrlTemplate {
  const path: Part[] = [];
  const query: Part[][] = [];
  const names = new Set<string>();
  let parts = path;
  const startPair = (): unknown => query.push((parts = []));

  for (const part of parseTemplate(source)) {
    if (typeof part === 'string') {
      for (const piece of part.split('#')[0].split(/([?&])/)) {
        if (piece === (parts === path ? '?' : '&')) startPair();
        else if (piece) parts.push(piece);
      }
      if (part.includes('#')) break;
    } else {
      if (part.operator === '#') break;
      if (isQuery(part)) startPair();
      parts.push(part);
      for (const { name } of part.variables) names.add(name);
    }
  }
  // No value expands to braces, so a variable in the host never matches `origin`.
  const shape = path.map((part) => (typeof part === 'string' ? part : part.operator === '/' ? '/{}' : '{}')).join('');
  return {
    path,
    query,
    names: [...names],
    origin: ORIGIN.exec(shape)?.[0],
    dots: countDots(shape),
    anchored: /^((\w+:)?\/\/[^/{]+\/|\/[^/{])/.test(shape),
  };
}

/** `declared` is the endpoint's own template, for messages. */
export function expandUrl(template: UrlTemplate, values: Values, declared: string): string {
  let url = '';
  let harmless = template.anchored;
  for (const part of template.path) {
    const value = typeof part === 'string' ? part : plainValue(part, values);
    if (value === undefined) harmless = false;
    url += value ?? expandInPath(part as Expression, values, url, declared);
  }
  if (!harmless && countDots(url) > template.dots) {
    fail(
      'argument',
      'a path variable is "." or "..".',
      ngDevMode && 'It would point at another resource. Pass a name.',
    );
  }
  if (!harmless && ORIGIN.exec(url)?.[0] !== template.origin) leavesOrigin();

  let delimiter = '?';
  for (const parts of template.query) {
    const texts = parts.map((part) =>
      typeof part === 'string' ? part : expandExpression(part, values)?.slice(+isQuery(part)),
    );
    if (texts.length && !texts.includes(undefined)) {
      url += delimiter + texts.join('');
      delimiter = '&';
    }
  }
  return url;
}

/** The usual id, which needs no encoding and no guard.  */
function plainValue({ operator, variables }: Expression, values: Values): string | number | undefined {
  const value = operator || variables.length > 1 || variables[0].maxLength ? undefined : values[variables[0].name];
  return Number.isSafeInteger(value) || (typeof value === 'string' && /^[\w-]+$/.test(value))
    ? (value as string)
    : undefined;
}

function expandInPath(expression: Expression, values: Values, before: string, declared: string): string {
  const { operator, variables } = expression;
  let text = expandExpression(expression, values);
  if (operator === '+' && text) {
    if (ABSOLUTE_URL.test(text)) leavesOrigin();
    if (text[0] === '/' && before.endsWith('/')) text = text.slice(1);
    // Either would cut off the rest of the template.
    text = text.replace(/[?#]/g, encodeURIComponent);
  }
  if (operator === '/' ? /\/(\/|$)/.test(text ?? '') : '+'.includes(operator) && (!text || text === '/')) {
    const { name } = variables[0];
    fail(
      'argument',
      `path variable {${name}} is ${values[name] == null ? values[name] : 'empty'} in "${pathOf(declared)}".`,
      ngDevMode &&
        (operator === '/'
          ? 'Pass a value, or undefined to leave the segment out.'
          : `Pass a value, or make the segment optional with {/${name}}.`),
    );
  }
  return text ?? '';
}

function leavesOrigin(): never {
  fail(
    'argument',
    'a path variable would change the origin.',
    ngDevMode && 'Use @Url() for a whole URL, or a baseUrl function to choose the host.',
  );
}

function isQuery({ operator }: Expression): boolean {
  return operator === '?' || operator === '&';
}

function countDots(path: string): number {
  return path.match(DOT_SEGMENTS)?.length ?? 0;
}
