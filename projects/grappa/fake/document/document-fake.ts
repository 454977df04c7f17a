import { ApiContract } from 'ngx-grappa/schema';
import { Place, presetFor } from '../collection/actions';
import { Item, valueAt, withValue } from '../collection/item';
import { Collection, collectionOf } from '../collection/shelf';
import { PathParams } from '../match/url-pattern';
import { refuse } from '../refuse';
import { DefaultPreset } from '../routes/default-routes';
import { Preset, RouteTable } from '../routes/tables';
import { ActionDescription, CollectionDescription } from './description';
import { DocumentAction, parentFields, Resource } from './document-action';
import { DocumentedOperation } from './operation';
import { Relations } from './relations';
import { AllSettings, OwnSettings, settingsOf } from './settings';

export interface FakeDocument {
  /** The path of the document's server. */
  readonly base: string;
  readonly mocks: RouteTable;
  readonly contract: ApiContract;
  /** By the path of each resource, as the document spells it. */
  readonly collections: Readonly<Record<string, CollectionDescription>>;
}

/**
 * Makes the `apiFake` function of a document. `ngx-grappa generate --fake` writes this call.
 *
 * @remarks
 * - A list starts with the document's examples, and then with samples that look real by each property's name and
 *   format. They are the same in each run. Items of a seed that still have the sample's key get keys of their own.
 * - A new item has what was sent, the schema's defaults, a key and its times. Its other lists are empty, its flags
 *   false and its nullable fields null. Any other required value comes from a sample.
 * - A request whose path, query, headers or body break the schema gets the operation's 422, or else a 400. A slug or
 *   a name that is the key of another item gets a 409.
 * - A response has only the properties that its schema describes. An embedded item is a copy, which later changes
 *   miss.
 *
 * @example
 * const emptyFake = documentFake({ base: '', mocks: {}, contract: { operations: [] }, collections: {} });
 */
export function documentFake<Items>(document: FakeDocument): (settings?: AllSettings<Items>) => RouteTable {
  const { collections } = document;
  // A table holds no state, so each test can start from the same one.
  let plain: RouteTable | undefined;
  return (settings = {}) => {
    plain ??= tableOf(document);
    const changed = Object.entries(settings).map(([path, given]) => {
      if (!Object.hasOwn(collections, path)) {
        const known = Object.keys(collections).join(', ') || 'none';
        refuse(`the seed for ${path} has no collection. The document has ${known}.`);
      }
      return routesOf(collections[path], settingsOf(given, path), document);
    });
    return Object.assign({}, plain, ...changed);
  };
}

function tableOf(document: FakeDocument): RouteTable {
  const { base, mocks, collections } = document;
  const defaults = Object.entries(mocks).map(([route, mock]) => [
    route,
    new Preset((mock as Preset).answerFor, undefined, base),
  ]);
  const remembered = Object.values(collections).map((collection) => routesOf(collection, {}, document));
  return Object.assign(Object.fromEntries(defaults), ...remembered);
}

/** Nothing of the contract or the samples is read before a request needs it. */
function routesOf(generated: CollectionDescription, own: OwnSettings, document: FakeDocument): RouteTable {
  const description = own.key ? withKey(generated, own.key.split('.')) : generated;
  const samples = once(() => description.samples() as Item[]);
  const { key, isSingle, actions, writeOnly = [], sampleKey = (): unknown => valueAt(samples()[0], key) } = description;
  const operationOf = (action: ActionDescription): DocumentedOperation => {
    const operation = document.contract.operations.find(({ name }) => name === action.name)!;
    const { reply } = document.mocks[action.route] as DefaultPreset;
    return new DocumentedOperation(action, operation, reply, { sample: () => samples()[0], writeOnly });
  };
  const resource = once((): Resource => {
    const fullest = ['read', 'list'].flatMap((role) => actions.find((action) => action.role === role) ?? [])[0];
    const relationsOf = ({ shelf, collections }: Place): Relations =>
      new Relations(description, document.collections, shelf, collections);
    return { description, own, rule: operationOf(fullest).itemRule, sample: samples()[0], relationsOf };
  });

  const seed = (parents: PathParams): unknown => {
    if (own.seed) return typeof own.seed === 'function' ? own.seed(parents) : own.seed;
    const fields = parentFields(description.parents, parents, resource().rule);
    const isNumbered = description.keyShape && !description.keepsKeys && key.length;
    return (description.startsEmpty ? [] : samples()).map((sample) =>
      isNumbered ? withValue({ ...sample, ...fields }, key, undefined) : { ...sample, ...fields },
    );
  };
  const collection: Collection = {
    ...collectionOf({ ...description, sampleKey, seed }),
    id: generated,
    link: (shelf, collections) => {
      if (!own.seed && description.relations) resource().relationsOf({ shelf, collections, values: [] }).linkSamples();
    },
  };
  const usable = actions.filter(({ role }) => key.length || isSingle || role === 'list' || role === 'create');
  return Object.fromEntries(
    usable.map((action) => [
      action.route,
      presetFor(collection, action.route, () => new DocumentAction(resource(), operationOf(action)).run, document.base),
    ]),
  );
}

/** The former key stays unique, and the new one keeps the way of numbering that it had as such. */
function withKey(description: CollectionDescription, key: readonly string[]): CollectionDescription {
  const { key: former, keyShape, unique = [] } = description;
  if (`${key}` === `${former}`) return description;
  const isKey = ({ path }: { path: readonly string[] }): boolean => `${path}` === `${key}`;
  const others = [...unique, ...(keyShape && former.length ? [{ path: former, shape: keyShape }] : [])];
  return {
    ...description,
    key,
    keyShape: unique.find(isKey)?.shape,
    keyPrefix: undefined,
    sampleKey: undefined,
    keepsKeys: true,
    unique: others.filter((one) => !isKey(one)),
    samples: () => withOwnKeys(description.samples() as Item[], key),
  };
}

/** A sample whose key an earlier one has gets a new one. */
function withOwnKeys(samples: readonly Item[], key: readonly string[]): Item[] {
  const keys = samples.map((sample) => valueAt(sample, key));
  return samples.map((sample, index) =>
    keys.indexOf(keys[index]) < index ? (withValue(sample, key, undefined) as Item) : sample,
  );
}

function once<T>(make: () => T): () => T {
  let made: { value: T } | undefined;
  return () => {
    made ??= { value: make() };
    return made.value;
  };
}
