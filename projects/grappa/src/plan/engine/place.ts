import { Feature } from '../../contract/feature';
import { Level } from '../../contract/levels';
import { RestOptions } from '../../contract/options';

/** One place that gives options and features to an endpoint. */
export interface Place {
  readonly level: Level;
  readonly owner: object;
  readonly options: RestOptions;
  readonly features: readonly Feature[];
}
