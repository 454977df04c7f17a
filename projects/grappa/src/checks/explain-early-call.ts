import { fail } from 'ngx-grappa/internal';
import { labelOf } from '../registry/label';
import { findEndpoint } from '../registry/registry';

/**
 * With define semantics, a `find!:` endpoint is undefined until its constructor has ended, and the platform can only say
 * that it is not a function. This runs `construct`, and puts the cause in place of that message.
 */
export function explainingEarlyCalls<T>(prototype: object, construct: () => T): T {
  try {
    return construct();
  } catch (error) {
    const message = (error as Error | null)?.name === 'TypeError' ? (error as Error).message : '';
    const [, name] = /this\d*\.([\w$]+) is not a function/.exec(message) ?? [];
    const client: object = Object.create(prototype);
    if (!name || !findEndpoint(client, name)?.member?.field) throw error;
    return fail(
      'declaration',
      `${labelOf(client, name)} was called in its own class's constructor or in a field initializer, where a property endpoint is still undefined.`,
      `Write it as a method, as in ${name}(...args) { return endpoint(...args); }, or call it later.`,
      error,
    );
  }
}
