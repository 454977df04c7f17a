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
import { filter, fromEvent, Observable, ReplaySubject, takeUntil } from 'rxjs';
import { AuthOptions } from './options';
import { SessionState } from './session/session-state';
import { Persistence } from './storage/persistence';

/** What the parts of one `provideAuth` share. */
export interface Context {
  readonly options: AuthOptions;
  readonly state: SessionState;
  readonly zone: NgZone;
  /** Emits when the injector is destroyed. */
  readonly ended: Observable<void>;
  /** Present when tabs share the session. */
  readonly lockName?: string;
  /** What relative URLs are resolved against. */
  readonly pageUrl: () => string;
  /** Stands for the current sign-in. It is `''` while there is none. */
  readonly signIn: () => string;
  /** Runs user code in the injection context. */
  readonly run: <T>(fn: () => T) => T;
  readonly report: (error: unknown) => void;
}

export function createContext(options: AuthOptions, key: string): Context {
  const injector = inject(Injector);
  const errors = inject(ErrorHandler, { optional: true });
  const page = inject(DOCUMENT, { optional: true });
  const ended = new ReplaySubject<void>(1);
  inject(DestroyRef).onDestroy(() => ended.next());

  // Newer versions of Node have a localStorage too, which all users would share.
  const inBrowser = inject(PLATFORM_ID, { optional: true }) === 'browser';
  const { storage = 'memory' } = options;
  const custom = typeof storage === 'function' ? storage() : typeof storage === 'object' && storage;
  const open = custom
    ? () => custom
    : inBrowser && storage !== 'memory' && (() => (storage === 'local' ? localStorage : sessionStorage));
  const state = new SessionState(open ? new Persistence(open, key) : undefined);

  const shared = inBrowser && storage === 'local';
  if (shared) {
    fromEvent<StorageEvent>(window, 'storage')
      .pipe(
        filter((event) => (event.key ?? key) === key),
        takeUntil(ended),
      )
      .subscribe(() => state.sync());
  }
  return {
    options,
    state,
    ended,
    zone: inject(NgZone),
    lockName: shared ? key : undefined,
    pageUrl: () => (/^https?:/.test(page?.location?.href ?? '') ? page!.location.href : 'http://page.invalid/'),
    signIn: () => state.record?.id ?? '',
    run: (fn) => untracked(() => runInInjectionContext(injector, fn)),
    report: (error) => errors?.handleError(error),
  };
}
