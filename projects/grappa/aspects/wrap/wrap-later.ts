import { Site } from '../select/declarations';
import { afterConstruction } from './after-construction';
import { wrapMember } from './wrap-member';

// A parameter decorator cannot replace its method: TypeScript puts the original back right after it. So the method is
// wrapped at the first of three later moments: provideAspects(), the making of an instance, and the next microtask.

const waiting = /* @__PURE__ */ new Set<() => void>();

export function wrapLater(holder: object, { key, isStatic }: Site): void {
  if (key === 'constructor') return;
  waiting.add(() => wrapMember({ holder, key: key!, descriptor: Object.getOwnPropertyDescriptor(holder, key!)! }, []));
  if (!isStatic) afterConstruction(holder, wrapWaiting);
  void Promise.resolve().then(wrapWaiting);
}

export function wrapWaiting(): void {
  for (const wrap of waiting) {
    waiting.delete(wrap);
    wrap();
  }
}
