import type { ɵActionDescription as ActionDescription } from 'ngx-grappa/fake';
import { Parameter } from '../model/api';
import { Schema } from '../model/schema';
import { Member } from '../name/member';
import { stemOf } from '../name/words';
import { namesIn } from './paths';

export type Role = ActionDescription['role'];

/** What one operation does to a resource. */
export interface Action extends Pick<
  ActionDescription,
  'role' | 'takes' | 'gives' | 'into' | 'ignoresBody' | 'sets' | 'counts'
> {
  readonly member: Member;
  /** The shape of the parent's path, if the operation lists or adds the items of one parent. */
  readonly under?: string;
}

export interface Key {
  readonly path: readonly string[];
  readonly schema: Schema;
  /** Google's resource names: the key `7` of `/v1/users/{user}/views` is `users/{user}/views/7` in the item. */
  readonly isResourceName?: boolean;
}

/** A list of items, or one object, that a fake can remember. */
export interface Resource {
  /** The path of the list or the object, as the document spells it. */
  readonly route: string;
  readonly shape: string;
  /** The variables of that path. */
  readonly parents: readonly Parameter[];
  readonly item: Schema;
  readonly key?: Key;
  /** The variable that picks an item. It is absent where items have no path of their own. */
  readonly variable?: Parameter;
  readonly isSingle?: boolean;
  readonly actions: Action[];
}

const TYPE_ENDING = /(Dto|DTO|Response|Resource|Model|Entity|Read|Out|Public|Details?|Schema)+$/;

/** What an item may be called, the best name first. `/part/categories` gives `category` and `partcategory`. */
export function nounsOf({ shape, item }: Pick<Resource, 'shape' | 'item'>): string[] {
  const segments = namesIn(shape);
  const type = item.kind === 'reference' ? item.to.hint.replace(/.*\./, '').replace(TYPE_ENDING, '') : '';
  return [segments.at(-1) ?? '', type, segments.slice(-2).join('')].map(stemOf).filter(Boolean);
}
