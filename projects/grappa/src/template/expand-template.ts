import { labelled } from 'ngx-grappa/internal';
import { expandExpression } from './expand-expression';
import { parseTemplate } from './parse-template';

/**
 * Expands an RFC 6570 level 4 template, in which `:name` at the start of a path segment also means `{name}`.
 * This is the plain standard: unlike an endpoint, it lets a variable be missing and does not guard the path.
 *
 * @throws a `GrappaError`: `'declaration'` for a malformed template, `'argument'` for a value with no text form.
 * @example
 * expandTemplate('/users/{id}{?tags*}', { id: 7, tags: ['a', 'b'] }); // '/users/7?tags=a&tags=b'
 */
export function expandTemplate(template: string, variables: object): string {
  try {
    // Without a prototype, `{constructor}` is a name like any other.
    const values: Record<string, unknown> = Object.assign(Object.create(null), variables);
    return parseTemplate(template)
      .map((part) => (typeof part === 'string' ? part : (expandExpression(part, values) ?? '')))
      .join('');
  } catch (error) {
    throw labelled('expandTemplate', 'argument', error);
  }
}
