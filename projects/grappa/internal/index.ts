// `ngx-grappa/internal` is private: the entry points share it, and any release may change it.
export { ACTIVITY, type Activity, type CallStep } from './activity';
export { Ambient } from './ambient';
export {
  addInterceptor,
  backendOf,
  chainInjectorsOf,
  createFetchBackend,
  decorateBackend,
  fetchOf,
  handOver,
  injectTransferOptions,
  isStockBackend,
  isXhrBackend,
  Place,
  refuseOverride,
  withBackend,
  withOwnBackend,
} from './angular-internals';
export {
  type CachedEndpoint,
  DECLARED,
  DECLARED_ENDPOINT,
  type DeclaredCall,
  declaredCallOf,
  type DeclaredEndpoint,
  declaredEndpointOf,
} from './cache-contract/declared-call';
export { EndpointMethods, endpointsNamedBy } from './cache-contract/endpoint-methods';
export {
  CACHES,
  type ForcedState,
  type InspectedCache,
  type InspectedEntry,
  type InspectedOutbox,
  type InspectedQuery,
  type InspectedWrite,
  OUTBOX,
  QUERIES,
} from './cache-contract/inspected';
export type {
  AnswerInfo,
  CacheControl,
  CacheListener,
  EntryInfo,
  EntryReader,
  WriteInfo,
} from './cache-contract/messages';
export { asObserved } from './cache-contract/observed';
export {
  type AnswerStorage,
  type ConnectedCache,
  type Invalidation,
  IS_PROBE,
  USER_SCOPE,
} from './cache-contract/storage';
export { check } from './check-option';
export { fail, labelled } from './fail';
export { CLAIM, claimEndpoints } from './hooks/claim';
export {
  AFTER_CONSTRUCTION,
  AROUND_CALLS,
  type AroundCalls,
  CONVERTS_BODY,
  INJECTED_AROUND_CALLS,
  IS_MOCK,
  PARSES_BODY,
  UNWRAPS_BODY,
} from './hooks/keys';
export { Layer } from './hooks/layer';
export { type RequestWatcher, WATCHER_SLOT, type WatcherSlot } from './hooks/watcher-slot';
export { BrowserCache, pastAllCaches } from './http/browser-cache';
export { contentTypeOf, decoderFor, readBytes, readText } from './http/content-type';
export { copyContext } from './http/copy-context';
export { headerValues, PAGING_HEADERS } from './http/header-values';
export {
  isAtOriginOf,
  isGone,
  isHeaderName,
  isHeaderText,
  isOriginList,
  isSafe,
  queryOfLink,
} from './http/http-syntax';
export { retryAfterOf } from './http/retry-after';
export { secretPattern } from './http/secret-pattern';
export { addedParameters, quotesSecret, removeTransferred, transferredBy } from './http/transferred';
export { injectWriteOrder, RepeatableWrite } from './http/write-order';
export { Hydration } from './hydration';
export { callAs, type Caller, currentCaller, type LoadListener } from './record/caller';
export type { EndpointFacts } from './record/endpoint-facts';
export { type Backlog, privateOf, type PrivateRecord } from './record/private-record';
export { RecordField } from './record/record-field';
export { NOTES, notesOf, type RequestNotes, SENT_CALL, type Stream, type StreamFormat } from './record/request-notes';
export { ɵMAX_DELAY as MAX_DELAY } from 'ngx-grappa/errors';
export { quietTimer, tick } from './time';
export { type UserChange, Users, type UserSource } from './users';
export { copy, isPlainRecord, shallowCopy } from './values/copy';
export { isCold, isPromise, settle } from './values/eventual';
export { idOf, keyOf } from './values/key-of';
export { isDestroyed, whenDestroyed } from './when-destroyed';
