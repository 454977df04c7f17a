import { GrappaError, ɵstatusOf } from 'ngx-grappa';

const FIRST_WAIT = 1000;
/** A server that asks for no wait at all and then goes down must not be called in a tight loop. */
const LEAST_GROWING_WAIT = 100;
const LONGEST_WAIT = 30_000;
/** A timer cannot count further than this, and would fire at once. */
export const MAX_DELAY = 2 ** 31 - 1;

/** Whether a later connection may well succeed. */
export function isPassing(error: unknown): boolean {
  const status = ɵstatusOf(error);
  if (status !== undefined) return status === 0 || status === 408 || status === 429 || status >= 500;
  return error instanceof GrappaError && (error.code === 'timeout' || error.code === 'circuit-open');
}

/** `misses` counts the connections in a row that brought nothing. Chance keeps clients from returning together. */
export function waitAfter(misses: number, asked = FIRST_WAIT): number {
  const grown = Math.min(Math.max(asked, LEAST_GROWING_WAIT) * 2 ** misses, LONGEST_WAIT);
  return Math.min(misses ? Math.max(asked, grown * (1 - Math.random() / 2)) : asked, MAX_DELAY);
}

/** Runs `action` after that time, or as soon as the page is shown or goes online. Gives what calls it off. */
export function pause(ms: number, action: () => void): () => void {
  const timer = setTimeout(action, ms);
  const wake = ({ type }: Event): void => {
    if (type === 'online' || !globalThis.document?.hidden) action();
  };
  globalThis.addEventListener?.('online', wake);
  globalThis.document?.addEventListener('visibilitychange', wake);
  return () => {
    clearTimeout(timer);
    globalThis.removeEventListener?.('online', wake);
    globalThis.document?.removeEventListener('visibilitychange', wake);
  };
}
