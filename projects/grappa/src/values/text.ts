import { fail } from 'ngx-grappa/internal';
import { explain } from './explain';
import { simplify } from './simplify';

declare const ngDevMode: boolean;

/** The text of a single value. `name` is for the error, which never shows the value: it may be a credential. */
export function toText(value: unknown, name: string): string {
  if (typeof value === 'string') return value;
  const simple = simplify(value);
  if (Number.isNaN(simple) || !['number', 'string', 'boolean', 'bigint'].includes(typeof simple)) {
    fail(
      'argument',
      `"${name}" has no text form.`,
      ngDevMode && explain(value, 'Pass a string, a number, a boolean or a valid Date.'),
    );
  }
  return `${simple}`;
}
