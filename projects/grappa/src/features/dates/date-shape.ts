import { Loose } from '../../contract/options';
import { kindOf, Values } from '../../values/kind';

export type DateKind = 'date' | 'date-time';

/**
 * Says where in a value the dates are. A shape for a list is that of its items. In a record, `'*'` stands for each
 * property that is not named, and `null` for no date. All shapes of a list apply. A function of the value gives its
 * shape, which allows cycles and unions.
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
  if (Array.isArray(shape)) return shape.reduce((mapped, one) => mapDates(mapped, one, convert), value);
  if (kindOf(value) !== 'record' || typeof (value as Values)['toJSON'] === 'function') return value;

  const shapes = shape as Record<string, DateShape>;
  const entries = Object.entries(value).map(([name, inner]) => {
    return [name, mapDates(inner, shapes[Object.hasOwn(shapes, name) ? name : '*'], convert)];
  });
  return Object.fromEntries(entries);
}
