import { Schema } from '../../model/schema';
import { Node } from '../../read/node';
import { Composition } from './composition';

/** The schemas that describe the same value as the one being read: those that have it in an `allOf` or a `oneOf`. */
export type Enclosing = readonly Node[];

/** What the reader of one kind of schema needs for the schemas inside it. */
export interface Reading {
  readonly composition: Composition;
  /** Each property of a response counts as required. */
  readonly requiresResults: boolean;
  /** The schemas are written for checks at run time too. */
  readonly checksValues: boolean;
  inner(node: Node): Schema;
  /** As `inner`, but by name if it is large. That also ends a cycle. */
  borrowed(node: Node): Schema;
}
