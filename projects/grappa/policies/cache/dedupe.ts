import { defineFeature, Feature } from 'ngx-grappa';
import { isShareable } from '../reach';
import { Cached } from './cached';
import { readStep } from './endpoint-steps';
import { ANY_WRITE } from './tags';

/**
 * Shares identical GET and HEAD requests while they are under way, and keeps nothing. A read never joins one from before
 * a write.
 *
 * @example
 * @RestClient('/api') @Dedupe()
 * class Users {}
 */
export function Dedupe(): Feature {
  return defineFeature({
    kind: Dedupe,
    setup: (site) =>
      isShareable(site, 'Dedupe') && !site.placeOf(Cached)
        ? readStep(site, { tags: [ANY_WRITE], ttl: 0, grace: 0 })
        : undefined,
  });
}
