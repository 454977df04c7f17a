import { fail } from 'ngx-grappa/internal';
import { ClassDeclaration, Key } from '../registry/declarations';
import { declareClass } from '../registry/registry';
import { attach, watchClass } from './adopt';

declare const ngDevMode: boolean;

/** What a decorator was put on, in either of TypeScript's decorator modes. */
export interface Decorated {
  readonly declaration: ClassDeclaration;
  /** Absent on a class. */
  readonly key?: Key;
  /** Under standard decorators only. */
  readonly context?: StandardContext;
}

/** The part of `DecoratorContext` that is needed here, which older `lib` settings also compile. */
export interface StandardContext {
  readonly kind: string;
  readonly name: Key;
  readonly static?: boolean;
  readonly metadata: object;
  readonly access: { get(target: object): unknown };
  addInitializer(initializer: (this: object) => void): void;
}

/** Reads a decorator's arguments, and makes sure that instances of the class will know their injector. */
export function decorated(target: unknown, keyOrContext: unknown): Decorated {
  const context = contextOf(keyOrContext);
  const key = keyOf(keyOrContext);
  if (ngDevMode && isStatic(target, keyOrContext)) {
    const owner = context ? '' : `${(target as { name: string }).name}.`;
    fail('declaration', `${owner}${String(key)}: a static member has no injector.`, 'Make it an instance member.');
  }

  const prototype = (key === undefined ? (target as { prototype: object }).prototype : target) as object;
  if (context && key !== undefined) {
    context.addInitializer(function (): void {
      attach(this);
    });
  } else {
    watchClass(prototype);
  }
  return { declaration: declareClass(context?.metadata ?? prototype), key, context };
}

export function isStatic(target: unknown, keyOrContext: unknown): boolean {
  const context = contextOf(keyOrContext);
  return context ? !!context.static : keyOrContext !== undefined && typeof target === 'function';
}

/** A standard decorator gets a context where a legacy one gets the member's name. */
export function contextOf(keyOrContext: unknown): StandardContext | undefined {
  return typeof keyOrContext === 'object' ? (keyOrContext as StandardContext) : undefined;
}

function keyOf(keyOrContext: unknown): Key | undefined {
  const context = contextOf(keyOrContext);
  if (!context) return keyOrContext as Key | undefined;
  return context.kind === 'class' ? undefined : context.name;
}
