import type { ɵCollectionDescription as CollectionDescription } from 'ngx-grappa/fake';
import { UsageError } from '../failure';
import { NamedApi } from '../name/name-api';
import { ApiOptions } from '../options';
import { Resource } from '../resources/resource';
import { resourcesOf } from '../resources/resources-of';
import { invent } from '../sample/realistic';
import { Sampler } from '../sample/sampler';
import { Invent } from '../sample/invent';
import { Collections } from './collections';

const MAX_SAMPLES = 100_000;

/** What each further sample adds to the sampler's budgets, in the bytes of a document. */
const SIZE_OF_SAMPLE = 2000;

export interface Remembered extends Resource {
  readonly description: CollectionDescription;
}

/** What the fake of an API is made from, by `--fake` and by `serve`. */
export interface Backend {
  /** The path of the document's server. */
  readonly base: string;
  readonly resources: readonly Remembered[];
  readonly invent: Invent;
}

export function backendOf(
  api: NamedApi,
  documentSize: number,
  { keys, samples }: Pick<ApiOptions, 'keys'> & { readonly samples: number },
): Backend {
  if (!Number.isInteger(samples) || samples < 0 || samples > MAX_SAMPLES) {
    throw new UsageError(`--samples is ${samples}. Give a whole number from 0 to ${MAX_SAMPLES}.`);
  }
  const path = (api.api.baseUrl ?? '').replace(/^([^/]*\/\/)?[^/]*/, '').replace(/\/$/, '');
  const base = path.includes('{') ? '' : path;
  const resources = resourcesOf(api, keys);
  const size = documentSize + SIZE_OF_SAMPLE * samples * resources.length;
  const collections = new Collections(api, resources, {
    base,
    samples,
    sampler: new Sampler('response', size, { invent }),
  });
  return { base, invent, resources: resources.map((one) => ({ ...one, description: collections.describe(one) })) };
}
