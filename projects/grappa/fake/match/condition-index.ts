import { groupFields } from '../request/fields';
import { Incoming } from '../request/incoming';
import { MockConditions } from './conditions';
import { isMatcher } from './difference';

/** Leaves below this depth are left to the full comparison. */
const MAX_DEPTH = 8;

type Path = readonly string[];

/** The routes that name plain values in the same places of their conditions, by those values. */
interface Group<T> {
  readonly paths: readonly Path[];
  readonly byValues: Map<string, Set<T>>;
}

/** Narrows the routes of one URL or endpoint to those whose conditions can match, in time that their number does not affect. */
export class ConditionIndex<T> {
  private readonly groups = new Map<string, Group<T>>();
  private readonly places = new Map<T, [group: string, values: string]>();

  get isEmpty(): boolean {
    return !this.groups.size;
  }

  add(conditions: MockConditions = {}, item: T): void {
    const paths = pathsOf(conditions);
    const name = JSON.stringify(paths);
    const group = this.groups.get(name) ?? { paths, byValues: new Map<string, Set<T>>() };
    const values = valuesAt(paths, conditions);
    group.byValues.set(values, (group.byValues.get(values) ?? new Set<T>()).add(item));
    this.groups.set(name, group);
    this.places.set(item, [name, values]);
  }

  /** The condition may have been changed since it was added, so this does not go by it. */
  delete(item: T): void {
    const place = this.places.get(item);
    if (!place) return;
    const [name, values] = place;
    const { byValues } = this.groups.get(name)!;
    this.places.delete(item);
    byValues.get(values)!.delete(item);
    if (!byValues.get(values)!.size) byValues.delete(values);
    if (!byValues.size) this.groups.delete(name);
  }

  all(): T[] {
    return [...this.places.keys()];
  }

  some(test: (item: T) => boolean): boolean {
    for (const item of this.places.keys()) if (test(item)) return true;
    return false;
  }

  /** Those that may have the same conditions. */
  like(conditions: MockConditions = {}): T[] {
    const paths = pathsOf(conditions);
    return [...(this.groups.get(JSON.stringify(paths))?.byValues.get(valuesAt(paths, conditions)) ?? [])];
  }

  /** Adds those that the request may match, as it is on the wire or as it was passed. */
  collect(incoming: Incoming, into: T[]): void {
    for (const { paths, byValues } of this.groups.values()) {
      const keys = paths.length ? new Set(readingsOf(incoming).map((one) => valuesAt(paths, one))) : [''];
      for (const key of keys) for (const item of byValues.get(key) ?? []) into.push(item);
    }
  }
}

function readingsOf({ request: { args, params, headers, body }, passed }: Incoming): MockConditions[] {
  const wire = { args, params, headers, data: body instanceof FormData ? groupFields(body) : body };
  if (!passed) return [wire];
  return [params, { ...params, ...passed.params }].flatMap((query) =>
    [wire.data, passed.body].map((data) => ({ ...wire, params: query, data })),
  );
}

/** Below their first level, a query and a form are on the wire in other shapes. */
function pathsOf({ args, params, headers, data }: MockConditions): Path[] {
  const isPlain = ([, value]: [string, unknown]): boolean =>
    value?.constructor === Object && !('toJSON' in (value as object));
  const outer = Object.entries({ params, headers, data })
    .filter(isPlain)
    .flatMap(([name, value]) => pathsIn(value, [name]));
  return [...pathsIn(args, ['args']), ...outer.filter(({ length }) => length === 2)].sort();
}

function pathsIn(value: unknown, path: Path = []): Path[] {
  if (['string', 'number', 'boolean'].includes(typeof value)) return [path];
  if (typeof value !== 'object' || !value || isMatcher(value) || path.length > MAX_DEPTH) return [];
  if (!Array.isArray(value) && Symbol.iterator in value) return [];
  return Object.entries(value).flatMap(([key, inner]) => pathsIn(inner, [...path, key]));
}

function valuesAt(paths: readonly Path[], conditions: unknown): string {
  const values = paths.map((path) =>
    path.reduce((inner, key) => (inner as Record<string, unknown> | undefined)?.[key], conditions),
  );
  return values.map((value) => (typeof value === 'object' || typeof value === 'symbol' ? '' : `${value}`)).join('\0');
}
