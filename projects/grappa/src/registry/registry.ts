import { getOrAdd } from '../values/get-or-add';
import { ClassDeclaration, Endpoint, Key, Member } from './declarations';

// Standard decorators share an object for each class only where this symbol exists, and it has to exist before the
// first class is defined. The registered name is the one that esbuild and Babel fall back to.
const symbols = Symbol as { metadata?: symbol };
symbols.metadata ??= Symbol.for('Symbol.metadata');

const classes = /* @__PURE__ */ new WeakMap<object, ClassDeclaration>();

/** `holder` is the prototype under legacy decorators, and the metadata object under standard ones. */
export function declareClass(holder: object): ClassDeclaration {
  return getOrAdd(classes, holder, () => ({ members: new Map() }));
}

export function declareMember({ members }: ClassDeclaration, key: Key): Member {
  return getOrAdd(members, key, () => ({}));
}

/** The declarations that apply to an instance, parent first. */
export function lineageOf(client: object): ClassDeclaration[] {
  const prototype: object | null = Object.getPrototypeOf(client);
  if (!prototype) return [];
  const metadata: object = Object.getOwnPropertyDescriptor(prototype.constructor, symbols.metadata!)?.value;
  const own = classes.get(prototype) ?? classes.get(metadata);
  const inherited = lineageOf(prototype);
  return own ? [...inherited, own] : inherited;
}

/** The nearest declaration of an endpoint. */
export function findEndpoint(client: object, key: Key): Endpoint | undefined {
  return lineageOf(client)
    .map(({ members }) => members.get(key)?.endpoint)
    .filter(Boolean)
    .pop();
}
