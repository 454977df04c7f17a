import { computed, Signal, signal, untracked } from '@angular/core';
import { fail } from 'ngx-grappa/internal';
import { AsyncSubject, filter, lastValueFrom, Subject } from 'rxjs';
import { Soon } from '../eventually';
import { newId } from '../new-id';
import { isSession, SessionRecord } from '../storage/format';
import { Persistence } from '../storage/persistence';
import { AuthSession, Session } from './auth-session';

declare const ngDevMode: boolean;

type Given = Parameters<AuthSession['set']>[0];

/** The longest that a refresh comes before the expiry. A short-lived token gets a tenth of its life. */
const MAX_LEEWAY = 30_000;

export class SessionState extends AuthSession {
  /** When the access token is to be refreshed. */
  dueAt = Infinity;
  readonly changed = new Subject<void>();
  /** Emits, at once if it can, when the stored session has been read. */
  readonly loaded = new AsyncSubject<void>();
  private isLoaded = false;
  private readonly current = signal<SessionRecord | null>(null);

  readonly value: Signal<Session | null> = computed(() => this.current()?.session ?? null);
  readonly ready: Promise<void> = lastValueFrom(this.loaded);

  constructor(private readonly persistence?: Persistence) {
    super();
    if (!persistence) this.markLoaded();
    // A sign-in or sign-out that came first wins over a slow store.
    persistence
      ?.changes()
      .pipe(filter(() => !this.isLoaded))
      .subscribe({ next: (record) => this.accept(record), complete: () => this.markLoaded() });
  }

  /** Go on after this to see the stored session. */
  get whenLoaded(): Soon<void> {
    return this.isLoaded ? undefined : this.loaded;
  }

  /** Untracked, so that a call made in an effect does not subscribe it to the session. */
  get record(): SessionRecord | null {
    return untracked(this.current);
  }

  set(session: Given): void {
    this.store({
      id: newId(),
      serial: 0,
      session: toSession(session, 'AuthSession.set'),
    });
  }

  clear(): void {
    this.store(null);
  }

  /** Takes the result of a refresh, which belongs to the same sign-in. */
  renew(given: Given): void {
    const { id = '', serial = 0, session: last } = this.record ?? {};
    const session = toSession(given, "provideAuth's refresh");
    const refreshToken = session.refreshToken || last?.refreshToken;
    this.store({ id, serial: serial + 1, session: refreshToken ? { ...session, refreshToken } : session });
  }

  /** Counts the current session as part of an earlier sign-in. */
  rename(id: string): void {
    this.store({ ...this.record!, id });
  }

  /** Follows what another tab has stored. */
  sync(): void {
    this.persistence?.changes().subscribe((record) => {
      this.accept(record);
      this.changed.next();
    });
  }

  private store(record: SessionRecord | null): void {
    this.persistence?.save(record);
    this.accept(record);
    // A token that is already old when it comes from a refresh shows a wrong clock. Only the server can judge it then.
    if (record?.serial && this.dueAt <= Date.now()) this.dueAt = Infinity;
    this.changed.next();
    this.markLoaded();
  }

  private accept(record: SessionRecord | null): void {
    const expiresAt = record?.session.expiresAt ?? Infinity;
    this.dueAt = expiresAt - Math.min(MAX_LEEWAY, Math.max(0, expiresAt - Date.now()) / 10);
    untracked(() => this.current.set(record));
  }

  private markLoaded(): void {
    this.isLoaded = true;
    this.loaded.next();
    this.loaded.complete();
  }
}

function toSession(given: Given, source: string): Session {
  const session = given?.expiresAt instanceof Date ? { ...given, expiresAt: given.expiresAt.getTime() } : { ...given };
  if (isSession(session)) return session;
  return fail(
    'argument',
    `${source}: this is no session.`,
    ngDevMode && 'Give { accessToken, refreshToken?, expiresAt? }, with tokens as text and the time in milliseconds.',
  );
}
