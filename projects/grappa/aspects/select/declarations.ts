import { Key } from '../advice';

/** What a decorator was put on, in either of TypeScript's decorator modes. */
export interface Site {
  /** The prototype, or the metadata object that stands for a class while standard decorators run. */
  readonly holder: object;
  readonly kind: 'class' | 'method' | 'accessor' | 'field' | 'parameter';
  readonly key?: Key;
  /** Of a parameter. */
  readonly index?: number;
  readonly isStatic: boolean;
}

export interface StandardContext {
  readonly kind: 'class' | 'method' | 'getter' | 'setter' | 'accessor' | 'field';
  readonly name: Key;
  readonly static?: boolean;
  readonly private?: boolean;
  readonly metadata: object;
  addInitializer(initializer: (this: object) => void): void;
}

export function siteOf(target: unknown, keyOrContext: unknown, descriptor?: PropertyDescriptor | number): Site {
  if (typeof keyOrContext === 'object') {
    const { kind, name, metadata: holder, static: isStatic = false } = keyOrContext as StandardContext;
    return {
      holder,
      isStatic,
      key: kind === 'class' ? undefined : name,
      kind: kind === 'getter' || kind === 'setter' ? 'accessor' : kind,
    };
  }
  const key = keyOrContext as Key | undefined;
  const onClass = typeof target === 'function';
  const place = { holder: onClass ? target.prototype : target, isStatic: onClass && key !== undefined };
  if (typeof descriptor === 'number') {
    return { ...place, kind: 'parameter', key: key ?? 'constructor', index: descriptor };
  }
  return { ...place, kind: legacyKindOf(key, descriptor), key };
}

function legacyKindOf(key: Key | undefined, descriptor: PropertyDescriptor | undefined): Site['kind'] {
  if (key === undefined) return 'class';
  if (!descriptor) return 'field';
  // The core may have put a getter in the place of this method.
  return descriptor.value || key === 'ngOnDestroy' ? 'method' : 'accessor';
}

/** What decorators have noted on classes. */
export class Declarations<Note> {
  private readonly notes = new WeakMap<object, Note[]>();

  add({ holder }: Site, note: Note): void {
    this.notes.set(holder, [...(this.notes.get(holder) ?? []), note]);
  }

  /** The notes of each class in a line of descent, the nearest first. */
  of(prototype: object | null): Note[][] {
    const lineage: Note[][] = [];
    for (; prototype?.constructor; prototype = Object.getPrototypeOf(prototype)) {
      const metadata: object = Object.getOwnPropertyDescriptor(
        prototype.constructor,
        (Symbol as { metadata?: symbol }).metadata!,
      )?.value;
      lineage.push(this.notes.get(prototype) ?? this.notes.get(metadata) ?? []);
    }
    return lineage;
  }
}
