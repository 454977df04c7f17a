import assert from 'node:assert/strict';
import { Remembered } from '../../../projects/grappa/openapi/describe/backend';
import { propertiesOf } from '../../../projects/grappa/openapi/model/inspect';
import { Schema } from '../../../projects/grappa/openapi/model/schema';
import { fieldAt, itemsIn, valuesOf } from '../../../projects/grappa/openapi/resources/records';
import { Sampler } from '../../../projects/grappa/openapi/sample/sampler';
import { at, Driver, Step } from './driver';

/** Each check gives the number of things that it has tried. */
export type Check = (resource: Remembered, driver: Driver) => Promise<number>;

/** Creates an item, finds it in the list, reads, changes and deletes it, and misses it, as far as the API can. */
export const cycle: Check = async (resource, driver) => {
  const { key, variable, isSingle } = resource;
  assert.ok(key || !variable, 'its key is not known');
  const all = (role: Step['role']): Step[] => driver.steps(resource, role);
  const [[create], [read], [remove]] = (['create', 'read', 'remove'] as const).map(all);
  const list =
    all('list').find(({ under }) => !under || under.parent === create?.under?.parent) ??
    (create ? undefined : all('list')[0]);
  const listed = async (): Promise<unknown[]> => (list ? driver.list(resource, list) : []);
  const keyOf = (item: unknown): unknown => key && at(item, key.path);
  const find = async (item: unknown): Promise<unknown> => (await listed()).find((one) => keyOf(one) === keyOf(item));

  const before = await listed();
  const created = create && [await driver.succeed(resource, create)].flat()[0];
  const after = await listed();
  if (list) assert.equal(after.length, before.length + (create ? 1 : 0), 'the list has not grown by the new item');
  if (!key && !isSingle) return 1;
  const item = after.at(-1) ?? created;
  if (key) assert.notEqual(keyOf(item), undefined, 'the item has no key');
  if (create?.gives && keyOf(created)) assert.equal(keyOf(item), keyOf(created), 'the list has another item');
  if (read) assert.equal(keyOf(await driver.succeed(resource, read, { item })), keyOf(item));

  for (const write of [...all('replace'), ...all('change')]) {
    const name = plainTextOf(write, resource);
    const text = `${write.role} ${write.name.length}`;
    await driver.succeed(resource, write, { item, fields: name ? { [name]: text } : {} });
    const changed = read ? await driver.succeed(resource, read, { item }) : await find(item);
    if (name && changed) assert.equal(at(changed, [name]), text, `${write.name} has not changed ${name}`);
  }
  for (const act of all('act')) {
    const answer = await driver.succeed(resource, act, { item });
    if (act.gives) assert.equal(keyOf(answer), keyOf(item), `${act.name} gives another item`);
  }
  if (!remove) return 1;
  await driver.succeed(resource, remove, { item });
  assert.equal(await find(item), undefined, 'the list still has the deleted item');
  assert.equal((await driver.call(resource, read ?? remove, { item })).status, 404);
  return 1;
};

/** Looks up what each sample points at, in the other resource. */
export const relations: Check = async (resource, driver) => {
  const [list] = driver.steps(resource, 'list');
  const items = list ? await driver.list(resource, list) : [];
  let followed = 0;
  for (const { field, to, holds, embeds, prefix = '' } of resource.description.relations ?? []) {
    const target = driver.resources.find(({ route }) => route === to)!;
    const [[read], [all]] = [driver.steps(target, 'read'), driver.steps(target, 'list')];
    const held = items.flatMap((item) => at(item, [field]) ?? []).map((value) => (embeds ? at(value, holds) : value));
    const values = held
      .filter((value) => value !== undefined)
      .map((value) => (prefix ? `${value}`.slice(prefix.length) : value));
    for (const value of values) {
      const byKey = read && `${holds}` === `${target.key!.path}`;
      const item = holds.reduceRight((inner, name) => ({ [name]: inner }), value);
      const found = byKey ? [(await driver.call(target, read, { item })).content] : await driver.list(target, all);
      assert.ok(
        found.some((one) => `${at(one, holds)}` === `${value}`),
        `${field} has ${value}, which ${to} lacks`,
      );
    }
    if (values.length) followed++;
  }
  return followed;
};

/** Filters each list by a value of its first item. That item has to stay, and each that differs has to go. */
export const filters: Check = async (resource, driver) => {
  let tried = 0;
  for (const list of driver.steps(resource, 'list')) {
    const items = await driver.list(resource, list);
    for (const [name, path] of Object.entries(list.query?.filters ?? {})) {
      const parameter = list.member.operation.parameters.find((one) => one.place === 'query' && one.name === name);
      const valuesIn = (item: unknown): unknown[] =>
        path.reduce((values: unknown[], step) => values.flatMap((value) => at(value, [step]) ?? []), [item]);
      const [value] = valuesIn(items[0]);
      const sent = parameter && itemsIn(parameter.schema) ? [value] : value;
      if (!parameter || value === undefined || !new Sampler('request', 0).allows(parameter.schema, sent)) continue;
      const chosen = await driver.list(resource, list, { query: { [list.member.keys.get(parameter)!]: sent } });
      const expected = items.filter((item) => valuesIn(item).includes(value));
      assert.deepEqual(chosen, expected, `${list.name} does not filter by ${name}`);
      tried++;
    }
  }
  return tried;
};

/** A property that takes any short text, in the request and in the item. */
function plainTextOf({ member, takes }: Step, { item, key, description }: Remembered): string | undefined {
  const body = member.operation.body?.schema;
  const isFree = (schema: Schema): boolean =>
    valuesOf(schema).every(
      (leaf) =>
        leaf.kind === 'string' &&
        !leaf.facts['format'] &&
        !leaf.facts['pattern'] &&
        !(Number(leaf.facts['maxLength']) < 10),
    );
  const written = body && takes ? propertiesOf(body).find(({ name }) => name === takes)!.schema : body;
  const writable = written ? propertiesOf(written).filter(({ onlyIn }) => onlyIn !== 'response') : [];
  const stamped = (description.times ?? []).map(({ path }) => path[0]);
  return writable.find(({ name, schema }) => {
    const field = fieldAt(item, [name]);
    return field && name !== key?.path[0] && !stamped.includes(name) && isFree(schema) && isFree(field.schema);
  })?.name;
}
