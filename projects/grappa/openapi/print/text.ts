import { Docs } from '../model/schema';

// All text of a document gets into code through this file, as a string, a key or a comment.

export const WIDTH = 120;

/** Controls, line separators, halves of a character, and the marks that reverse how a line reads. */
const UNSAFE = /[\p{Cc}\p{Cs}\p{Bidi_Control}\u2028\u2029\uFEFF]/gu;
/** Text that needs no escape in a string or a comment, as most does. */
const PLAIN_LINE = /^[\w .,:;/()[\]{}<>#?&=%+`"-]*$/;
const ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

export function quoted(text: string): string {
  if (PLAIN_LINE.test(text)) return `'${text}'`;
  const escaped = text
    .replace(/['\\]/g, '\\$&')
    .replace(UNSAFE, (mark) => ESCAPES[mark] ?? `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`);
  return `'${escaped}'`;
}

export function isIdentifier(name: string): boolean {
  return /^[a-z_$][\w$]*$/i.test(name);
}

/** The name of a property in a type. */
export function typeKey(name: string): string {
  return isIdentifier(name) ? name : quoted(name);
}

/** The name of a property in an object, where a plain `__proto__` would set the prototype. */
export function valueKey(name: string): string {
  if (/^[1-9]\d{0,8}$/.test(name)) return name;
  return name === '__proto__' ? `[${quoted(name)}]` : typeKey(name);
}

export function scalar(value: unknown): string {
  return typeof value === 'string' ? quoted(value) : `${value}`;
}

/** On one line if that fits into `room`, and else one item on each. */
export function enclosed(brackets: '{}' | '[]', items: readonly string[], indent: string, room = WIDTH): string {
  const [open, close] = brackets;
  if (!items.length) return brackets;
  const length = items.reduce((sum, item) => sum + item.length + 2, indent.length + 4);
  if (length <= room && !items.some((item) => item.includes('\n'))) {
    return open === '{' ? `{ ${items.join(', ')} }` : `[${items.join(', ')}]`;
  }
  return `${open}\n${items.map((item) => `${indent}  ${item},\n`).join('')}${indent}${close}`;
}

/** Text that can neither end its comment nor act as a tag, such as `@ts-expect-error`. */
export function commentLines(text = ''): string[] {
  if (PLAIN_LINE.test(text)) return text.trim() ? [text.trim()] : [];
  const lines = text
    .trim()
    .split(/\r\n?|[\n\u2028\u2029]/)
    .map((line) => line.replaceAll('\t', '  ').replace(UNSAFE, '').trimEnd())
    .map((line) => line.replaceAll('*/', '*\\/').replace(/(?<![\w\\])@/g, '\\@'));
  return lines.filter((line, index) => line || lines[index - 1]);
}

/** TSDoc with its line break, or nothing. `tags` are lines that are safe already. */
export function comment(docs: Docs | undefined, indent: string, tags: readonly string[] = []): string {
  const { text, link, defaultValue, isDeprecated } = docs ?? {};
  const lines = [...commentLines(text), ...tags];
  if (defaultValue !== undefined) lines.push(`@default ${commentLines(scalar(defaultValue)).join(' ')}`);
  if (link) lines.push(`@see ${commentLines(link).join(' ')}`);
  if (isDeprecated) lines.push('@deprecated');
  if (!lines.length) return '';
  if (lines.length === 1) return `${indent}/** ${lines[0]} */\n`;
  return `${indent}/**\n${lines.map((line) => `${indent} *${line && ' '}${line}\n`).join('')}${indent} */\n`;
}

const CODE = Symbol();

/** Stands for a function in a value, which `data` then writes as this code. */
export function asCode(code: string): () => never {
  return Object.assign(() => undefined as never, { [CODE]: code });
}

/** Any value that JSON has, as code. A function without parameters is written with the value that it gives. */
export function data(value: unknown, indent: string): string {
  if (typeof value === 'function') {
    if (CODE in value) return `${value[CODE]}`;
    const result = data(value(), indent);
    return `() => ${result.startsWith('{') ? `(${result})` : result}`;
  }
  if (typeof value !== 'object' || value === null) return scalar(value);
  const inner = `${indent}  `;
  if (Array.isArray(value)) {
    return enclosed(
      '[]',
      value.map((item) => data(item, inner)),
      indent,
      WIDTH - 20,
    );
  }
  const entries = Object.entries(value)
    .filter(([, item]) => item !== undefined)
    .map(([name, item]) => `${valueKey(name)}: ${data(item, inner)}`);
  return enclosed('{}', entries, indent, WIDTH - 20);
}
