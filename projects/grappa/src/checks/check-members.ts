import { fail } from 'ngx-grappa/internal';
import { Key } from '../registry/declarations';
import { labelOf } from '../registry/label';
import { lineageOf } from '../registry/registry';

/** Finds decorators that would do nothing, as their member is no endpoint. */
export function checkMembers(client: object): void {
  const endpoints = new Set<Key>();
  for (const { members } of lineageOf(client)) {
    for (const [key, { endpoint, needsEndpoint, parameters }] of members) {
      if (endpoint) {
        endpoints.add(key);
      } else if (parameters || (needsEndpoint && !endpoints.has(key))) {
        fail(
          'declaration',
          `${labelOf(client, key)}: ${parameters ? 'a parameter decorator' : 'a feature'} is on a member that is no endpoint.`,
          'Add a verb such as @GET. Only Retry, Timeout, Cached and Invalidates also work on a plain method. A restEndpoint() takes its features in the "use" option.',
        );
      }
    }
  }
}
