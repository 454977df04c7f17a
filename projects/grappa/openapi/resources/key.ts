import { Parameter } from '../model/api';
import { Schema } from '../model/schema';
import { stemOf } from '../name/words';
import { namesIn } from './paths';
import { fieldAt, fieldLike, fieldsOf, kindsOf, wordsOfName } from './records';
import { Key, nounsOf } from './resource';

// A document does not say which property an item's URL has, so this goes by the conventions of frameworks.

export const ID_NAMES = ['id', 'pk', 'uuid', 'uid', 'guid'];

/** A variable such as `{slug}` or `{hash}` says that the URL has something else than the id. */
const OTHER_THAN_ID = ['slug', 'name', 'key', 'code', 'hash', 'number', 'label', 'email', 'username', 'sha', 'iid'];

const SYNONYMS = new Map([
  ['index', 'number'],
  ['username', 'login'],
]);

/** The properties that identify an item: `id`, `metadata.id`, and `orderId` in a list of orders. */
export function idsOf(item: Schema, shape: string): Key[] {
  const nouns = nounsOf({ shape, item });
  const ownIds = fieldsOf(item).filter(({ name }) => {
    const words = wordsOfName(name);
    return words.length > 1 && ID_NAMES.includes(words.pop()!) && nouns.includes(stemOf(words.join('')));
  });
  const plain = ID_NAMES.flatMap((name) => fieldLike(item, name) ?? []);
  // Beside an `id`, a `commentId` names another comment.
  const paths = (plain.length ? plain : ownIds).map(({ name }) => [name]);
  return [...paths, ...ID_NAMES.map((name) => ['metadata', name])].flatMap((path) => keyAt(item, path) ?? []);
}

export function keyAt(item: Schema, path: readonly string[]): Key | undefined {
  const schema = fieldAt(item, path)?.schema;
  const kinds = schema && kindsOf(schema);
  return kinds?.has('number') || kinds?.has('string') ? { path, schema: schema! } : undefined;
}

/** Finds the property of an item that `variable` stands for, in the list of that shape. */
export function keyOf(item: Schema, variable: Parameter, shape: string): Key | undefined {
  const words = wordsOfName(variable.name);
  const last = words.at(-1)!;
  const fitting = (path: readonly string[] | undefined): Key[] => {
    const key = path && keyAt(item, path);
    return key && takesSameValues(key, variable) ? [key] : [];
  };
  const named = (name: string | undefined): Key[] => {
    const field = name === undefined ? undefined : fieldLike(item, name);
    return fitting(field && [field.name]);
  };
  // `blockLabel` may be `block_label` or `label`.
  const spelled = words.flatMap((_, index) => named(words.slice(index).join('')));
  const [exact] = [...named(last === 'index' ? 'number' : undefined), ...spelled, ...named(SYNONYMS.get(last))];
  const [id] = idsOf(item, shape).flatMap(({ path }) => fitting(path));
  const byName = resourceNameOf(item, shape);
  // An `agent_id` beside the `id` of an agent is rarely its own.
  if (exact) return ID_NAMES.includes(last) && exact.path[0] !== last && id?.path[0] === 'id' ? id : exact;
  if (byName) return byName;

  const [inMetadata] = fitting(['metadata', last]);
  const saysName = /\bname\b/i.test(variable.docs?.text ?? '') && !ID_NAMES.includes(last);
  if (inMetadata || saysName) return inMetadata ?? named('name')[0] ?? id;
  if (OTHER_THAN_ID.includes(last)) return undefined;
  // `{org}` or `{tag}`, in an item that has no id.
  const isNoun = nounsOf({ shape, item }).includes(stemOf(variable.name));
  return id ?? (isNoun ? ['slug', 'key', 'name'].flatMap(named)[0] : undefined);
}

export function resourceNameOf(item: Schema, shape: string): Key | undefined {
  const name = fieldAt(item, ['name']);
  const text = name?.docs?.text ?? '';
  const isOne = text.includes(`${namesIn(shape).at(-1)}/{`) || /resource name/i.test(text);
  return isOne && kindsOf(name!.schema).has('string')
    ? { path: ['name'], schema: name!.schema, isResourceName: true }
    : undefined;
}

/** A path variable that is typed as text may well hold a number, but not the other way round. */
function takesSameValues(key: Key, variable: Parameter): boolean {
  const [own, wanted] = [kindsOf(key.schema), kindsOf(variable.schema)];
  return own.has('number') || wanted.has('string') || !wanted.has('number');
}
