import { isPromise } from '../foreign';
import { compilePath } from '../match/url-pattern';
import { asOutcome, Computed, toReply } from '../reply/reply';
import { groupFields } from '../request/fields';
import { Incoming } from '../request/incoming';
import { brief } from '../routes/explain-miss';
import { Preset } from '../routes/tables';
import { valuesOf } from './collections';
import { Collection, OtherShelves, Shelf } from './shelf';

// What a collection that is written by hand and one that is generated have in common.

/** Where a request leads. */
export interface Place {
  readonly shelf: Shelf;
  /** Those of the route's variables after the list's own. On the path of an item, the first is its key. */
  readonly values: readonly string[];
  readonly collections: OtherShelves;
}

export type Action = (place: Place, incoming: Incoming) => unknown;

/** The entry of a table that lets an action answer `route`, which has the list's path or the item's. */
export function presetFor(collection: Collection, route: string, action: () => Action, base?: string): Preset {
  return new Preset(
    (collections): Computed => {
      const pattern = compilePath(route.replace(/^\S+ |#.*/g, ''));
      const parents = compilePath(collection.path).names.length;
      let act: Action | undefined;
      return {
        run: (incoming) => {
          const values = valuesOf(pattern, incoming.request.pathParams);
          act ??= action();
          const shelf = collections.shelfOf(collection, values.slice(0, parents));
          return act({ shelf, values: values.slice(parents), collections }, incoming);
        },
        read: (result) => toReply(result, route),
      };
    },
    collection,
    base,
  );
}

/** The body of a write. JSON has no place for a file, so an item has a URL with its name, as a server would give. */
export function fieldsOf({ request: { body }, isForm, href }: Incoming): unknown {
  if (body === null) return {};
  if (!isForm) return body instanceof ArrayBuffer ? undefined : body;
  const fields = Object.entries(body instanceof FormData ? groupFields(body) : body);
  const stored = (value: unknown): unknown =>
    value instanceof Blob
      ? `${/^[^/]*\/\/[^/]*/.exec(href()) ?? ''}/files/${encodeURIComponent((value as File).name)}`
      : value;
  return Object.fromEntries(
    fields.map(([name, value]) => [name, Array.isArray(value) ? value.map(stored) : stored(value)]),
  );
}

export function notFound({ request }: Incoming): string {
  return `There is no item at ${brief(request.url)}.`;
}

/** Goes on with what a function of the user's gives, now or later, unless that is a `reply()`. */
export function afterOwn(given: unknown, label: string, next: (value: unknown) => unknown): unknown {
  const proceed = (value: unknown): unknown => (asOutcome(value, label) ? value : next(value));
  return isPromise(given) ? given.then(proceed) : proceed(given);
}
