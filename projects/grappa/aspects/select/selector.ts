import { Class, Key } from '../advice';
import { Declarations } from './declarations';

/** One use of an annotation. */
interface Mark {
  readonly annotation: object;
  readonly args: readonly unknown[];
  /** Absent on a class. */
  readonly key?: Key;
  readonly isStatic: boolean;
}

export type Selector = { readonly annotation: object } | { readonly type: Class; readonly keys?: readonly Key[] };

export const marks = /* @__PURE__ */ new Declarations<Mark>();

/** Each annotation's name, and whether any code has used it. */
export const annotations = /* @__PURE__ */ new WeakMap<object, { readonly name: string; used: boolean }>();

/** When the selector takes this member, gives the arguments of its nearest annotation. A class selector has none. */
export function select(selector: Selector, target: object, key: Key): readonly unknown[] | undefined {
  const isStatic = typeof target === 'function';
  const prototype: object = isStatic ? target.prototype : Object.getPrototypeOf(target);
  if ('type' in selector) {
    const { type, keys } = selector;
    const ofType = prototype === type.prototype || prototype instanceof type;
    return ofType && (!keys || keys.includes(key)) ? [] : undefined;
  }
  const own = marks
    .of(prototype)
    .flat()
    .filter(({ annotation }) => annotation === selector.annotation);
  return (
    own.find((mark) => mark.key === key && mark.isStatic === isStatic) ?? own.find((mark) => mark.key === undefined)
  )?.args;
}

/** A public member of a class, static or not. */
export type MemberName<Type extends Class> = (keyof InstanceType<Type> | keyof Type) & Key;
