import { HttpResponse } from '@angular/common/http';
import {
  AnswerStorage,
  CacheControl,
  CachedEndpoint,
  CacheListener,
  CallStep,
  EndpointFacts,
} from 'ngx-grappa/internal';
import type { Entry, Given } from './entry';
import { Answer } from './entry';
import { Settings } from './options';
import { Events } from './watcher/after-write';
import { Trace } from './watcher/watcher';

/** How a request failed that a read had joined. It counts as the first attempt of that read's own request. */
export interface Earlier {
  readonly failure: unknown;
}

/** One subscription at the cache: to a declared call, or to the result of a hand-written method. */
export interface Read {
  readonly key: string;
  readonly settings: Settings;
  /** It takes no kept answer, and joins no request that is already under way. */
  readonly asksServer: boolean;
  /** The request does not forbid keeping its answer. */
  readonly mayKeep: boolean;
  readonly listener: CacheListener | undefined;
  readonly createEntry: () => Entry;
  readonly addTags: (tags: Set<string>) => void;
  /**
   * Makes the request, and has the watcher add it to the trace.
   *
   * @param isRenewal the entry has had an answer.
   */
  readonly send: (trace: Trace, isRenewal: boolean, earlier?: Earlier) => Events;
  /** An operator for the request that follows an old answer. */
  readonly track: (events: Events) => Events;

  // Only a declared call has these.
  readonly endpoint?: CachedEndpoint;
  /** `readsLatest` is for `RestCache.set`, which changes what the readers show even if no later caller may get that. */
  readonly control?: CacheControl & { readonly readsLatest?: boolean };
  readonly storage?: AnswerStorage;
  /** What that has from before the page was loaded. */
  readonly old?: HttpResponse<unknown>;
  readonly token?: string;
  readonly secrets?: Set<string>;
  /** Its own `Timeout` and `Retry`, which also hold when it joins another read. */
  readonly policies?: Pick<EndpointFacts, 'attemptLimit'> & { readonly isRetried: boolean };
  /** For the devtools: it has been served without a request of its own. */
  readonly report?: (how: CallStep) => void;
  readonly onAnswer?: (answer: Answer) => void;
  /** The request has an `If-` header of the app's own, so a 304 is for the app. */
  readonly isConditional?: () => boolean;
  /** Ends the call with a value of `RestCache.set`. */
  readonly emitGiven?: (given: Given, like: HttpResponse<unknown> | undefined) => Events;
}
