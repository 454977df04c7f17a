import { HttpEvent, HttpResponse } from '@angular/common/http';
import { failureOf } from 'ngx-grappa';
import { headerValues, isGone, tick } from 'ngx-grappa/internal';
import { catchError, defer, finalize, map, of, ReplaySubject, share, Subject, tap } from 'rxjs';
import { Answer, Entry, JoinableRequest } from './entry';
import { Earlier, Read } from './read';
import { Store } from './store';
import { Events } from './watcher/after-write';
import { Passage, targetsOf } from './watcher/watcher';

declare const ngDevMode: boolean;

/** The origins that a development build has warned of, for each store. */
const warned = /* @__PURE__ */ new WeakMap<Store, Set<string>>();

/** A request that equal reads may join, and whose answer its entry keeps. */
export class SharedRequest implements JoinableRequest {
  readonly time = Date.now();
  readonly passages: Passage[] = [];
  readonly events: Events;
  readonly unshared = new Subject<void>();
  isShared = true;
  answer?: Answer;
  private readonly askedAt = tick();
  private readonly entryId: number;

  constructor(
    private readonly store: Store,
    private readonly entry: Entry,
    readonly read: Read,
    earlier?: Earlier,
  ) {
    this.entryId = entry.id;
    const kept = entry.answer && entry.isForLaterCallers(entry.answer) ? entry.answer.response : undefined;
    // A browser turns a 304 into the response that it has kept, but a mock or a proxy may pass one on.
    const isUnchanged = (outcome: unknown): boolean =>
      !!kept && failureOf(outcome)?.status === 304 && !read.isConditional?.();

    this.events = defer(() => read.send(this, !!entry.answer, earlier)).pipe(
      catchError((failure: unknown) => {
        if (isUnchanged(failure)) return of(kept!);
        this.receive({ failure });
        this.end(isGone(failureOf(failure)?.status));
        throw failure;
      }),
      map((event): HttpEvent<unknown> => {
        if (!(event instanceof HttpResponse)) return event;
        const response = isUnchanged(event) ? kept! : event;
        this.receive({ response });
        // A hand-written method may emit again, and its last value counts.
        if (entry.target) this.end(true);
        return response;
      }),
      tap({ complete: () => this.end(true) }),
      finalize(() => this.end(false)),
      share({
        connector: () => new ReplaySubject(1),
        // `firstValueFrom` leaves between a method's value and its end. A request without an answer is aborted at once.
        resetOnRefCountZero: () => (this.answer && entry.request === this ? Promise.resolve() : of(null)),
      }),
    );
  }

  onPassed(): void {
    // An interceptor that has waited may have taken the next user's token.
    this.store.scope?.check();
    if (this.isPersonal()) this.unshare();
  }

  private receive({ response, failure }: Pick<Answer, 'response' | 'failure'>): void {
    const { entry, passages, askedAt } = this;
    this.store.scope?.check();
    if (this.isPersonal() || (!entry.owner.scope && passages.some(({ target }) => !target))) this.unshare();
    const isKept = !!response && this.read.mayKeep && isStorable(response, this.listed('Cache-Control', response));
    const entryId = this.isShared ? this.entryId : undefined;
    const [arrivedAt, time, { secrets }] = [tick(), Date.now(), this.read];
    this.answer = { response, failure, secrets, version: askedAt, askedAt, arrivedAt, time, entryId, isKept };
  }

  /** Runs before the callers hear of the outcome, as they may call again at once. */
  private end(takesAnswer: boolean): void {
    const { store, entry, answer, read } = this;
    // A write, a newer request or another user has come between.
    if (entry.request !== this) return;
    entry.request = undefined;
    entry.sentTo = targetsOf(this);
    if (takesAnswer && answer && read.settings.keep !== undefined) {
      const isNews = answer.response ? !!entry.live : !entry.answer?.failure;
      entry.answer = answer;
      entry.given.clear();
      entry.use();
      if (read.endpoint) store.answered.add(read.endpoint.id);
      if (!answer.response || this.variesByUser(answer.response)) entry.endAnswers();
      if (answer.response && entry.isForLaterCallers(answer)) {
        read.storage?.keep(answer as Required<Answer>, entry.tags);
      } else if (answer.response) read.storage?.drop();
      if (isNews && this.isShared) entry.tellOfAnswer(answer);
    }
    store.file(entry);
  }

  private isPersonal(): boolean {
    const { store, entry, passages } = this;
    if (entry.owner.scope || !store.watcher.personalOrigins.size) return false;
    const origins = passages.map(({ original }) => store.watcher.targetOf(original).origin);
    const origin = origins.find((one) => store.watcher.personalOrigins.has(one));
    if (ngDevMode && origin !== undefined && !store.scope) warnOfInterceptor(store, origin, entry.about.endpoint);
    return origin !== undefined;
  }

  private unshare(): void {
    this.isShared = false;
    this.unshared.next();
  }

  private variesByUser(response: HttpResponse<unknown>): boolean {
    const names = this.listed('Vary', response);
    const isByCookie = names.includes('cookie') && this.entry.targets.some(({ sendsCookies }) => sendsCookies);
    return names.includes('*') || (isByCookie && !this.entry.isNamed);
  }

  /** The items of a header, in the response and in those that it was made from. */
  private listed(name: string, { headers }: HttpResponse<unknown>): string[] {
    const all = [headers, ...this.passages.map(({ responseHeaders }) => responseHeaders)];
    return `${all.map((one) => one && headerValues(one, name))}`.toLowerCase().match(/[^\s,]+/g) ?? [];
  }
}

/** A 202 only says that the result is not there yet. */
function isStorable({ ok, status }: HttpResponse<unknown>, cacheControl: readonly string[]): boolean {
  return ok && status !== 202 && !cacheControl.includes('no-store');
}

function warnOfInterceptor(store: Store, origin: string, label: string): void {
  const origins = warned.get(store) ?? new Set();
  if (origins.has(origin)) return;
  warned.set(store, origins.add(origin));
  console.warn(
    `${label}: an interceptor changes ${store.watcher.personalOrigins.get(origin)!.join(', ')}, so the cache cannot ` +
      `tell whose answers it gets from ${origin}, and keeps and shares none. Add a scope that changes whenever that ` +
      'does: provideRestCache({ scope: () => inject(Account).id() }).',
  );
}
