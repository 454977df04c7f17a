import { Documents } from '../read/documents';
import { Schemas } from './schemas/schemas';

/** What reading any part of an operation needs. */
export interface Context {
  readonly documents: Documents;
  readonly schemas: Schemas;
}
