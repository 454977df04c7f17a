import { ɵfindEndpoint, ɵwatchClass } from 'ngx-grappa';
import { Advice, Class, Key } from '../advice';
import { StandardContext } from '../select/declarations';
import { Method, wrapFunction } from './wrap-function';

/** The core watches for new instances with a getter of this name, which hides the class's own method. */
const HOOK = 'ngOnDestroy';

/** The getters that stand in for annotated fields, which are no accessors of their class. */
export const fieldGetters = /* @__PURE__ */ new WeakSet<object>();

/** A method or an accessor of a class, its own or inherited. `holder` is the prototype, or the class for a static one. */
export interface Member {
  readonly holder: object;
  readonly key: Key;
  readonly descriptor: PropertyDescriptor;
}

export function membersOf(type: Class): Member[] {
  const members: Member[] = [];
  for (const holder of [type.prototype as object, type]) {
    const seen = new Set<Key>(holder === type ? ['toString'] : ['constructor']);
    // Object.prototype and Function.prototype, of whichever realm, are the last in line and have no `prototype`.
    const isOwnCode = (owner: object): boolean =>
      holder === type ? Object.hasOwn(owner, 'prototype') : !!Object.getPrototypeOf(owner);
    for (let owner = holder; isOwnCode(owner); owner = Object.getPrototypeOf(owner)) {
      for (const key of Reflect.ownKeys(owner)) {
        if (seen.has(key) || String(key).startsWith('ɵ')) continue;
        seen.add(key);
        const descriptor = reveal(owner, key, Object.getOwnPropertyDescriptor(owner, key)!);
        const isField = (holder === type && descriptor.enumerable) || fieldGetters.has(descriptor.get!);
        const isCode = typeof descriptor.value === 'function' || descriptor.get || descriptor.set;
        if (isCode && descriptor.configurable && !isField) members.push({ holder, key, descriptor });
      }
    }
  }
  return members;
}

/** Whether the class has a method, an accessor or a decorated endpoint of this name. */
export function canAdvise(type: Class, key: Key): boolean {
  return membersOf(type).some((member) => member.key === key) || !!ɵfindEndpoint(Object.create(type.prototype), key);
}

/** Puts wrappers in place of a member. */
export function wrapMember({ holder, key, descriptor }: Member, added: readonly Advice[]): void {
  Object.defineProperty(holder, key, wrapParts(reveal(holder, key, descriptor), key, added));
  if (key === HOOK) ɵwatchClass(holder);
}

/** The work of a decorator, in either mode. It gives what the decorator has to return, which for a field is nothing. */
export function wrapDecorated(
  added: readonly Advice[],
  target: unknown,
  keyOrContext: unknown,
  descriptor?: PropertyDescriptor,
): unknown {
  const context = typeof keyOrContext === 'object' ? (keyOrContext as StandardContext) : undefined;
  if (keyOrContext === undefined || context?.kind === 'class') {
    for (const member of membersOf(target as Class)) wrapMember(member, added);
    return undefined;
  }
  if (context) {
    const { kind, name } = context;
    if (kind === 'accessor') return wrapParts(target as PropertyDescriptor, name, added);
    return kind === 'field' ? undefined : wrapFunction(target as Method, name, kind !== 'method', added);
  }
  if (!descriptor) return undefined;
  wrapMember({ holder: target as object, key: keyOrContext as Key, descriptor }, added);
  return Object.getOwnPropertyDescriptor(target, keyOrContext as Key);
}

function wrapParts(descriptor: PropertyDescriptor, key: Key, added: readonly Advice[]): PropertyDescriptor {
  const wrapped: Record<string, unknown> = { ...descriptor };
  for (const part of ['value', 'get', 'set'] as const) {
    if (descriptor[part]) wrapped[part] = wrapFunction(descriptor[part], key, part !== 'value', added);
  }
  return wrapped;
}

function reveal(owner: object, key: Key, descriptor: PropertyDescriptor): PropertyDescriptor {
  return key === HOOK && descriptor.get
    ? { value: Reflect.get(owner, key), writable: true, configurable: true }
    : descriptor;
}
