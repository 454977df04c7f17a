import { shallowCopy } from 'ngx-grappa/internal';
import { Loose } from '../../contract/options';
import { kindOf, Values } from '../../values/kind';
import { fieldsOf } from '../convert/model-fields';

export type DateKind = 'date' | 'date-time';

/**
 * Says where in a value the dates are. A shape for a list is that of its items. In a record, `'*'` stands for each
 * property that is not named, and `null` for no date. All shapes of a list apply, and `'date-time'` wins over `'date'`.
 * A function of the value gives its shape, which allows cycles and unions.
 *
 * @example
 * const comment: DateShape = { sent: 'date-time', replies: () => comment };
 */
export type DateShape =
  | DateKind
  | null
  | { readonly [property: string]: DateShape | undefined }
  | readonly DateShape[]
  | ((value: Loose) => DateShape | undefined);

type Convert = (value: unknown, kind: DateKind) => unknown;

/** Gives a copy with each date converted. The value itself may be the caller's, or the cache's. */
export function mapDates(value: unknown, shape: DateShape | undefined, convert: Convert): unknown {
  if (!shape || value == null) return value;
  if (Array.isArray(value)) return value.map((item) => mapDates(item, shape, convert));
  if (typeof shape === 'string') return convert(value, shape);
  if (typeof shape === 'function') return mapDates(value, shape(value), convert);
  if (Array.isArray(shape)) return mapDates(value, joined(shape, value), convert);
  if (kindOf(value) !== 'record') return value;

  const shapes = shape as Shapes;
  if (typeof (value as Values)['toJSON'] === 'function') return mapModel(value as Model, shapes, convert);
  const own = shallowCopy(value);
  for (const name of Object.keys(own)) own[name] = mapDates(own[name], shapeOf(name, shapes), convert);
  return own;
}

type Shapes = Record<string, DateShape>;
type Model = Values & { toJSON(): unknown };

function shapeOf(name: string, shapes: Shapes): DateShape {
  return shapes[Object.hasOwn(shapes, name) ? name : '*'];
}

/** The one shape that a list comes to for this value. A date that may be a moment is one, as a day would lose its time. */
function joined(list: readonly DateShape[], value: unknown): DateShape {
  const all = [...new Set(flattened(list, value))];
  if (kindOf(value) !== 'record') return (['date-time', 'date'] as const).find((kind) => all.includes(kind)) ?? null;
  const records = all.filter((shape) => typeof shape === 'object');
  const names = [...new Set(records.flatMap((shapes) => Object.keys(shapes)))];
  return Object.fromEntries(names.map((name) => [name, records.map((shapes) => shapeOf(name, shapes))]));
}

function flattened(shape: DateShape | undefined, value: unknown): (DateKind | Shapes)[] {
  if (typeof shape === 'function') return flattened(shape(value), value);
  if (Array.isArray(shape)) return shape.flatMap((one) => flattened(one, value));
  return shape ? [shape as DateKind | Shapes] : [];
}

/**
 * A model may have accessors and #private fields, so it cannot be copied. This gives a view of it whose properties and
 * JSON have their dates converted. The shape may use a property's name, or its name on the wire.
 */
function mapModel(model: Model, given: Shapes, convert: Convert): Model {
  const shapes = { ...given };
  for (const [property, { wireName }] of fieldsOf(model)) {
    const named = [property, wireName].find((name) => Object.hasOwn(given, name));
    if (named) Object.assign(shapes, { [property]: given[named], [wireName]: given[named] });
  }
  const toJSON = (): unknown => mapDates(model.toJSON(), shapes, convert);
  // A proxy may not change what a frozen object shows.
  const target = Object.isFrozen(model) ? Object.setPrototypeOf({ ...model }, Object.getPrototypeOf(model)) : model;
  return new Proxy(target, {
    get(_, key): unknown {
      if (key === 'toJSON') return toJSON;
      const value: unknown = Reflect.get(model, key);
      if (typeof value === 'function') return key === 'constructor' ? value : value.bind(model);
      return typeof key === 'string' ? mapDates(value, shapeOf(key, shapes), convert) : value;
    },
    set: (_, key, value) => Reflect.set(model, key, value),
  });
}
