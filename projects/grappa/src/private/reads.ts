import { Observable } from 'rxjs';

type Reader = (stale: Observable<unknown>) => void;

let reader: Reader | undefined;

/** Tells `onRead` about each cached call that `fn` makes before it returns. */
export function collectReads<T>(onRead: Reader, fn: () => T): T {
  const outer = reader;
  reader = onRead;
  try {
    return fn();
  } finally {
    reader = outer;
  }
}

/** `stale` emits when the result of the call that is being made is out of date. */
export function reportRead(stale: Observable<unknown>): void {
  reader?.(stale);
}
