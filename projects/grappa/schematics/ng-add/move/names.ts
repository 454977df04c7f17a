// What Grappa and its add-ons export, and what becomes of each name.

export const GRAPPA = '@elemental-concept/grappa';
export const JWT = `${GRAPPA}-jwt`;
export const CACHE = `${GRAPPA}-cache`;

export const CORE = 'ngx-grappa';
export const AUTH = 'ngx-grappa/auth';

/** A name comes from another module now, or it stays where it is, with a remedy if it no longer works there. */
export interface Fate {
  readonly to?: string;
  readonly remedy?: string;
}

const AS_FEATURE = 'write a feature with defineFeature(), or add a @BeforeRequest() filter';
const AS_CALL = 'read REST_CALL in an interceptor, or the site of a feature';

const GONE_FROM_GRAPPA = new Map([
  ['Registry', `What is put in the Registry no longer acts: ${AS_FEATURE}.`],
  ['UrlParser', 'UrlParser is gone: use expandTemplate().'],
  ['ClassDescriptor', `ClassDescriptor is gone: ${AS_CALL}.`],
  ['MethodDescriptor', "MethodDescriptor is gone: use RestRequest['methodDescriptor']."],
  ['FilterDescriptor', `FilterDescriptor is gone: ${AS_FEATURE}.`],
  ['CustomMetadata', 'CustomMetadata is gone: pass the data to your own feature, or use createAnnotation().'],
  ['HttpRestClient', 'HttpRestClient is gone: give an interceptor to Use().'],
  ['Initialisable', "Initialisable is gone: use Angular's Type<unknown>."],
]);

const GONE_FROM_CACHE = new Map([
  ['Cacheable', 'Cacheable no longer acts: remove it.'],
  ['CacheResponse', 'CacheResponse no longer acts: use Cached() with Persisted() of ngx-grappa/offline.'],
  ['CacheRequest', 'CacheRequest no longer queues a write: use Queued() of ngx-grappa/offline.'],
  ['CacheReplayService', 'CacheReplayService no longer sends what users have queued: send that with RestHttp.'],
]);

export function isFrom(module: string, name: string): boolean {
  return module === name || module.startsWith(`${name}/`);
}

/**
 * @param name is absent where the whole module is meant.
 * @param addOns are the other packages that are built on Grappa.
 */
export function fateOf(module: string, name: string | undefined, addOns: readonly string[]): Fate {
  if (isFrom(module, GRAPPA)) {
    const remedy = name && GONE_FROM_GRAPPA.get(name);
    return remedy ? { remedy } : { to: CORE };
  }
  if (isFrom(module, JWT)) {
    if (!name) return { remedy: `The Authenticate of grappa-jwt sends no token now: take that name from ${AUTH}.` };
    // Its session service needs nothing of Grappa's, and goes on keeping the token.
    return name === 'Authenticate' ? { to: AUTH } : {};
  }
  if (isFrom(module, CACHE)) {
    return { remedy: (name && GONE_FROM_CACHE.get(name)) || 'grappa-cache no longer acts: remove it.' };
  }
  const addOn = module.startsWith(`${GRAPPA}-`) ? module : addOns.find((one) => isFrom(module, one));
  return addOn
    ? { remedy: `${addOn} is built on Grappa, so it cannot act on your clients: move it too, or ${AS_FEATURE}.` }
    : {};
}
