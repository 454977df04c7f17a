import { HttpClient } from '@angular/common/http';
import { inject, Injectable, InjectionToken, NgZone, OnDestroy, PLATFORM_ID } from '@angular/core';
import {
  ACTIVITY,
  CACHES,
  ConnectedCache,
  Invalidation,
  USER_SCOPE,
  EntryReader,
  InspectedCache,
  privateOf,
  quietTimer,
  UserChange,
  Users,
  WriteInfo,
} from 'ngx-grappa/internal';
import { Subject, Subscription } from 'rxjs';
import { Entry } from './entry';
import { RestCacheOptions } from './options';
import { Scope } from './scope';
import { ANY_WRITE, urlTag } from './tags';
import { UnusedEntries } from './unused-entries';
import { Watcher, Write } from './watcher/watcher';

export const OPTIONS = /* @__PURE__ */ new InjectionToken<RestCacheOptions>('RestCache options', {
  factory: () => ({}),
});

/** The entries of one cache, and the rules by which they end. */
@Injectable({ providedIn: 'root' })
export class Store implements ConnectedCache, InspectedCache, OnDestroy {
  readonly entries = new Map<string, Entry>();
  /** Emits the tags that other tabs should invalidate. */
  readonly forOtherTabs = new Subject<readonly string[]>();
  readonly invalidations = new Subject<Invalidation>();
  /** The ids of the endpoints that have ever had an answer. */
  readonly answered = new Set<string>();
  readonly watcher = inject(Watcher);
  readonly scope: Scope | undefined;
  /** The answers that came with a server-rendered page may be out of date. */
  hasChanged = false;

  private readonly activity = inject(ACTIVITY);
  private readonly zone = inject(NgZone);
  private readonly inBrowser = inject(PLATFORM_ID, { optional: true }) === 'browser';
  private readonly unused: UnusedEntries;
  private readonly life = new Subscription();
  private hasWrittenInScope = false;

  constructor() {
    const { scope: own, maxEntries = 500, maxBytes = 50_000_000 } = inject(OPTIONS);
    const user = inject(USER_SCOPE, { optional: true });
    const scope = user ? (): unknown => [user(), own?.()] : own;
    this.scope = scope && new Scope(scope, (former) => this.onScopeChange(former));
    this.unused = new UnusedEntries({ maxEntries, maxBytes }, this.inBrowser ? this.zone : undefined, (entry) => {
      this.hasChanged ||= this.inBrowser;
      this.remove(entry);
    });
    this.watchOwnClient();
    this.life.add(this.watcher.writes.subscribe((write) => this.onWrite(write)));
    this.life.add(this.watcher.foundPersonal.subscribe((origin) => this.onPersonal(origin)));
    this.life.add(inject(Users).changes.subscribe((change) => this.onSignIn(change)));

    const all = inject(CACHES).add(this);
    this.life.add(() => all.delete(this));
  }

  ngOnDestroy(): void {
    this.life.unsubscribe();
    this.unused.stop();
  }

  /** Needs an injection context. */
  watchOwnClient(): void {
    const http = inject(HttpClient, { optional: true });
    if (http) this.watcher.watch(http);
  }

  /** Finds or makes an entry. Call `file` when it has what it needs. */
  open(key: string, create: () => Entry): Entry {
    const known = this.entries.get(key);
    // An expired response still serves its own revalidation.
    this.unused.sweep(known?.live ? undefined : known);
    if (!this.entries.has(key)) this.entries.set(key, create());
    return this.entries.get(key)!;
  }

  /** Puts an entry where it belongs, after its use or its content has changed. */
  file(entry: Entry): void {
    if (this.entries.get(entry.key) !== entry) return;
    if (this.activity.observed) this.activity.next({ kind: 'queries' });
    this.unused.delete(entry);
    if (entry.isInUse) return;
    const isWorthKeeping = !this.isPersonal(entry) && entry.answers.some((answer) => entry.isForLaterCallers(answer));
    if (isWorthKeeping) this.unused.add(entry);
    else this.remove(entry);
  }

  /** An entry that has gone since a call met it comes back for the reader. */
  addReader(met: Entry, reader: EntryReader): Subscription {
    const entry = this.open(met.key, () => met);
    entry.readers.add(reader);
    this.file(entry);
    return new Subscription(() => {
      entry.removeReader(reader);
      this.file(entry);
    });
  }

  /** The interceptors may tell the server who is asking, and no scope tells the cache. */
  isPersonal({ owner, target }: Entry): boolean {
    return !owner.scope && !!target && this.watcher.personalOrigins.has(target.origin);
  }

  /** Outdates the entries with any of these tags, and reloads their readers. */
  invalidate(tags: readonly string[], cause: string, write?: WriteInfo, keepsOld = false): void {
    this.invalidations.next({ tags, keepsOld });
    this.outdate(this.withTags(tags), cause, write);
    if (tags.length) this.forOtherTabs.next(tags);
  }

  /** The key holds the scope, the headers and the body, so other tabs hear only of the path. */
  invalidateEntry(entry: Entry, cause: string): void {
    const tags = [urlTag(entry.about.url)];
    this.invalidations.next({ tags, keepsOld: false });
    this.outdate([entry], cause);
    this.forOtherTabs.next(tags);
  }

  /** The write in that tab may have been a sign-in, and the tabs share their cookies. */
  invalidateFromOtherTab(tags: readonly string[]): void {
    const entries = this.withTags(tags);
    for (const entry of entries) if (!entry.isNamed && entry.targets.some((one) => one.sendsCookies)) entry.end();
    this.outdate(entries, 'another tab');
  }

  /** Forgets the answers of these entries, also for their readers. */
  forget(isMeant: (entry: Entry) => boolean): void {
    for (const entry of [...this.entries.values()].filter(isMeant)) {
      entry.forget();
      this.file(entry);
    }
  }

  private withTags(tags: readonly string[]): Entry[] {
    const wanted = [ANY_WRITE, ...tags];
    return [...this.entries.values()].filter((entry) => wanted.some((tag) => entry.tags.has(tag)));
  }

  private outdate(entries: readonly Entry[], cause: string, write?: WriteInfo): void {
    this.hasChanged = true;
    for (const entry of entries) {
      entry.outdate(cause);
      this.file(entry);
    }
    for (const entry of entries) entry.reloadReaders(write);
  }

  private onWrite(write: Write): void {
    const { origin, path, sendsCookies } = write.target;
    this.hasChanged ||= this.inBrowser;
    this.hasWrittenInScope = true;
    this.invalidations.next({ tags: [urlTag(write.original.url)], keepsOld: write.original.method !== 'DELETE' });
    for (const entry of [...this.entries.values()]) {
      const targets = entry.targets.filter((target) => target.origin === origin);
      const isOwnUrl = targets.some((target) => target.path === path);
      // A sign-in is a write. A hand-written method may have used a response that no request of its own has brought.
      const mayBeSignIn = !entry.isNamed && (entry.target ? targets.some((one) => one.sendsCookies) : sendsCookies);
      if (isOwnUrl) entry.outdate(write.name);
      if (mayBeSignIn || entry.tags.has(ANY_WRITE)) entry.end();
      else if (!isOwnUrl) continue;
      this.file(entry);

      // `Live` and `Without(Live)` decide what their own writes reload.
      if (entry.live && write.record && privateOf(write.record).mentions(entry.live.kind)) continue;
      if (entry.live && mayBeSignIn) entry.reloadReadersSoon(write, (ms, fn) => quietTimer(this.zone, ms, fn));
      else if (isOwnUrl) entry.reloadReaders(write);
    }
  }

  private onPersonal(origin: string): void {
    for (const entry of [...this.entries.values()]) {
      if (entry.owner.scope || (entry.target && entry.target.origin !== origin)) continue;
      entry.endAnswers();
      this.file(entry);
    }
  }

  /** A hand-written method may call any API, so its entries belong to all sign-ins. */
  private onSignIn({ api, former }: UserChange): void {
    if (api) this.forget(({ owner, target }) => !target || (!!former && owner.user === former));
  }

  /**
   * An app learns of a new user from a response, and only then changes its scope. So an entry of the former scope may
   * be the new user's if it is in use, if there was a write such as a sign-in, or if nobody was named.
   */
  private onScopeChange(former: string): void {
    const areAllInDoubt = this.hasWrittenInScope || !former;
    this.hasWrittenInScope = false;
    this.forget((entry) => entry.owner.scope === former && (areAllInDoubt || entry.isInUse));
  }

  private remove(entry: Entry): void {
    this.entries.delete(entry.key);
    entry.forget();
  }
}
