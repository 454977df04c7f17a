import { HttpHandlerFn, HttpRequest, HttpResponse } from '@angular/common/http';
import { EnvironmentInjector, inject } from '@angular/core';
import {
  failureOf,
  FeatureSite,
  FeatureStep,
  GrappaError,
  recordOf,
  RequestOptions,
  REST_CALL,
  RestCall,
  Stage,
  ɵdescribeMember,
} from 'ngx-grappa';
import {
  asObserved,
  BrowserCache,
  CachedEndpoint,
  CONVERTS_BODY,
  copy,
  EndpointFacts,
  EndpointMethods,
  idOf,
  isCold,
  keyOf,
  privateOf,
  RecordField,
  UNWRAPS_BODY,
} from 'ngx-grappa/internal';
import { map, NEVER, Observable, of, switchMap, takeWhile, tap } from 'rxjs';
import { Loose } from '../options';
import { isRead } from '../reach';
import { FIRST_FAILURE } from '../retry/first-failure';
import { Answer, Entry } from './entry';
import { bodyKey, cacheModeOf, readerOf, requestKey, sortedUrl } from './key';
import { Settings } from './options';
import { Read } from './read';
import { serve } from './serve';
import { Store } from './store';
import { endpointTag, Tag, tagsOf, urlTag } from './tags';
import { Events } from './watcher/after-write';

export interface EndpointOptions extends Settings {
  readonly tags: readonly Tag[];
  /** Stands in for the URL and the body. */
  readonly key?: (...args: Loose[]) => unknown;
  /** Under `Live`: the tags by which writes find a read. */
  readonly pathTags?: (request: HttpRequest<unknown>) => readonly string[];
}

/** The endpoint as `RestCache` needs it. */
export interface StoredEndpoint extends CachedEndpoint {
  readonly store: Store;
}

/** What the cache has answered each call with. */
const answers = /* @__PURE__ */ new RecordField<Answer>();
/** Ends a call with a value, past all that converts a response. */
const shortcuts = /* @__PURE__ */ new RecordField<(value: unknown) => void>();

/** What `Cached` and `Live` do to an endpoint that reads. Needs the client's injection context. */
export function cacheSteps(site: FeatureSite, options: EndpointOptions): FeatureStep[] {
  const { client, member } = site;
  // This may be the plan of a view, and only the core can compile that of the member itself.
  inject(EndpointMethods).note(client, member, () => ɵdescribeMember(client, member)!);
  const endpoint = describe(site, options);
  const ɵfacts: EndpointFacts = { cached: endpoint };
  return [
    { stage: Stage.CachedValue, call: (call, next) => withShortcut(call, next(call)), ɵfacts },
    {
      stage: Stage.Result,
      call: (call, next) => next(call).pipe(tap({ error: (error) => dropIfRejected(call, error) })),
    },
    readStep(site, options, endpoint),
  ];
}

/** Works out the key and tags of each read, has the cache serve it, and gives the caller its own copy. */
export function readStep(site: FeatureSite, options: EndpointOptions, endpoint?: CachedEndpoint): FeatureStep {
  const [store, browser, http] = [inject(Store), inject(BrowserCache), site.ɵhttp];
  const reader = `${readerOf(site)} ${!!endpoint}`;
  // Hand-written code on a route may write through the route's own client.
  store.watchOwnClient();
  /** `restored` is there once the storage has been asked. */
  const step = (request: HttpRequest<unknown>, next: HttpHandlerFn, restored?: Pick<Read, 'old'>): Events => {
    const record = recordOf(request);
    const { caller, control, facts, storage } = privateOf(record);
    // A filter may have changed the method.
    const isDeclaredRead = endpoint && request.method === site.method && !facts.invalidates;
    if (!isRead(request) && !isDeclaredRead) return control?.sendsNothing ? NEVER : next(request);

    const { args = [], baseUrl } = request.context.get(REST_CALL) ?? {};
    const target = options.key
      ? keyOf([site.client.constructor, site.member, baseUrl, options.key(...args)])
      : `${sortedUrl(request)} ${bodyKey(request)}`;
    const owner = { scope: store.scope?.current() ?? '', user: record.user?.id ?? '' };
    const key = requestKey(request, target, reader, owner.scope);
    if (storage?.old && !restored && !store.entries.get(key)?.answers.length) {
      // The user may change meanwhile, so the key is made anew.
      return storage.old.pipe(switchMap((old) => step(request, next, { old })));
    }
    const mode = cacheModeOf(request);
    const read: Read = {
      key,
      endpoint,
      control,
      storage,
      old: restored?.old,
      policies: { attemptLimit: facts.attemptLimit, isRetried: !!facts.retries?.(request.method) },
      settings: options,
      token: record.user?.token,
      secrets: record.secrets.values,
      listener: endpoint && caller?.load,
      asksServer: record.asksServer || /no-store|no-cache|reload|max-age=0\b/i.test(mode),
      mayKeep: !/no-store/i.test(mode),
      track: site.track,
      isConditional: () => request.headers.keys().some((name) => /^if-/i.test(name)),
      createEntry: () =>
        new Entry(key, { endpoint: site.label, url: request.urlWithParams }, owner, store.watcher.targetOf(request)),
      addTags: (tags) => {
        const isNew = endpoint && !tags.has(endpoint.tag);
        const own = isNew ? [endpoint.tag, urlTag(request.url), ...(options.pathTags?.(request) ?? [])] : [];
        for (const tag of [...own, ...tagsOf(options.tags, args)]) tags.add(tag);
      },
      report: (how) => privateOf(record).report(how, request),
      onAnswer: (answer) => answers.set(record, answer),
      send: (trace, isRenewal, earlier) => {
        store.watcher.callTraces.set(record, trace);
        if (earlier) request.context.set(FIRST_FAILURE, earlier.failure);
        if (!endpoint) return next(request);
        // This cache is the one that knows of users and writes, so no other may answer in its place.
        const isPastPage = isRenewal || read.asksServer || store.hasChanged;
        return next(browser.revalidate(isPastPage ? request.clone({ transferCache: false }) : request, http));
      },
      emitGiven: ({ value, by }, like) => {
        shortcuts.get(record)?.(ownCopy(asObserved(copy(value), by, endpoint!, like)));
        return NEVER;
      },
    };
    const events = serve(store, read).pipe(map(ownCopy));
    // A Promise would wait for the last value.
    const endsAtResponse = options.grace && (site.options as RequestOptions).promise;
    return endsAtResponse ? events.pipe(takeWhile((event) => !(event instanceof HttpResponse), true)) : events;
  };
  return { stage: Stage.Cache, http: step };
}

function describe(site: FeatureSite, { keep = 0, live }: EndpointOptions): StoredEndpoint {
  const { client, member, template, options } = site;
  const store = inject(Store);
  const converters = [site.placeOf(UNWRAPS_BODY), site.placeOf(CONVERTS_BODY)].map(idOf);
  const id = keyOf([idOf(store), client.constructor, member, template, options.responseType ?? 'json', converters]);
  return {
    id,
    store,
    keep,
    view: `${id} ${idOf(client)} ${keyOf(site.ɵownOptions)}`,
    tag: endpointTag(site),
    isLive: !!live,
    injector: inject(EnvironmentInjector),
    observesResponse: (options.observe ?? 'body') !== 'body' || !!options.reportProgress,
    get hasAnswered(): boolean {
      return store.answered.has(id);
    },
  };
}

/** A value of `RestCache.set` is converted already, so it has to pass by the steps that convert a response. */
function withShortcut(call: RestCall, result: Observable<unknown>): Observable<unknown> {
  if (!isCold(result)) return result;
  return new Observable((subscriber) => {
    shortcuts.set(recordOf(call), (value) => of(value).subscribe(subscriber));
    return result.subscribe(subscriber);
  });
}

/** `Returns` and `Unwrap` judge a response after it was kept. An envelope with a status never was. */
function dropIfRejected(call: RestCall, error: unknown): void {
  const isRejected = error instanceof GrappaError && (error.code === 'validation' || error.code === 'envelope');
  const answer = answers.get(recordOf(call));
  if (answer && isRejected && failureOf(error)?.status === undefined) answer.isKept = false;
}

export function ownCopy<Event>(event: Event): Event {
  return event instanceof HttpResponse ? (event.clone({ body: copy(event.body) }) as Event) : event;
}
