import { Observable } from 'rxjs';
import { Ambient } from '../values/ambient';

type Reader = (stale: Observable<unknown>) => void;

/** A resource learns what its function read from the cache, though that function is the user's and passes nothing on. */
const reader = /* @__PURE__ */ new Ambient<Reader>();

/** Tells `onRead` about each cached call that `fn` makes before it returns. */
export function collectReads<T>(onRead: Reader, fn: () => T): T {
  return reader.with(onRead, fn);
}

/** `stale` emits when the result of the call that is being made is out of date. */
export function reportRead(stale: Observable<unknown>): void {
  reader.current?.(stale);
}
