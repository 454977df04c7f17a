import { Feature } from './feature';
import { RestOptions } from './options';

export type Level = 'app' | 'client' | 'endpoint' | 'call';

/** One place that gives options and features to an endpoint. */
export interface Place {
  readonly level: Level;
  readonly owner: object;
  readonly options: RestOptions;
  readonly features: readonly Feature[];
}
