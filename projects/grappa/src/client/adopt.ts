import { Key, labelOf, lineageOf } from '../declare/registry';
import { fail } from '../errors/fail';
import { APP } from '../setup/live-apps';
import { currentInjector, injectors } from './invoke';

declare const ngDevMode: boolean;

type Members = Record<Key, unknown>;

/** For each `restEndpoint` function, how to tell it which member of which client it is. */
export const claims = /* @__PURE__ */ new WeakMap<object, (client: object, key: string) => void>();

/** Ties a new client to the injector that is making it. Only the first call counts. */
export function attach(client: object): void {
  if (injectors.has(client)) return;
  if (ngDevMode) checkMembers(client);
  const injector = currentInjector();
  injector?.get(APP, null);
  injectors.set(client, injector);
}

/**
 * Finishes a client whose constructor has run. With define semantics, `find!: ...` leaves an own `undefined` that
 * hides the endpoint on the prototype. A subclass defines its fields later, so this may run more than once.
 */
export function adopt<T extends object>(client: T): T {
  attach(client);
  const prototype: Record<Key, (...args: unknown[]) => unknown> = Object.getPrototypeOf(client);
  for (const { members } of lineageOf(client)) {
    for (const [key, { field }] of members) {
      if (field && ((client as Members)[key] ?? prototype[key]) === prototype[key] && prototype[key]) {
        // Bound, so that `switchMap(api.find)` works as it does in Grappa.
        (client as Members)[key] = (...args: unknown[]) => prototype[key].apply(client, args);
      }
    }
  }
  for (const [key, value] of Object.entries(client)) claims.get(value)?.(client, key);
  return client;
}

function checkMembers(client: object): void {
  const endpoints = new Set<Key>();
  for (const { members } of lineageOf(client)) {
    for (const [key, { endpoint, needsEndpoint, parameters }] of members) {
      if (endpoint) endpoints.add(key);
      else if (parameters || (needsEndpoint && !endpoints.has(key))) {
        fail(
          'declaration',
          `${labelOf(client, key)}: ${parameters ? 'a parameter decorator' : 'a feature'} is on a member that is no endpoint.`,
          'Add a verb such as @GET. A restEndpoint() takes its features in the "use" option.',
        );
      }
    }
  }
}
