import { Schema } from '../model/schema';
import { Fields } from '../read/node';

/** A text, a number or a flag that a sample needs. */
export interface Wanted {
  /** That of its property. */
  readonly name: string;
  /** What the record around it is called. */
  readonly owner: string;
  readonly variant: number;
  readonly kind: Schema['kind'];
  /** The keywords of its schema. */
  readonly facts: Fields;
  readonly example: unknown;
}

/** Gives some values, the best first. The sampler takes the first that the schema allows. */
export type Invent = (wanted: Wanted) => unknown[];
