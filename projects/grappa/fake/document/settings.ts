import { CollectionOptions } from '../collection/collection';
import { Item } from '../collection/item';
import { checkSeed } from '../collection/shelf';
import { Loose, refuse } from '../refuse';
import { Reply } from '../reply/reply';
import { MockRequest } from '../request/mock-request';

/** The items that a list starts with. Under a path with variables, a function can give each list its own. */
type Seed<T> = readonly Partial<T>[] | ((pathParams: Loose) => readonly Partial<T>[]);

/** The options of `collection`, for one that is generated. */
interface Settings<T> {
  /** The property that an item's URL has. A dot leads into an object, as in `'metadata.name'`. */
  key?: (keyof T & string) | `${keyof T & string}.${string}`;
  seed?: Seed<T>;
  /** Gives the fields that the server adds to a new item, or a `reply()` that refuses it. */
  create?: (body: Loose, request: MockRequest) => Added<T> | PromiseLike<Added<T>>;
  /** Gets the items that the filters have chosen. It gives those to page through, a whole body, or a `reply()`. */
  list?: (items: T[], request: MockRequest) => unknown;
}

type Added<T> = Partial<T> | Reply;

/** By the path of each resource. A list alone is its seed. */
export type AllSettings<Items> = { readonly [Path in keyof Items]?: Seed<Items[Path]> | Settings<Items[Path]> };

export type OwnSettings = CollectionOptions<Item>;

const OPTIONS = ['key', 'seed', 'create', 'list'];

export function settingsOf(given: unknown, path: string): OwnSettings {
  const isSeed = typeof given !== 'object' || !given || Array.isArray(given);
  const settings = (isSeed ? { seed: given } : given) as OwnSettings;
  const unknown = Object.keys(settings).find((name) => !OPTIONS.includes(name));
  if (unknown) refuse(`"${unknown}" is no setting of ${path}. Use ${OPTIONS.join(', ')}, or give a list as its seed.`);
  const { seed } = settings;
  return { ...settings, seed: seed === undefined || typeof seed === 'function' ? seed : checkSeed(seed, path) };
}
