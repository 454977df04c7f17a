import { isRecord, Values } from '../../values/kind';

/**
 * The own properties that only store what an accessor of the model shows, such as `_name` behind `name`. A property that
 * the getter merely reads among others, as `fullName` reads `first` and `last`, is data in its own right.
 */
export function backingFields(model: Values, accessor: string): string[] {
  const { get, set } = descriptorOf(model, accessor) ?? {};
  if (!get) return [];
  const read = propertiesReadBy(get, model);
  const byName = read.filter((property) => property.replace(/^[_$]+|[_$]+$/g, '') === accessor);
  if (byName.length || !set || read.length !== 1) return byName;
  // An object may hold more than this accessor shows.
  const stored = model[read[0]];
  return !isRecord(stored) || stored === model[accessor] ? read : [];
}

function descriptorOf(holder: object | null, property: string): PropertyDescriptor | undefined {
  if (!holder) return undefined;
  return Object.getOwnPropertyDescriptor(holder, property) ?? descriptorOf(Object.getPrototypeOf(holder), property);
}

function propertiesReadBy(get: () => unknown, model: Values): string[] {
  const read = new Set<string>();
  const watched = new Proxy(model, {
    get(_, key): unknown {
      if (typeof key === 'string' && Object.hasOwn(model, key)) read.add(key);
      return Reflect.get(model, key);
    },
  });
  try {
    get.call(watched);
  } catch {
    // A proxy has no #private fields. Those are never sent anyway.
  }
  return [...read];
}
