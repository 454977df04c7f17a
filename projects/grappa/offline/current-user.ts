import {
  DestroyRef,
  effect,
  inject,
  Injectable,
  Injector,
  PLATFORM_ID,
  runInInjectionContext,
  untracked,
} from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { fail, Users } from 'ngx-grappa/internal';
import { Subject } from 'rxjs';
import { injectOptions } from './options';

declare const ngDevMode: boolean;

/** Follows the app's `user`. Nobody is `''`, as always in a server render. */
@Injectable({ providedIn: 'root' })
export class CurrentUser {
  readonly changes = new Subject<{ readonly user: string; readonly former: string }>();
  /** Emits when another tab names this one's user again, after somebody else. The tabs may share a cookie. */
  readonly returns = new Subject<void>();
  private readonly ask = injectOptions('Outbox').user;
  private readonly injector = inject(Injector);
  private readonly life = inject(DestroyRef);
  private readonly users = inject(Users);
  private readonly inBrowser = inject(PLATFORM_ID) === 'browser';
  private known = '';
  private wasReplaced = false;

  /** Needs an injection context. */
  follow(): void {
    effect(() => this.read());
    // A function that reads no signal is asked whenever the library has another sign of a change.
    this.users.changes.pipe(takeUntilDestroyed()).subscribe(() => this.now());
  }

  now(): string {
    return untracked(() => this.read());
  }

  /** Another tab has named this user. */
  hear(user: string): void {
    const isOwn = user === this.now();
    if (isOwn && this.wasReplaced) this.returns.next();
    this.wasReplaced = !isOwn;
  }

  private read(): string {
    const { running } = this.users;
    if (!this.inBrowser || running.current || this.life.destroyed) return this.known;
    const value = running.with('scope', () => runInInjectionContext(this.injector, this.ask)) ?? '';
    if (typeof value !== 'string' && typeof value !== 'number') {
      fail('setup', "provideOffline's user gave no text or number.", ngDevMode && "Give the user's id, or null.");
    }
    const [former, user] = [this.known, `${value}`];
    this.known = user;
    this.wasReplaced &&= user === former;
    if (user !== former) untracked(() => this.changes.next({ user, former }));
    return user;
  }
}
