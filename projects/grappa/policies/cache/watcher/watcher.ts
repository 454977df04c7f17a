import {
  HttpClient,
  HttpContextToken,
  HttpEvent,
  HttpHeaders,
  HttpInterceptorFn,
  HttpRequest,
  HttpResponse,
  HttpXsrfTokenExtractor,
} from '@angular/common/http';
import { inject, Injectable, Injector } from '@angular/core';
import { CallRecord, recordOf } from 'ngx-grappa';
import {
  addInterceptor,
  Ambient,
  BrowserCache,
  copyContext,
  currentCaller,
  isSafe,
  Place,
  RecordField,
  RequestWatcher,
  WATCHER_SLOT,
  WriteInfo,
} from 'ngx-grappa/internal';
import { Subject, tap } from 'rxjs';
import { afterWrite, changesData, CONFLICTS, describeWrite } from './after-write';
import { changesTo } from './changes';
import { injectPage, Target, targetOf } from './target';

/** One request on its way through the app's interceptors. */
export interface Passage {
  readonly original: HttpRequest<unknown>;
  /** Absent for a plain HttpClient request. */
  readonly record?: CallRecord;
  readonly isRead: boolean;
  readonly traces: readonly Trace[];
  /** Known once it has passed them. It never is if one of them answers, or makes a new request. */
  target?: Target;
  isChanged?: boolean;
  responseHeaders?: HttpHeaders;
}

/** Collects the requests that an answer comes from. */
export interface Trace {
  readonly passages: Passage[];
  /** One of them has passed the interceptors. */
  onPassed?: () => void;
}

/** Where those of its requests went that have passed the interceptors. */
export function targetsOf({ passages }: Trace): Target[] {
  return passages.map(({ target }) => target).filter((target) => !!target);
}

export interface Write extends WriteInfo {
  readonly target: Target;
  /** As it was before the interceptors, if it is a declared call's. */
  readonly original: HttpRequest<unknown>;
  readonly record: CallRecord | undefined;
}

const PASSAGE = /* @__PURE__ */ new HttpContextToken<Passage | undefined>(() => undefined);

/** Stands around the app's interceptors. It tells the caches of each write, and of what the interceptors change. */
@Injectable({ providedIn: 'root' })
export class Watcher implements RequestWatcher {
  readonly writes = new Subject<Write>();
  /** The origins whose requests the interceptors change, with what they have changed first. */
  readonly personalOrigins = new Map<string, readonly string[]>();
  readonly foundPersonal = new Subject<string>();
  /** A hand-written method may send anything at any time, so its trace gets all requests while it is here. */
  readonly methodTraces = new Set<Trace>();
  /** Set while a cached method runs. What it sends is a read, whatever the HTTP method. */
  readonly inCachedMethod = new Ambient<true>();
  readonly callTraces = new RecordField<Trace>();

  private readonly page = injectPage();
  private readonly injector = inject(Injector);
  private readonly browser = inject(BrowserCache);
  private readonly isWatched = new WeakMap<HttpClient, boolean>();
  private readonly seen = new WeakSet<HttpRequest<unknown>>();

  constructor() {
    inject(WATCHER_SLOT).watcher = this;
  }

  /** A client without interceptors, such as a test's stand-in, needs no watching. */
  watch(http: HttpClient): boolean {
    if (!this.isWatched.has(http)) {
      addInterceptor(http, this.beforeInterceptors, Place.First);
      this.isWatched.set(http, addInterceptor(http, this.afterInterceptors, Place.Watcher));
    }
    return this.isWatched.get(http)!;
  }

  targetOf(request: HttpRequest<unknown>): Target {
    return targetOf(request, this.page);
  }

  /** This is earlier than the first interceptor, as the app's subclass of HttpClient may change a request too. */
  beforeAttempt(request: HttpRequest<unknown>, http: HttpClient): void {
    if (this.watch(http)) request.context.set(PASSAGE, this.begin(request, !changesData(request), recordOf(request)));
  }

  afterEarlyWrite(request: HttpRequest<unknown>): void {
    if (changesData(request)) this.report(describeWrite(request), request, recordOf(request));
  }

  private readonly beforeInterceptors: HttpInterceptorFn = (given, next) => {
    const isTraced = this.methodTraces.size > 0;
    const request = isTraced ? this.browser.revalidate(given, inject(HttpClient)) : given;
    const isSearch = !isSafe(request.method) && currentCaller()?.kind === 'resource';
    if (request.context.has(PASSAGE) || !(isTraced || isSearch)) return next(request);
    const context = copyContext(request.context).set(PASSAGE, this.begin(request, isSearch));
    return next(request.clone({ context }));
  };

  readonly afterInterceptors: HttpInterceptorFn = (request, next) => {
    const passage = request.context.has(PASSAGE) ? request.context.get(PASSAGE) : undefined;
    if (passage) this.compare(passage, request);
    const isRead = isSafe(request.method) || request.method === 'JSONP' || passage?.isRead;
    if (isRead && !passage?.traces.length) return next(request);
    if (isRead) return next(request).pipe(tap((event) => noteResponse(passage!, event)));

    // The mock shows each request again.
    if (this.seen.has(request)) return next(request);
    this.seen.add(request);
    const events = next(request);
    this.seen.delete(request);
    // A sign-out may answer with a 401.
    return afterWrite(request, events, (write) => this.report(write, request, passage?.record, passage?.original), [
      ...CONFLICTS,
      401,
    ]);
  };

  private report(
    write: WriteInfo,
    request: HttpRequest<unknown>,
    record: CallRecord | undefined,
    original = request,
  ): void {
    this.writes.next(Object.assign(write, { target: this.targetOf(request), record, original }));
  }

  private begin(original: HttpRequest<unknown>, isRead: boolean, record?: CallRecord): Passage {
    const own = record && this.callTraces.get(record);
    const traces = own ? [own, ...this.methodTraces] : [...this.methodTraces];
    const passage = { original, record, traces, isRead: isRead || !!this.inCachedMethod.current };
    for (const { passages } of traces) passages.push(passage);
    return passage;
  }

  private compare(passage: Passage, request: HttpRequest<unknown>): void {
    const { original, isRead, traces } = passage;
    const xsrfToken = (): string | null | undefined => this.injector.get(HttpXsrfTokenExtractor, null)?.getToken();
    const changes = changesTo(original, request, isRead, xsrfToken);
    if (traces.length) passage.target = this.targetOf(request);
    if (changes.length) {
      passage.isChanged = true;
      const { origin } = this.targetOf(original);
      if (!this.personalOrigins.has(origin)) {
        this.personalOrigins.set(origin, changes);
        this.foundPersonal.next(origin);
      }
    }
    for (const trace of traces) trace.onPassed?.();
  }
}

function noteResponse(passage: Passage, event: HttpEvent<unknown>): void {
  if (event instanceof HttpResponse) passage.responseHeaders = event.headers;
}
