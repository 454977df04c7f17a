import { failureOf, GrappaError } from 'ngx-grappa';
import { MAX_DELAY } from 'ngx-grappa/internal';
import { Position } from './event-reader';

const FIRST_WAIT = 1000;
/** Waits grow from at least this, as doubling a `retry: 0` would never help. */
const LEAST_GROWING_WAIT = 100;
const LONGEST_WAIT = 30_000;

/** Whether a later connection may well succeed. */
export function isPassing(error: unknown): boolean {
  const status = failureOf(error)?.status;
  if (status !== undefined) return status === 0 || status === 408 || status === 429 || status >= 500;
  return error instanceof GrappaError && (error.code === 'timeout' || error.code === 'circuit-open');
}

/** How long a stream waits before each new connection. */
export class Backoff {
  /** The connections in a row that were of no use. */
  private misses = 0;
  private received = 0;
  private openedAt = Infinity;

  noteOpen(): void {
    this.openedAt = Date.now();
  }

  next({ received, retry: asked = FIRST_WAIT }: Position): number {
    const hasBroughtData = received > this.received;
    // A server that asks for no wait and closes at once would be called in a tight loop, with data or without.
    const isTight = asked < LEAST_GROWING_WAIT && Date.now() - this.openedAt < FIRST_WAIT;
    if (hasBroughtData && !isTight) this.misses = 0;
    const misses = this.misses++;
    this.received = received;
    this.openedAt = Infinity;

    const grown = Math.min(
      Math.max(asked, LEAST_GROWING_WAIT) * 2 ** misses,
      hasBroughtData ? FIRST_WAIT : LONGEST_WAIT,
    );
    // Chance keeps clients from returning together.
    return misses ? Math.max(asked, grown * (1 - Math.random() / 2)) : asked;
  }
}

/**
 * Runs `action` after `ms`, or as soon as the page is shown or goes online, but never before the server's `retryAfter`.
 * Gives the function that cancels it.
 */
export function pause(ms: number, retryAfter: number, action: () => void): () => void {
  const timer = setTimeout(action, Math.min(Math.max(ms, retryAfter), MAX_DELAY));
  const earliest = Date.now() + retryAfter;
  const wake = ({ type }: Event): void => {
    const isAllowed = !retryAfter || Date.now() >= earliest;
    if (isAllowed && (type === 'online' || !globalThis.document?.hidden)) action();
  };
  globalThis.addEventListener?.('online', wake);
  globalThis.document?.addEventListener('visibilitychange', wake);
  return () => {
    clearTimeout(timer);
    globalThis.removeEventListener?.('online', wake);
    globalThis.document?.removeEventListener('visibilitychange', wake);
  };
}
