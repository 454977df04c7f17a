import type { ɵActionDescription as ActionDescription } from 'ngx-grappa/fake';
import { Operation } from '../model/api';
import { Schema } from '../model/schema';
import { kebabCase } from '../name/words';
import { Fields } from '../read/node';
import { namesIn } from '../resources/paths';
import { factOf, fieldsOf, unlessEmpty } from '../resources/records';
import { Resource } from '../resources/resource';
import { Sampler } from '../sample/sampler';

/**
 * The items that a resource starts with, and at least one. The document's examples of the list come first.
 *
 * @param keepsKeys the fake does not number the keys, so no two samples may have the same.
 */
export function samplesOf(resource: Resource, count: number, keepsKeys: boolean, sampler: Sampler): object[] {
  const { item, key, isSingle, actions, shape } = resource;
  const list = actions.find(({ role }) => role === (isSingle ? 'read' : 'list'));
  const examples = [valueAt(list?.member.operation.result.reply.content?.example, list?.gives ?? [])].flat();
  const name = namesIn(shape).at(-1);
  const wanted = isSingle ? 1 : Math.max(count, 1);
  const samples = new Map<unknown, object>();
  // An enum may have fewer keys than are wanted.
  for (let variant = 0; samples.size < wanted && variant < 2 * wanted + 10; variant++) {
    const made = (sampler.sample(item, examples[variant], { variant, name }).value ?? {}) as Fields;
    const sample = key && keepsKeys ? withKeyForUrl(made, resource, sampler) : made;
    const own = key && keepsKeys ? (valueAt(sample, key.path) ?? variant) : variant;
    if (!samples.has(own)) samples.set(own, sample);
  }
  return [...samples.values()];
}

/** The key of the sample of the item's type, which `mockOrder()` gives. */
export function sampleKeyOf({ item, key }: Resource, sampler: Sampler): unknown {
  return valueAt(sampler.sample(item).value, key!.path) ?? null;
}

/** Samples of the failures that the fake gives by itself, where a text in them has to have some format. */
export function failuresOf({ responses }: Operation, sampler: Sampler): ActionDescription['failures'] {
  const samples = [400, 404, 409, 422].flatMap((status) => {
    const schema = responses.get(`${status}`) ?? responses.get('4xx') ?? responses.get('default');
    return schema && requiresFormat(schema, 2) ? [[status, sampler.sample(schema).value]] : [];
  });
  return unlessEmpty(Object.fromEntries(samples));
}

function requiresFormat(record: Schema, levels: number): boolean {
  return fieldsOf(record)
    .filter(({ isRequired }) => isRequired)
    .some(({ schema }) => {
      const isFormal = /^(date|uu|ur[il]|email)/.test(`${factOf(schema, 'format')}`) || !!factOf(schema, 'pattern');
      return isFormal || (levels > 1 && requiresFormat(schema, levels - 1));
    });
}

/** `Wireless networks` becomes `wireless-networks`. */
function withKeyForUrl(sample: Fields, { key, variable }: Resource, sampler: Sampler): Fields {
  const own = valueAt(sample, key!.path);
  const slug = variable && typeof own === 'string' && /[\s/]/.test(own) ? kebabCase(own) : undefined;
  const withSlug = (record: unknown, [name, ...rest]: readonly string[]): unknown =>
    name === undefined ? slug : { ...(record as Fields), [name]: withSlug((record as Fields)[name], rest) };
  return slug && sampler.allows(key!.schema, slug) ? (withSlug(sample, key!.path) as Fields) : sample;
}

function valueAt(value: unknown, path: readonly string[]): unknown {
  return path.reduce((inner, name) => (inner as Fields | null | undefined)?.[name], value);
}
