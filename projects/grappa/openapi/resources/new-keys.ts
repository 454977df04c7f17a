import type { ɵCollectionDescription as Description } from 'ngx-grappa/fake';
import { Schema } from '../model/schema';
import { Sampler } from '../sample/sampler';
import { idsOf, keyAt } from './key';
import { namesIn } from './paths';
import { factOf, kindsOf, plainName } from './records';
import { Key, Resource } from './resource';

type KeyShape = NonNullable<Description['keyShape']>;
type Numbers = Pick<Description, 'keyShape' | 'keepsKeys' | 'unique'>;

const UUID = { prefix: '00000000-0000-4000-8000-', digits: 12 };

/** How new items get their key, and each other property that identifies them. */
export function numberingOf(resource: Resource, sampler: Sampler): Numbers {
  const { item, key, variable, shape } = resource;
  const counters = ['number', 'iid'].flatMap((name) => keyAt(item, [name]) ?? []);
  const ids = [...idsOf(item, shape), ...counters.filter(({ schema }) => kindsOf(schema).has('number'))];
  const isKey = ({ path }: Key): boolean => `${path}` === `${key?.path}`;
  const unique = ids.flatMap((id) => {
    const own = isKey(id) ? undefined : shapeFor([id.schema], shape, sampler);
    return own ? { path: id.path, shape: own } : [];
  });
  const keyShape = key?.isResourceName
    ? { prefix: '', digits: 1 }
    : key && shapeFor([key.schema, ...(variable ? [variable.schema] : [])], shape, sampler);
  const isWord = !!key && !key.isResourceName && keyShape !== 'number' && !/id$/i.test(key.path.at(-1)!);
  return { keyShape, keepsKeys: isWord || undefined, unique: unique.length && !resource.isSingle ? unique : undefined };
}

/** Finds a way to number new values that each of the schemas allows. */
function shapeFor(schemas: readonly Schema[], path: string, sampler: Sampler): KeyShape | undefined {
  if (kindsOf(schemas[0]).has('number')) return 'number';
  const isUuid = schemas.some((schema) => /^uuid/.test(`${factOf(schema, 'format')}`));
  const word =
    plainName(namesIn(path).at(-1) ?? '')
      .replace(/ies$/, 'y')
      .replace(/\W|s$/g, '') || 'item';
  // A pattern such as `^agent-[0-9a-f]{8}$` keeps the start of its sample.
  const samples = schemas.map((schema) => `${sampler.sample(schema).value}`);
  const shapes = [
    ...(isUuid ? [UUID] : []),
    { prefix: `${word}-`, digits: 1 },
    ...samples.map((sample) => ({ prefix: sample.slice(0, -4), digits: Math.min(sample.length, 4) })),
    { prefix: '', digits: 1 },
    UUID,
  ];
  const allows = ({ prefix, digits }: typeof UUID): boolean =>
    ['1', '98'].every((number) =>
      schemas.every((schema) => sampler.allows(schema, prefix + number.padStart(digits, '0'))),
    );
  return shapes.find(allows);
}
