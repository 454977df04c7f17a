import type { ɵActionDescription as ActionDescription } from 'ngx-grappa/fake';
import { Operation } from '../model/api';
import { Property, Schema } from '../model/schema';
import { queryOf, Sent } from './query-parameters';
import { factOf, fieldLike, fieldsOf, isRecord, kindsOf, plainName, unlessEmpty, wordsIn } from './records';

type Paging = NonNullable<ActionDescription['paging']>;
type Fact = NonNullable<Paging['facts']>[number];

// The names are those that frameworks give, in lower case and without separators.

const PARAMETERS = {
  offset: 'offset skip skipcount start startindex',
  page: 'page pageindex pagenumber pagenum pageno current',
  size: 'limit size pagesize perpage itemsperpage take top maxresults maxresultcount maxpagesize count',
  token: 'pagetoken cursor nexttoken nextcursor continuationtoken',
  after: 'after startingafter afterid',
};

/** What may stand before a name, as in `page[offset]`, `pagination.limit`, `@odata.count` or `hydra:totalItems`. */
const GROUP = /^((page|paging|pagination)[[.]|@odata\.|hydra:)/i;

const DEFAULT_SIZE = 20;

const FACTS: [fact: Fact[0], kind: string, names: string][] = [
  ['total', 'number', 'count total totalcount totalelements totalitems totalsize totalresults totalrecords itemcount'],
  ['pages', 'number', 'totalpages numpages pages pagecount lastpage'],
  ['page', 'number', 'page pageindex pagenumber number currentpage current pagenum'],
  ['size', 'number', 'size pagesize limit perpage itemsperpage'],
  ['offset', 'number', 'offset skip'],
  ['length', 'number', 'numberofelements'],
  ['isFirst', 'boolean', 'first isfirst'],
  ['isLast', 'boolean', 'last islast'],
  ['isEmpty', 'boolean', 'empty'],
  ['hasMore', 'boolean', 'hasmore hasnext hasnextpage'],
  ['nextPage', 'number', 'next nextpage'],
  ['previousPage', 'number', 'previous prev previouspage prevpage'],
  ['nextUrl', 'string', 'next nexturl nextlink nextpageurl'],
  ['previousUrl', 'string', 'previous prev previousurl prevpageurl'],
  ['nextToken', 'string', 'nextpagetoken nextcursor nexttoken cursor continuationtoken'],
];

const HEADERS: [fact: Fact[0], names: string][] = [
  ['total', 'total totalcount count paginationtotal paginationtotalcount totalitems wptotal'],
  ['pages', 'totalpages pagecount paginationpagecount wptotalpages'],
  ['page', 'page currentpage paginationcurrentpage'],
  ['size', 'perpage pagesize paginationperpage'],
  ['nextPage', 'nextpage'],
  ['previousPage', 'prevpage'],
  ['hasMore', 'hasmore'],
  ['links', 'link'],
];

/** `envelope` is absent for a bare list. */
export function pagingOf(list: Operation, item: Schema, envelope: Schema | undefined): Paging {
  const sent = queryOf(list);
  const find = (role: keyof typeof PARAMETERS): Sent | undefined =>
    PARAMETERS[role]
      .split(' ')
      .map((name) => sent.find((one) => spellingsOf(one.name).includes(name) && isForPaging(one, item)))
      .find(Boolean);
  const roles = Object.keys(PARAMETERS) as (keyof typeof PARAMETERS)[];
  const query = Object.fromEntries(roles.map((role) => [role, find(role)?.name]));
  const facts = envelope ? fieldsOf(envelope).flatMap((field) => factsIn(field, [])) : [];
  const headers = (list.result.reply.headers ?? []).flatMap((name) => {
    const found = HEADERS.find(([, names]) => names.split(' ').includes(plainName(name.replace(/^x-/i, ''))));
    return found ? [[name, found[0]]] : [];
  });

  const page = find('page');
  const numberOf = (parameter: Sent | undefined, keyword: string): number | undefined => {
    const value = parameter && factOf(parameter.schema, keyword);
    return Number.isInteger(value) ? (value as number) : undefined;
  };
  // Spring counts its pages from 0, and so does whoever calls a page's number its index.
  const fromZero = /index$/i.test(page?.name ?? '') || facts.some((fact) => fact.at(-1) === 'number');
  const firstPage = numberOf(page, 'default') ?? numberOf(page, 'minimum') ?? (fromZero ? 0 : 1);
  return {
    query: unlessEmpty(query),
    firstPage: firstPage === 1 ? undefined : firstPage,
    // Without a size of some kind, the first page would be the only one.
    defaultSize: numberOf(find('size'), 'default') ?? (page ? DEFAULT_SIZE : undefined),
    facts: unlessEmpty(facts),
    headers: unlessEmpty(Object.fromEntries(headers)),
  };
}

/** A time, a shirt's `size` and an event's `start` have the same names as a place in the list. */
function isForPaging({ name, schema, docs }: Sent, item: Schema): boolean {
  const text = `${docs?.text ?? ''} ${factOf(schema, 'format') ?? ''} ${schema.example ?? ''}`;
  const saysKey = /cursor|\bids?\b|uuid|paginat/i.test(text);
  if (!saysKey && /\b(date|time|day|timestamp)\b|\d{4}-\d\d/i.test(text)) return false;
  if (kindsOf(schema).has('number')) return true;
  if (wordsIn(schema).some((word) => !/^\d+$/.test(word)) || fieldLike(item, name)) return false;
  return saysKey || !['after', 'start'].includes(name);
}

/** `page[size]` gives `pagesize` and `size`. */
function spellingsOf(name: string): string[] {
  return [name, name.replace(GROUP, '')].map(plainName);
}

function factsIn({ name, schema }: Property, path: string[]): Fact[] {
  // Spring's `sort` has an `empty` of its own.
  if (isRecord(schema) && path.length < 2 && name !== 'sort') {
    return fieldsOf(schema).flatMap((field) => factsIn(field, [...path, name]));
  }
  const [kinds, spellings] = [kindsOf(schema), spellingsOf(name)];
  const found = FACTS.find(
    ([, kind, names]) => kinds.has(kind) && names.split(' ').some((one) => spellings.includes(one)),
  );
  return found ? [[found[0], ...path, name]] : [];
}
