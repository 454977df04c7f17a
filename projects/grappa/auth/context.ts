import { DOCUMENT } from '@angular/common';
import {
  DestroyRef,
  ErrorHandler,
  inject,
  Injector,
  NgZone,
  PLATFORM_ID,
  runInInjectionContext,
  untracked,
} from '@angular/core';
import { whenDestroyed } from 'ngx-grappa/internal';
import { Observable } from 'rxjs';
import { AuthOptions } from './options';
import { SessionState } from './session/session-state';
import { AuthStorage } from './storage/auth-storage';
import { Persistence } from './storage/persistence';

/** What the parts of one `provideAuth` share. */
export interface Context {
  readonly options: AuthOptions;
  readonly session: SessionState;
  readonly zone: NgZone;
  /** Emits when the injector is destroyed. */
  readonly ended: Observable<void>;
  /** Present when tabs share the session. */
  readonly lockName?: string;
  /** What relative URLs are resolved against. */
  readonly pageUrl: () => string;
  /** Runs user code in the injection context. */
  readonly run: <T>(fn: () => T) => T;
  /** The same, in the caller's reactive context. */
  readonly runTracked: <T>(fn: () => T) => T;
  readonly report: (error: unknown) => void;
}

export function createContext(options: AuthOptions, key: string): Context {
  const injector = inject(Injector);
  const errors = inject(ErrorHandler, { optional: true });
  const page = inject(DOCUMENT, { optional: true });
  const ended = whenDestroyed(inject(DestroyRef));

  // Newer versions of Node have a localStorage too, which all users would share.
  const inBrowser = inject(PLATFORM_ID, { optional: true }) === 'browser';
  const { storage = 'memory' } = options;
  const open = openerOf(storage, inBrowser);
  const session = new SessionState(open && new Persistence(open, key));

  const shared = inBrowser && storage === 'local';
  if (shared) {
    const follow = (event: StorageEvent): void => {
      if ((event.key ?? key) === key) session.sync();
    };
    addEventListener('storage', follow);
    ended.subscribe(() => removeEventListener('storage', follow));
  }
  return {
    options,
    session,
    ended,
    zone: inject(NgZone),
    lockName: shared ? key : undefined,
    pageUrl: () => (/^https?:/.test(page?.location?.href ?? '') ? page!.location.href : 'http://page.invalid/'),
    run: (fn) => untracked(() => runInInjectionContext(injector, fn)),
    runTracked: (fn) => runInInjectionContext(injector, fn),
    report: (error) => errors?.handleError(error),
  };
}

/** Gives nothing for a session that lives in memory. */
function openerOf(storage: NonNullable<AuthOptions['storage']>, inBrowser: boolean): (() => AuthStorage) | undefined {
  if (typeof storage !== 'string') {
    const custom = typeof storage === 'function' ? storage() : storage;
    return custom && (() => custom);
  }
  if (!inBrowser || storage === 'memory') return undefined;
  return () => (storage === 'local' ? localStorage : sessionStorage);
}
