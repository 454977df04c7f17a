import { propertiesOf } from '../model/inspect';
import { Schema } from '../model/schema';
import { Member } from '../name/member';
import { stemOf } from '../name/words';
import { jsonOf, placeOf, placeOfSame, recordIn, sharesFields, wrappedIn } from './envelopes';
import { fieldAt, fieldLike, fieldsOf, isRecord, itemsIn, kindsOf, plainName, wordsIn, wordsOfName } from './records';
import { Action, Resource, Role } from './resource';

type Items = Pick<Resource, 'item' | 'key'>;

const ON_ITEM: Record<string, Role | undefined> = {
  GET: 'read',
  PUT: 'replace',
  PATCH: 'change',
  POST: 'change',
  DELETE: 'remove',
};

/** What an operation on the path of an item, or of a single object, does. */
export function actionOnItem(member: Member, items: Items): Action | undefined {
  const { method, body } = member.operation;
  const role = ON_ITEM[method];
  const response = jsonOf(member.operation);
  const key = items.key?.path ?? [];
  const gives = placeOf(items.item, key, response);
  if (role === 'read') {
    const found = gives && (gives.length ? fieldAt(response!, gives)!.schema : response!);
    return found && isRecord(found) && (!key.length || fieldAt(found, key)) ? { role, member, gives } : undefined;
  }
  if (role === 'remove') return { role, member, gives };
  const isJsonPatch = method === 'PATCH' && !!body && !!itemsIn(body.schema);
  if (isJsonPatch) return { role: 'change', member, gives };
  const write = role && writeOf(role, member, items);
  return method === 'POST' && !(write && writesFields(write, items)) ? undefined : write;
}

/** What a POST or a PUT on the path of a list does. */
export function actionOnList(member: Member, items: Items): Action | undefined {
  const { method, body } = member.operation;
  if (method === 'POST') return writeOf('create', member, items);
  const fields = body ? propertiesOf(body.schema) : [];
  const namesItsItem = fields.some(({ name, onlyIn }) => name === items.key?.path[0] && onlyIn !== 'response');
  return method === 'PUT' && namesItsItem ? writeOf('replace', member, items) : undefined;
}

/** Whether a write is about these items, by what it takes or gives. */
export function writesFields({ member: { operation }, takes }: Action, { item, key }: Items): boolean {
  const { body } = operation;
  return (
    !!takes || !!placeOfSame(item, jsonOf(operation)) || (!!body && sharesFields(body.schema, item, key?.path ?? []))
  );
}

/** A write below the path of an item, such as `POST /tickets/{id}/close`, whose `verb` is `close`. */
export function actOf(member: Member, verb: string, { item }: Items): Action {
  const { method, body } = member.operation;
  const gives = placeOfSame(item, jsonOf(member.operation));
  const part = fieldLike(item, verb);
  const into =
    part && body && isRecord(part.schema) && sharesFields(body.schema, part.schema, []) ? part.name : undefined;
  const counts = method === 'POST' ? counterFor(verb, item) : undefined;
  // The body of `POST /posts/{id}/comments` is a comment, though a post has a `text` too.
  const isAboutOther = !gives && (/[^su]s$/.test(verb) || !!recordIn(member.operation));
  const ignoresBody = (body && into === undefined && isAboutOther) || undefined;
  return { role: 'act', member, gives, into, ignoresBody, sets: effectOf(verb, item, method === 'DELETE'), counts };
}

function writeOf(role: Role, member: Member, { item, key }: Items): Action | undefined {
  const { body } = member.operation;
  if (body && (body.format === 'raw' || !isRecord(body.schema))) return undefined;
  const path = key?.path ?? [];
  const gives = placeOf(item, path, jsonOf(member.operation));
  return { role, member, takes: body && wrappedIn(body.schema, item, path), gives };
}

/** `votes`, `voteCount` or `likes_count`. */
function counterFor(verb: string, item: Schema): string | undefined {
  const isCounter = (name: string): boolean => stemOf(plainName(name).replace(/count$/, '')) === stemOf(verb);
  return fieldsOf(item).find(({ name, schema }) => isCounter(name) && kindsOf(schema).has('number'))?.name;
}

/** `close` gives `{ status: 'closed' }`, and `unarchive` gives `{ isArchived: false }`. */
function effectOf(verb: string, item: Schema, isUndone: boolean): Action['sets'] {
  const word = plainName(verb);
  const undone = word.replace(/^(un|de)/, '');
  const sets = fieldsOf(item).flatMap(({ name, schema }): [string, unknown][] => {
    const flag = wordsOfName(name)
      .filter((part) => part !== 'is')
      .join('');
    if (kindsOf(schema).has('boolean')) {
      if (isStateAfter(word, flag)) return [[name, !isUndone]];
      return isStateAfter(undone, flag) ? [[name, false]] : [];
    }
    const verbs = isUndone ? [] : [word, word.replace(/^re/, '')];
    const [state] = verbs.flatMap((one) => wordsIn(schema).filter((value) => isStateAfter(one, plainName(value))));
    return state ? [[name, state]] : [];
  });
  return sets.length ? Object.fromEntries(sets) : undefined;
}

function isStateAfter(verb: string, state: string): boolean {
  const forms = [verb, `${verb}d`, `${verb}ed`, `${verb}${verb.at(-1)}ed`, verb.replace(/y$/, 'ied')];
  return [...forms, verb.replace(/ate$/, 'e'), verb.replace(/ay$/, 'aid')].includes(state);
}
