import { Injectable, Injector } from '@angular/core';
import { DeclaredEndpoint, declaredEndpointOf } from './declared-call';

/** An endpoint that a function may stand for. */
export interface NamedEndpoint extends DeclaredEndpoint {
  /** The function is a method of a base class, so it does not say which subclass is meant. */
  readonly isInherited?: boolean;
}

/** A method, as in `patch(api.list)`, does not know its client. So this notes one for each class that has called it. */
@Injectable({ providedIn: 'root' })
export class EndpointMethods {
  readonly byFunction = new WeakMap<object, Map<object, () => NamedEndpoint>>();

  note(client: object, name: string, describe: () => DeclaredEndpoint): void {
    const method: unknown = Reflect.get(client, name);
    if (typeof method !== 'function' || Object.hasOwn(client, name)) return;
    const prototype: object = Object.getPrototypeOf(client);
    const isInherited = !Object.hasOwn(prototype, name);
    const byClass = this.byFunction.get(method) ?? new Map<object, () => NamedEndpoint>();
    byClass.set(prototype, () => ({ ...describe(), isInherited }));
    this.byFunction.set(method, byClass);
  }
}

/** Gives none for a method that has not been called yet, which has no queries either. */
export function endpointsNamedBy(fn: object, injector: Injector | undefined): NamedEndpoint[] {
  const own = declaredEndpointOf(fn);
  if (own) return [own];
  return [...(injector?.get(EndpointMethods).byFunction.get(fn)?.values() ?? [])].map((describe) => describe());
}
