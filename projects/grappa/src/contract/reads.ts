import { Observable } from 'rxjs';
import { Ambient } from '../values/ambient';
import { CurrentUser } from './user';

/** What the result of a call depends on. */
export interface Dependency {
  /** Emits when the result is out of date. */
  readonly stale?: Observable<unknown>;
  /** Whom the result belongs to. */
  readonly user?: CurrentUser;
}

type Reader = (dependency: Dependency) => void;

/** A resource learns what the calls of its function depend on, though that function is the user's and passes nothing on. */
const reader = /* @__PURE__ */ new Ambient<Reader>();

/** Tells `onRead` about the calls that `fn` makes before it returns. */
export function collectReads<T>(onRead: Reader, fn: () => T): T {
  return reader.with(onRead, fn);
}

export function reportRead(dependency: Dependency): void {
  reader.current?.(dependency);
}
