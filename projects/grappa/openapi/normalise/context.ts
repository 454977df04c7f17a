import { Parameter } from '../model/api';
import { Documents } from '../read/documents';
import { Node } from '../read/node';
import { MergePatches } from './merge-patch';
import { Schemas } from './schemas/schemas';

/** What reading any part of an operation needs. */
export interface Context {
  readonly documents: Documents;
  readonly schemas: Schemas;
  readonly patches: MergePatches;
  /** Those that have been read. Many operations refer to the same one. */
  readonly parameters: Map<Node, Parameter>;
}
