import { Eventually } from '../eventually';

/**
 * A place for text, shaped like `localStorage`. Each method may also be asynchronous.
 *
 * @example
 * const storage: AuthStorage = { getItem: vault.read, setItem: vault.write, removeItem: vault.erase };
 */
export interface AuthStorage {
  getItem(key: string): Eventually<string | null | undefined>;
  setItem(key: string, text: string): unknown;
  removeItem(key: string): unknown;
}
