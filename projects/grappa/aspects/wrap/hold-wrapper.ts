import { Key } from '../advice';
import { Member, wrapMember } from './wrap-member';

interface Hold {
  count: number;
  readonly before: PropertyDescriptor | undefined;
}

const holds = /* @__PURE__ */ new WeakMap<object, Map<Key, Hold>>();

/** Keeps a member wrapped for outside advice. When the last holder has called the result, the original is back. */
export function holdWrapper(member: Member): () => void {
  const { holder, key } = member;
  const current = (): PropertyDescriptor | undefined => Object.getOwnPropertyDescriptor(holder, key);
  const ofHolder = holds.get(holder) ?? new Map<Key, Hold>();
  const hold = ofHolder.get(key) ?? { count: 0, before: current() };
  holds.set(holder, ofHolder.set(key, hold));
  hold.count++;
  wrapMember(member, []);
  const wrapped = current()!;

  return () => {
    if (--hold.count) return;
    ofHolder.delete(key);
    // Somebody else, such as a spy, has replaced the wrapper since.
    if (current()?.value !== wrapped.value || current()?.get !== wrapped.get) return;
    if (hold.before) Object.defineProperty(holder, key, hold.before);
    else Reflect.deleteProperty(holder, key);
  };
}
