import { defineFeature, Feature } from 'ngx-grappa';
import { isRead } from '../reach';
import { Cached } from './cached';
import { readStep } from './read-step';
import { sharedRead } from './shared-read';
import { ANY_WRITE } from './tags';

/**
 * Shares identical GET and HEAD requests while they are under way, and keeps nothing. `Cached` does this too.
 *
 * @example
 * @RestClient('/api') @Dedupe()
 * class Users {}
 */
export function Dedupe(): Feature {
  return defineFeature({
    kind: Dedupe,
    setup: (site) =>
      isRead(site) && !site.placeOf(Cached) ? readStep(site, [ANY_WRITE], undefined, sharedRead, false) : undefined,
  });
}
