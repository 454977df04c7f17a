import type { ɵCollectionDescription as Description } from 'ngx-grappa/fake';
import { propertiesOf } from '../model/inspect';
import { isRequiredIn, Property, Schema } from '../model/schema';
import { Sampler } from '../sample/sampler';
import { looksLikeTime } from '../sample/times';
import { factOf, fieldAt, fieldsOf, isRecord, kindsOf, plainName, wordsIn } from './records';
import { Resource } from './resource';

type Time = NonNullable<Description['times']>[number];

const CREATED = /^(date)?(created?|creation|inserted|added|joined)(at|on|date|time|timestamp|utc|ts)*$/;
const UPDATED = /^(date)?(last)?(updated?|modified|changed)(at|on|date|time|timestamp|utc|ts)*$/;

/** The properties that a server sets to the time of a write. */
export function timesOf(item: Schema): Time[] {
  const metadata = fieldAt(item, ['metadata']);
  const inner = metadata ? fieldsOf(metadata.schema).map((field) => timeOf(field, ['metadata'])) : [];
  const all = [...fieldsOf(item).map((field) => timeOf(field, [])), ...inner].flatMap((time) => time ?? []);
  return [...new Map(all.map((time) => [`${time.path}`, time])).values()];
}

function timeOf({ name, schema }: Property, around: readonly string[]): Time | undefined {
  const [word, kinds, format] = [plainName(name), kindsOf(schema), factOf(schema, 'format')];
  const isRenewed = UPDATED.test(word) || undefined;
  if (!isRenewed && !CREATED.test(word)) return undefined;
  const path = [...around, name];
  if (kinds.has('number')) return { path, as: Number(schema.example) > 1e11 ? 'milliseconds' : 'seconds', isRenewed };
  const isTime = format === undefined ? looksLikeTime(name) && !factOf(schema, 'pattern') : /^date/.test(`${format}`);
  return kinds.has('string') && isTime ? { path, as: format === 'date' ? 'date' : 'date-time', isRenewed } : undefined;
}

/** What a new item has unless it was sent. `others` are the properties that get their values in another way. */
export function blankOf({ item, actions }: Resource, others: readonly string[], sampler: Sampler): object {
  const bodies = actions.flatMap(({ role, member: { operation }, takes }) => {
    const body = role === 'create' ? operation.body?.schema : undefined;
    return (body && takes ? propertiesOf(body).find(({ name }) => name === takes)?.schema : body) ?? [];
  });
  const sendable = new Map(bodies.flatMap(propertiesOf).map((field) => [field.name, field]));

  const recordOf = (schema: Schema, isOuter: boolean): object => {
    const entries = fieldsOf(schema).flatMap((field) => {
      const { name, schema: own } = field;
      const sent = isOuter ? sendable.get(name) : undefined;
      const defaults = [sent, field].flatMap((one) =>
        one ? [one.docs?.defaultValue, factOf(one.schema, 'default')] : [],
      );
      const isRequired = isRequiredIn(field, 'response');
      const isFree = !(isOuter && others.includes(name));
      const state = /^(status|state)$/i.test(name) ? wordsIn(own)[0] : undefined;
      const isCount = /count$|s$/i.test(name) && !/status$/i.test(name);
      const zeros = [
        isFree && (isRequired || isCount) && !/id$/i.test(name) ? 0 : undefined,
        sent && isRequired && isFree ? '' : undefined,
      ];
      const kinds = kindsOf(own);
      const empties = [kinds.has('list') ? [] : undefined, kinds.has('boolean') ? false : undefined, null];
      const value = [...defaults, ...empties, state, ...zeros].find(
        (one) => one !== undefined && sampler.allows(own, one),
      );
      if (value !== undefined) return kinds.has('unknown') && !isRequired ? [] : [[name, value]];
      return isOuter && isFree && isRequired && isRecord(own) ? [[name, recordOf(own, false)]] : [];
    });
    return Object.fromEntries(entries);
  };
  return recordOf(item, true);
}
