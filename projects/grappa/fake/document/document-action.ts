import { ɵcheck, ɵRule as Rule } from 'ngx-grappa/schema';
import { Action, afterOwn, notFound, Place } from '../collection/actions';
import { copyOf, isItem, Item, valueAt, without, withValue } from '../collection/item';
import { patched, withJsonPatch } from '../collection/patch';
import { propertyOf, shapesOf } from '../contract/shapes';
import { compilePath } from '../match/url-pattern';
import { reply, Reply } from '../reply/reply';
import { Incoming } from '../request/incoming';
import { brief } from '../routes/explain-miss';
import { conform } from './conform';
import { CollectionDescription, Time } from './description';
import { failure, refusal } from './failures';
import { fromText } from './fits';
import { chosenBy, valuesAt } from './list-query';
import { DocumentedOperation } from './operation';
import { pageOf } from './page';
import { Relations } from './relations';
import { OwnSettings } from './settings';

/** What all operations of a collection know of it. */
export interface Resource {
  readonly description: CollectionDescription;
  readonly own: OwnSettings;
  /** Of the fullest form of an item. */
  readonly rule: Rule;
  readonly sample: Item;
  relationsOf(place: Place): Relations;
}

/** Answers one operation of a generated collection. */
export class DocumentAction {
  constructor(
    private readonly resource: Resource,
    private readonly operation: DocumentedOperation,
  ) {}

  readonly run: Action = (place, incoming) => {
    const { operation } = this;
    const { shelf, values } = place;
    const { role } = operation.description;
    const { isSingle } = this.resource.description;
    const issues = operation.issuesOf(incoming);
    // An item of a seed stays within reach, whatever key it was given.
    if (values.length && shelf.get(values[0])) issues.path = [];
    if (Object.values(issues).some(({ length }) => length)) return refusal(operation, issues);
    if (role === 'list') return this.list(place, incoming);
    const written = operation.writtenBy(incoming);
    if (role === 'create') return this.create(place, incoming, written);

    // A PUT on the list's own path has the key in its body.
    const item = isSingle ? shelf.all()[0] : shelf.get(values[0] ?? shelf.keyOf(written) ?? '');
    if (!item && isSingle && role === 'replace') return this.create(place, incoming, written);
    if (!item) return failure(operation, 404, notFound(incoming));
    if (role === 'remove') shelf.delete(item);
    if (role === 'remove' || role === 'read') return operation.answer(item);
    const changed = this.changed(item, this.resource.relationsOf(place).resolve(written), incoming);
    return operation.answer(
      shelf.replace(
        item,
        stamped(
          changed,
          this.times().filter(({ isRenewed }) => isRenewed),
        ),
      ),
    );
  };

  private list(place: Place, incoming: Incoming): unknown {
    const { operation, resource } = this;
    const { paging = resource.description.paging ?? {}, query = {}, under } = operation.description;
    const all = under ? this.itemsUnder(place) : place.shelf.all();
    const respond = (given: unknown): Reply => {
      // The user's own function may give the whole body, as in `collection`.
      if (!Array.isArray(given)) return reply(operation.sample.status, given);
      const { items, facts } = pageOf(given, (item) => place.shelf.keyOf(item), incoming, paging);
      const envelope = (paging.facts ?? []).reduce(
        (body, [fact, ...path]) => withValue(body, path, facts[fact]),
        operation.sample.body,
      );
      const headers = Object.entries(paging.headers ?? {}).map(([name, fact]) => [name, facts[fact]]);
      return operation.replyWith(envelope, items, Object.fromEntries(headers));
    };
    const chosen = chosenBy(all, incoming.request.params, query);
    const { list } = resource.own;
    const label = resource.description.path;
    return list ? afterOwn(list(copyOf(chosen, label), incoming.request), label, respond) : respond(chosen);
  }

  private itemsUnder(place: Place): Item[] {
    const { shelf, values } = place;
    const { field } = this.operation.description.under!;
    if (field === undefined) {
      // A sample was added under no parent, and is under each.
      const home = this.homeAt(place);
      return shelf.all().filter((item) => (shelf.homeOf(item) ?? home) === home);
    }
    const { path, wanted } = this.pointerTo(place) ?? { path: [field], wanted: values.at(-1) };
    return shelf.all().filter((item) => valuesAt(item, path).some((value) => `${value}` === wanted));
  }

  private pointerTo(place: Place): ReturnType<Relations['pointingAt']> {
    const { field } = this.operation.description.under ?? {};
    return field === undefined ? undefined : this.resource.relationsOf(place).pointingAt(field, place.values.at(-1)!);
  }

  private homeAt({ values }: Place): string | undefined {
    const { under } = this.operation.description;
    return under && JSON.stringify([under.parent, ...values]);
  }

  private create(place: Place, incoming: Incoming, written: Item): unknown {
    const { description, own, rule, sample } = this.resource;
    const { key, unique = [], path } = description;
    const relations = this.resource.relationsOf(place);
    const store = (added: unknown): Reply => {
      const sent = relations.resolve({ ...written, ...this.parentsAt(place), ...(added as Item | undefined) });
      // A name that the client has chosen must not turn into another.
      const chosen = description.keepsKeys || !description.keyShape ? place.shelf.keyOf(sent) : undefined;
      if (chosen !== undefined && place.shelf.get(chosen)) {
        return failure(this.operation, 409, `There is an item whose ${key.join('.')} is ${brief(chosen)} already.`);
      }
      const blank = stamped((description.blank?.() ?? {}) as Item, this.times());
      const given = filledIn({ ...blank, ...relations.required(sent) }, sent);
      const whole = filledIn(conform(given, rule, sample) as Item, given);
      // What the sample has lent must not be taken for a value of the item's own.
      const item = [key, ...unique.map((one) => one.path)]
        .filter(({ length }) => length)
        .reduce((fields, at) => withValue(fields, at, valueAt(sent, at)) as Item, whole);
      const stored = place.shelf.add(item, this.homeAt(place));
      return this.operation.answer(stored, this.locationOf(place, stored, incoming));
    };
    return afterOwn(own.create?.(copyOf(written, path), incoming.request), path, store);
  }

  private parentsAt(place: Place): Item {
    const { description, rule } = this.resource;
    const fields = parentFields(description.parents, place.shelf.parents, rule);
    const { field } = this.operation.description.under ?? {};
    if (field === undefined) return fields;
    const value = this.pointerTo(place)?.value ?? fromText(place.values.at(-1), propertyOf(rule, field) ?? 'any');
    return { ...fields, [field]: value };
  }

  /** The item's route, under the base that the request has come with. */
  private locationOf({ shelf }: Place, item: Item, { request }: Incoming): Reply['headers'] {
    const { actions, key } = this.resource.description;
    const itemRoute = actions.find(({ role }) => role === 'read' || role === 'remove')?.route;
    if (this.operation.sample.status !== 201 || !itemRoute || !key.length) return undefined;
    const [own, ofItem] = [this.operation.description.route, itemRoute].map((route) => route.replace(/^\S+ |#.*/g, ''));
    const base = request.url
      .split('/')
      .slice(0, 1 - own.split('/').length)
      .join('/');
    const values = [...Object.values(shelf.parents), shelf.keyOf(item)!];
    if (compilePath(ofItem).names.length !== values.length) return undefined;
    const url = base + ofItem.replace(/\{\w+\}/g, () => encodeURIComponent(values.shift()!));
    // A header holds only ASCII.
    return { Location: url.replace(/[^!-~]+/gu, (text) => encodeURIComponent(text)) };
  }

  private changed(item: Item, written: Item, incoming: Incoming): Item {
    const { role, into, sets, counts } = this.operation.description;
    const { body, headers } = incoming.request;
    if (role === 'change' && Array.isArray(body)) return this.jsonPatched(item, body);
    if (role !== 'act') {
      return patched(role === 'replace' ? this.withoutOptionalFields(item) : item, written, headers['Content-Type']);
    }
    const counted = counts === undefined ? {} : { [counts]: Number(item[counts] ?? 0) + 1 };
    const inner = into === undefined ? undefined : item[into];
    const fields = into === undefined ? written : { [into]: { ...(isItem(inner) && inner), ...written } };
    // The body of an action may use a name of the item's for something else.
    const fitting = Object.entries(fields).filter(([name, value]) => {
      const rule = propertyOf(this.resource.rule, name);
      return rule && (into !== undefined || !ɵcheck(value, rule, true).length);
    });
    return { ...item, ...sets, ...counted, ...Object.fromEntries(fitting) };
  }

  /** Throws the reply for a patch that does not apply, or that gives what the document does not allow. */
  private jsonPatched(item: Item, operations: readonly unknown[]): Item {
    const { rule, sample } = this.resource;
    const whole = { ...(conform(item, rule, sample) as Item), ...item };
    const result = withJsonPatch(whole, operations);
    const known = ɵcheck(whole, rule, true).map(({ path }) => `${path}`);
    const body =
      typeof result === 'string'
        ? [{ path: [], message: result }]
        : ɵcheck(result, rule, true).filter(({ path }) => !known.includes(`${path}`));
    if (body.length) throw refusal(this.operation, { path: [], query: [], header: [], body });
    return result as Item;
  }

  /** A PUT clears what its body could have had, and the item can do without. */
  private withoutOptionalFields(item: Item): Item {
    const required = shapesOf(this.resource.rule).flatMap((shape) => shape.required);
    const kept = [...required, ...this.times().map(({ path }) => path[0])];
    return without(
      item,
      [...(this.operation.writable ?? Object.keys(item))].filter((name) => !kept.includes(name)),
    );
  }

  private times(): readonly Time[] {
    return this.resource.description.times ?? [];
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

/** `given` over `base`, also inside an object that both have, such as `metadata`. */
function filledIn(base: Item, given: Item): Item {
  const fields = Object.entries(given).map(([name, value]) => {
    const own = valueAt(base, [name]);
    return [name, isItem(own) && isItem(value) ? { ...own, ...value } : value];
  });
  return { ...base, ...Object.fromEntries(fields) };
}

function stamped(item: Item, times: readonly Time[]): Item {
  const now = new Date();
  const forms = {
    'date-time': now.toJSON(),
    date: now.toJSON().slice(0, 10),
    seconds: Math.floor(now.getTime() / 1000),
    milliseconds: now.getTime(),
  };
  return times.reduce((fields, { path, as }) => withValue(fields, path, forms[as]) as Item, item);
}
