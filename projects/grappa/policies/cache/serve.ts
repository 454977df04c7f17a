import { HttpResponse } from '@angular/common/http';
import { failureOf } from 'ngx-grappa';
import { EntryInfo, EntryReader, tick } from 'ngx-grappa/internal';
import {
  catchError,
  concatWith,
  defer,
  EMPTY,
  filter,
  identity,
  NEVER,
  Observable,
  of,
  Subscription,
  takeUntil,
  tap,
  throwError,
} from 'rxjs';
import { isTimeout } from '../deadline';
import { Answer, Entry, JoinableRequest } from './entry';
import { Earlier, Read } from './read';
import { SharedRequest } from './shared-request';
import { Store } from './store';
import { Events } from './watcher/after-write';

/** What stands in for a `ttl` of 0 or without end, when a request hangs. */
const USUAL_PATIENCE = 5000;

/** What one read finds in the cache. */
export class Lookup implements EntryInfo {
  readonly key: string;
  readonly id: number;
  readonly kept: Answer | undefined;
  readonly age: number;
  /** Its resource wants only to catch up with the entry. */
  readonly isFollowing: boolean;
  private readonly foundAt = tick();

  constructor(
    private readonly store: Store,
    readonly entry: Entry,
    private readonly read: Read,
  ) {
    this.key = entry.key;
    this.isFollowing = !read.asksServer && !!read.listener?.follows(entry.key);
    if (store.isPersonal(entry)) entry.endAnswers();
    this.id = entry.id;
    const latest = entry.latest(read.endpoint);
    this.kept = latest && this.mayHave(latest) ? latest : undefined;
    this.age = this.kept ? entry.ageOf(this.kept) : Infinity;
  }

  get isLive(): boolean {
    return !!this.read.settings.live;
  }

  get asksServer(): boolean {
    return this.read.asksServer;
  }

  get isFresh(): boolean {
    return this.age < this.read.settings.ttl;
  }

  get patience(): number {
    const { ttl, keep } = this.read.settings;
    if (keep === undefined) return Infinity;
    return ttl > 0 && ttl < Infinity ? ttl : USUAL_PATIENCE;
  }

  watch(reader: EntryReader): Subscription {
    const watching = this.store.addReader(this.entry, reader);
    if (this.entry.outdatedAt > this.foundAt) reader.onOutdated(undefined);
    return watching;
  }

  private mayHave(answer: Answer): boolean {
    const { entry, read } = this;
    if (read.control?.readsLatest) return !answer.failure;
    if (!this.isFollowing) return entry.isForLaterCallers(answer) && (entry.isInUse || Date.now() < entry.expiresAt);
    // A token refresh may mend a 401.
    const isFinal = failureOf(answer.failure)?.status !== 401;
    return answer.version > entry.outdatedAt && (!!answer.given || answer.entryId !== undefined) && isFinal;
  }
}

/** Answers a read from its entry, from a request that is under way, or from a new one. */
export function serve(store: Store, read: Read): Events {
  const { settings, listener, control } = read;
  const asksServer = read.asksServer && !control?.sendsNothing;
  const entry = open(store, read);
  if (read.old && !entry.answers.length) entry.restore(read.old);
  const lookup = new Lookup(store, entry, read);
  const { kept, age } = lookup;
  listener?.onEntry(lookup);
  const isHeld = control?.holds(lookup);

  const isEnough = lookup.isFresh || lookup.isFollowing || control?.acceptsStale;
  const isShownFirst = !!kept?.response && age < settings.ttl + settings.grace;
  if (!isHeld && (!kept || asksServer || !(isEnough || isShownFirst))) return ask(store, read, lookup.patience);

  if (kept && entry.live && !control?.sendsNothing) entry.use();
  store.file(entry);
  read.report?.(kept?.response && kept.response === read.old ? 'stored' : 'hit');
  if (isHeld) return NEVER;
  tell(read, kept!);
  if (!isEnough) return staleThenFresh(kept!.response!, read.track(defer(() => ask(store, read, lookup.patience))));
  if (kept!.given) return read.emitGiven!(kept!.given, entry.answer?.response);
  return kept!.response ? of(kept!.response) : throwError(() => kept!.failure);
}

function open(store: Store, read: Read): Entry {
  const { keep = 0, live, ttl } = read.settings;
  const entry = store.open(read.key, read.createEntry);
  read.addTags(entry.tags);
  entry.keep = Math.max(entry.keep, keep);
  if (live) entry.live ??= { kind: live, ttl };
  return entry;
}

/** Joins the request that is under way, or sends one. */
function ask(store: Store, read: Read, patience: number): Events {
  const entry = open(store, read);
  const { request } = entry;
  const send = (earlier?: Earlier): Events => {
    const own = open(store, read);
    own.request = new SharedRequest(store, own, read, earlier);
    store.file(own);
    return eventsFor(read, own.request);
  };
  // A request with an older token may be refused.
  const isAlike = request?.isShared && request.read.token === read.token && !store.isPersonal(entry);
  if (!isAlike || read.asksServer || Date.now() - request.time >= patience) return send();

  read.report?.('shared');
  // An interceptor that waits may yet change the request. Its answer is then for its sender alone.
  const joined = eventsFor(read, request).pipe(
    takeUntil(request.unshared),
    concatWith(defer(() => (request.isShared ? EMPTY : send()))),
  );
  return withOwnPolicies(joined, read, request.read, () => ask(store, read, patience), send);
}

/** A caller that joins a request keeps its own `Timeout` and `Retry`, whatever the sender of the request has. */
function withOwnPolicies(
  joined: Events,
  { policies }: Read,
  { policies: ofSender }: Read,
  askAgain: () => Events,
  send: (earlier: Earlier) => Events,
): Events {
  if (!policies) return joined;
  const { attemptLimit, isRetried } = policies;
  const hasOwnLimit = attemptLimit !== ofSender!.attemptLimit;
  return joined.pipe(
    // The sender's time limit is not this caller's.
    catchError((error: unknown) => (hasOwnLimit && isTimeout(error) ? askAgain() : throwError(() => error))),
    hasOwnLimit && attemptLimit ? attemptLimit : identity,
    catchError((error: unknown) => {
      const hadNoRetry = !ofSender!.isRetried || (hasOwnLimit && isTimeout(error));
      if (!isRetried || !hadNoRetry) throw error;
      return send({ failure: error });
    }),
  );
}

function eventsFor(read: Read, request: JoinableRequest): Events {
  const report = (): unknown => request.answer && tell(read, request.answer);
  return request.events.pipe(tap({ next: report, error: report }));
}

function tell({ key, listener, control, secrets, onAnswer }: Read, answer: Answer): void {
  for (const secret of answer.secrets ?? []) secrets?.add(secret);
  onAnswer?.(answer);
  listener?.onEntryAnswer(key, answer);
  control?.onAnswer?.(answer);
}

function staleThenFresh(response: HttpResponse<unknown>, revalidation: Events): Events {
  const fresh = revalidation.pipe(
    filter((event) => event instanceof HttpResponse && event !== response),
    // The caller has its value, and the next call tries again.
    catchError(() => EMPTY),
  );
  return new Observable((subscriber) => {
    subscriber.next(response);
    // Callers that take only the first value would never let the entry be renewed, so then the cache finishes alone.
    // That such a caller has left shows only once its subscribe() has returned.
    void Promise.resolve().then(() => (subscriber.closed ? fresh.subscribe() : fresh.subscribe(subscriber)));
  });
}
