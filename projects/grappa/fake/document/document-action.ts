import { ɵcheck, ɵRule as Rule, ɵruleFor } from 'ngx-grappa/schema';
import { Action, fieldsOf, locationOf, notFound } from '../collection/actions';
import { isItem, Item, patched, valueAt, withValue } from '../collection/item';
import { Shelf } from '../collection/shelf';
import { ContractOperation, requestIssues } from '../contract/request-issues';
import { itemsOf, propertyOf, shapesOf } from '../contract/shapes';
import { reply, Reply } from '../reply/reply';
import { Incoming } from '../request/incoming';
import { conform } from './conform';
import { ActionDescription, CollectionDescription } from './description';
import { failure, refusal } from './failures';
import { fromText } from './fits';
import { pageOf } from './page';

/** One operation of a collection, with what the contract and the mocks say of it. */
export interface Documented {
  readonly description: ActionDescription;
  readonly operation: ContractOperation;
  readonly sample: Reply;
}

/** What all operations of a collection know of its items. */
export interface ItemModel {
  readonly rule: Rule;
  readonly sample: Item;
}

/** The rule for an item in the response. */
export function itemRuleOf({ description: { gives = [] }, operation, sample }: Documented): Rule {
  const rule = gives.reduce<Rule | undefined>(propertyOf, ɵruleFor(operation, sample.status));
  return itemsOf(rule) ?? rule ?? 'any';
}

/** Answers one operation of a generated collection. */
export class DocumentAction {
  constructor(
    private readonly collection: CollectionDescription,
    private readonly model: ItemModel,
    private readonly documented: Documented,
  ) {}

  readonly run: Action = (shelf, incoming, key) => {
    const { operation, description } = this.documented;
    const { role } = description;
    const issues = requestIssues(ɵcheck, operation, incoming);
    // An item of a seed stays within reach, whatever key it was given.
    if (key !== undefined && shelf.get(key)) issues.path = [];
    if (Object.values(issues).some(({ length }) => length)) return refusal(operation, issues);
    if (role === 'list') return this.list(shelf, incoming);
    const written = this.writtenBy(incoming);
    if (role === 'create') return this.create(shelf, incoming, written);

    // A PUT on the list's own path has the key in its body.
    const item = shelf.get(key ?? shelf.keyOf(written) ?? '');
    if (!item) return failure(operation, 404, notFound(incoming));
    if (role === 'remove') shelf.delete(item);
    if (role === 'remove' || role === 'read') return this.answer(item);
    const base = role === 'replace' ? this.withoutOptionalFields(item) : item;
    return this.answer(shelf.replace(item, patched(base, written, incoming.request.headers['Content-Type'])));
  };

  private list(shelf: Shelf, incoming: Incoming): Reply {
    const { paging = {} } = this.collection;
    const { items, facts } = pageOf(shelf, incoming, paging);
    const envelope = (paging.facts ?? []).reduce(
      (body, [fact, ...path]) => withValue(body, path, facts[fact]),
      this.documented.sample.body,
    );
    return this.replyWith(envelope, items);
  }

  private create(shelf: Shelf, incoming: Incoming, written: Item): Reply {
    const { key, actions, parents } = this.collection;
    const { rule, sample } = this.model;
    const writable = this.writableNames();
    const own = Object.fromEntries(Object.entries(sample).filter(([name]) => writable && !writable.has(name)));
    const given = { ...own, ...written, ...parentFields(parents, shelf.parents, rule) };
    const whole = { ...(conform(given, rule, sample) as Item), ...given };
    const item = shelf.add(withValue(whole, key, valueAt(written, key)) as Item);
    const lastSlash = actions.some(({ route }) => route.endsWith('}/'));
    const { status, body } = this.answer(item);
    return reply(status, body, status === 201 ? locationOf(shelf, item, incoming, lastSlash) : undefined);
  }

  private answer(item: Item): Reply {
    const { description, operation, sample } = this.documented;
    if (!description.gives) return reply(sample.status, sample.body, sample.headers);
    const rule = description.gives.reduce<Rule | undefined>(propertyOf, ɵruleFor(operation, sample.status));
    return this.replyWith(sample.body, itemsOf(rule) ? [item] : item);
  }

  private replyWith(envelope: unknown, content: Item | Item[]): Reply {
    const { description, operation, sample } = this.documented;
    const { gives = [] } = description;
    const rule = itemRuleOf(this.documented);
    const [ownSample] = [valueAt(sample.body, gives)].flat();
    const model = { ...this.model.sample, ...(isItem(ownSample) && ownSample) };
    const shown = (item: Item): unknown => conform(without(item, this.collection.writeOnly ?? []), rule, model);
    const value = Array.isArray(content) ? content.map(shown) : shown(content);
    // The page's facts are null where there is nothing to say, and a schema may want them left out instead.
    const around = gives.length ? conform(envelope, ɵruleFor(operation, sample.status) ?? 'any') : undefined;
    return reply(sample.status, withValue(around, gives, value));
  }

  /** The fields of the request that a client may write. A server ignores the others, such as an id that is read only. */
  private writtenBy(incoming: Incoming): Item {
    const { takes } = this.documented.description;
    const body = valueAt(fieldsOf(incoming), takes ? [takes] : []);
    const writable = this.writableNames();
    const fields = Object.entries(isItem(body) ? body : {}).filter(([name]) => writable?.has(name) ?? true);
    const read = (name: string, value: unknown): unknown =>
      incoming.isForm ? fromText(value, propertyOf(this.bodyRule(), name) ?? 'string') : value;
    return Object.fromEntries(fields.map(([name, value]) => [name, read(name, value)]));
  }

  /** A PUT clears what its body could have had, and the item can do without. */
  private withoutOptionalFields(item: Item): Item {
    const required = shapesOf(this.model.rule).flatMap((shape) => shape.required);
    return without(
      item,
      [...(this.writableNames() ?? Object.keys(item))].filter((name) => !required.includes(name)),
    );
  }

  /** Gives nothing where the body may have any name. */
  private writableNames(): Set<string> | undefined {
    const shapes = shapesOf(this.bodyRule());
    const isOpen = shapes.some(({ properties, others = properties.size ? 'never' : 'any' }) => others !== 'never');
    return isOpen ? undefined : new Set(shapes.flatMap(({ properties }) => [...properties.keys()]));
  }

  private bodyRule(): Rule | undefined {
    const { operation, description } = this.documented;
    const rule = propertyOf(operation.input, 'body');
    return description.takes ? propertyOf(rule, description.takes) : rule;
  }
}

/** The properties that repeat a variable of the list's path, as `orderId` does under `/orders/{orderId}/notes`. */
export function parentFields(
  parents: CollectionDescription['parents'],
  values: Record<string, string>,
  rule: Rule,
): Item {
  return Object.fromEntries(
    Object.entries(parents ?? {}).map(([variable, name]) => [
      name,
      fromText(values[variable], propertyOf(rule, name) ?? 'any'),
    ]),
  );
}

function without(item: Item, names: readonly string[]): Item {
  return Object.fromEntries(Object.entries(item).filter(([name]) => !names.includes(name)));
}
