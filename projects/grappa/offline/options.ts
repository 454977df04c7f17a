import { inject, InjectionToken, Type } from '@angular/core';
import { fail } from 'ngx-grappa/internal';

declare const ngDevMode: boolean;

/**
 * What `provideOffline` takes.
 *
 * @example
 * const options: OfflineOptions = { user: () => inject(Account).id(), version: 2 };
 */
export interface OfflineOptions {
  /**
   * Names the person, the same from one sign-in to the next, and also with no network. It may use `inject()`. While it
   * gives nobody, nothing is read from the store or put into it.
   */
  user: () => string | number | null | undefined;
  /** The clients that have a `Queued` member, so that their writes can be sent after a reload. */
  clients?: readonly Type<object>[];
  /** Stored reads are dropped when this changes. Writes never are. */
  version?: string | number;
}

export const OFFLINE = /* @__PURE__ */ new InjectionToken<OfflineOptions>('Grappa offline options');

export function injectOptions(feature: string): OfflineOptions {
  return (
    inject(OFFLINE, { optional: true }) ??
    fail('setup', `${feature} needs provideOffline().`, ngDevMode && 'Add it to the providers of the app.')
  );
}
