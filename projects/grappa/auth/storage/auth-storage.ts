import { Eventually } from '../eventually';

/**
 * A place for text, shaped like `localStorage`. Each method may also be asynchronous.
 *
 * @remarks
 * Only one tab spends a refresh token. It holds a Web Lock until five seconds after the refresh, so that the others
 * see the new session. A page on plain HTTP has no Web Locks. There a tab whose refresh is refused waits 2 s for
 * another tab's session.
 *
 * @example
 * const storage: AuthStorage = { getItem: vault.read, setItem: vault.write, removeItem: vault.erase };
 */
export interface AuthStorage {
  getItem(key: string): Eventually<string | null | undefined>;
  setItem(key: string, text: string): unknown;
  removeItem(key: string): unknown;
}
