import type { ɵActionDescription as ActionDescription } from 'ngx-grappa/fake';
import { Schema } from '../model/schema';
import { stemOf } from '../name/words';
import { Sent } from './query-parameters';
import { fieldAt, fieldLike, fieldsOf, isRecord, itemsIn, kindsOf, plainName, unlessEmpty, wordsIn } from './records';

const SEARCH = /^(q|query|search|keywords?|term|(search|query)(text|term|query|string))$/;
const SORT = /^(sort|sorts|sorting|ordering|(sort|order)(by|field|column)(field)?)$/;
const DIRECTION = /^(order|dir|direction|(sort|order)(by)?(order|dir|direction))$/;
const UP_OR_DOWN = /^(asc|desc)(ending)?$/i;

/** What the parameters of a list do to its items. `sent` are those that do not page. */
export function listQueryOf(sent: readonly Sent[], item: Schema): ActionDescription['query'] {
  const like = (pattern: RegExp): Sent[] =>
    sent.filter(({ name, schema }) => pattern.test(plainName(name)) && kindsOf(single(schema)).has('string'));
  const saysDirection = ({ schema }: Sent): boolean => wordsIn(schema).some((word) => UP_OR_DOWN.test(word));
  const search = like(SEARCH);
  const named = like(SORT).filter((one) => !saysDirection(one));
  const isFilter = ({ name }: Sent): boolean => !!fieldLike(item, name);
  const direction = [...like(DIRECTION), ...like(SORT)].find(
    (one) => saysDirection(one) || (named.length && !named.includes(one) && !isFilter(one)),
  );
  // Alone, as in PostgREST, `order` names the property.
  const sort = named.length ? named : like(/^order$/).filter((one) => one !== direction && !isFilter(one));

  const aliases = sort.flatMap(({ schema }) => wordsIn(single(schema))).flatMap((word) => aliasOf(word, item));
  const sortsBy = sent.flatMap(({ name }) => {
    const field = fieldLike(item, /^(?:order|sort)\[(.+)\]$/.exec(name)?.[1] ?? '?');
    return field ? [[name, field.name]] : [];
  });
  const filters = sent
    .filter((one) => ![...search, ...sort, direction].includes(one))
    .flatMap((one) => {
      const path = filterOf(one, item);
      return path ? { ...one, path } : [];
    });
  const any = filters.flatMap(({ name, schema, path }) => {
    const own = wordsIn(fieldAt(item, path)?.schema ?? item);
    const words = wordsIn(single(schema)).filter((word) => /^(all|any|\*)$/i.test(word) && !own.includes(word));
    return words.length ? [[name, words]] : [];
  });
  return unlessEmpty({
    filters: unlessEmpty(Object.fromEntries(filters.map(({ name, path }) => [name, path]))),
    any: unlessEmpty(Object.fromEntries(any)),
    search: unlessEmpty(search.map(({ name }) => name)),
    sort: unlessEmpty(sort.map(({ name }) => name)),
    direction: direction?.name,
    aliases: unlessEmpty(Object.fromEntries(aliases)),
    sortsBy: unlessEmpty(Object.fromEntries(sortsBy)),
  });
}

function single(schema: Schema): Schema {
  return itemsIn(schema) ?? schema;
}

/** `created` and `CREATED_AT` both stand for `createdAt`. */
function aliasOf(word: string, item: Schema): [string, string][] {
  const name = word.replace(/^[-+]|[-_.:, ](asc|desc)$/gi, '');
  const paths = [name, `${name}at`].flatMap((one) => [[fieldLike(item, one)?.name], ['metadata', one]]);
  const path = paths.find((one) => fieldAt(item, one as string[]))?.join('.');
  return path && path !== name ? [[name, path]] : [];
}

/** Where an item has what the parameter names: `status`, `filter[status]`, `statuses`, `owner.id` or `ownerId`. */
function filterOf({ name: given, schema }: Sent, item: Schema): string[] | undefined {
  const name = given.replace(/^filters?[[.]|(__in|__exact|_eq|\[eq\]|\.equals|\.in)$/g, '');
  const wanted = kindsOf(single(schema));
  const fits = (own: Schema): boolean => {
    const kinds = kindsOf(single(own));
    // A URL has only text, so some documents type a number or a flag as text.
    const scalars = ['string', 'number', 'boolean'].filter((kind) => kinds.has(kind));
    return scalars.some((kind) => wanted.has(kind) || wanted.has('string'));
  };
  const places = fieldsOf(item).flatMap(({ name: outer, schema: own }) => {
    if (!isRecord(single(own))) {
      return { path: [outer], own, names: [outer, `${outer}id`, outer.replace(/[_-]?ids?$/i, '')] };
    }
    return fieldsOf(single(own)).map((inner) => {
      const standsForIt = ['name', 'login', 'username', 'slug', 'id'].includes(inner.name);
      return {
        path: [outer, inner.name],
        own: inner.schema,
        names: [`${outer}.${inner.name}`, standsForIt ? outer : ''],
      };
    });
  });
  const fitting = places.filter(({ own }) => fits(own));
  const exact = fitting.find(({ names }) => plainName(names[0]) === plainName(name));
  const near = fitting.filter(({ names }) => names.some((one) => one && stemOf(one) === stemOf(name)));
  const isSameKind = ({ own }: { own: Schema }): boolean => [...kindsOf(single(own))].some((kind) => wanted.has(kind));
  return (exact ?? near.find(isSameKind))?.path;
}
