import { ɵcheck, ɵRule as Rule, ɵruleFor } from 'ngx-grappa/schema';
import { fieldsOf } from '../collection/actions';
import { isItem, Item, valueAt, without, withValue } from '../collection/item';
import { isMergePatch, merged } from '../collection/patch';
import { ContractOperation, RequestIssues, requestIssues } from '../contract/request-issues';
import { itemsOf, propertyOf, shapesOf } from '../contract/shapes';
import { MockHeaders, reply, Reply } from '../reply/reply';
import { Incoming } from '../request/incoming';
import { conform } from './conform';
import { ActionDescription } from './description';
import { fromText } from './fits';

/** One operation of a collection, as the contract and the mocks describe it. It reads requests and writes replies. */
export class DocumentedOperation {
  /** The rule for an item in the response. */
  readonly itemRule: Rule;
  /** The names that a client may write. It is absent where the body may have any. */
  readonly writable: ReadonlySet<string> | undefined;
  private readonly bodyRule: Rule | undefined;
  private readonly contentRule: Rule | undefined;
  /** A stored item never changes, so it is cut to this operation's schema once. */
  private readonly shown = new WeakMap<Item, unknown>();

  constructor(
    readonly description: ActionDescription,
    readonly contract: ContractOperation,
    readonly sample: Reply,
    private readonly items: { readonly sample: () => Item; readonly writeOnly: readonly string[] },
  ) {
    const { gives = [], takes } = description;
    this.contentRule = gives.reduce<Rule | undefined>(propertyOf, ɵruleFor(contract, sample.status));
    this.itemRule = itemsOf(this.contentRule) ?? this.contentRule ?? 'any';
    const body = propertyOf(contract.input, 'body');
    this.bodyRule = takes ? propertyOf(body, takes) : body;
    const shapes = shapesOf(this.bodyRule);
    const isOpen = shapes.some(({ properties, others = properties.size ? 'never' : 'any' }) => others !== 'never');
    this.writable = isOpen ? undefined : new Set(shapes.flatMap(({ properties }) => [...properties.keys()]));
  }

  issuesOf(incoming: Incoming): RequestIssues {
    const { request } = incoming;
    // There, null takes a property away, whatever its type is.
    const body = isMergePatch(request.headers['Content-Type']) ? merged({}, request.body) : request.body;
    return requestIssues(ɵcheck, this.contract, { ...incoming, request: { ...request, body } });
  }

  /** The fields of the request that a client may write. A server ignores the others, such as an id that is read only. */
  writtenBy(incoming: Incoming): Item {
    const { takes, ignoresBody } = this.description;
    if (ignoresBody) return {};
    const body = valueAt(fieldsOf(incoming), takes ? [takes] : []);
    const fields = Object.entries(isItem(body) ? body : {}).filter(([name]) => this.writable?.has(name) ?? true);
    const read = (name: string, value: unknown): unknown =>
      incoming.isForm ? fromText(value, propertyOf(this.bodyRule, name) ?? 'string') : value;
    return Object.fromEntries(fields.map(([name, value]) => [name, read(name, value)]));
  }

  /** The reply about one item. */
  answer(item: Item, headers?: MockHeaders): Reply {
    const { sample } = this;
    if (!this.description.gives) return reply(sample.status, sample.body, headers ?? sample.headers);
    return this.replyWith(sample.body, itemsOf(this.contentRule) ? [item] : item, headers);
  }

  replyWith(envelope: unknown, content: Item | readonly Item[], headers?: MockHeaders): Reply {
    const { status } = this.sample;
    const { gives = [] } = this.description;
    const value = Array.isArray(content) ? content.map((item) => this.show(item)) : this.show(content as Item);
    // The page's facts are null where there is nothing to say, and a schema may want them left out instead.
    const around =
      gives.length && conform(withValue(envelope, gives, []), ɵruleFor(this.contract, status) ?? 'any', envelope);
    return reply(status, withValue(around, gives, value), headers);
  }

  private show(item: Item): unknown {
    if (!this.shown.has(item)) {
      const [own] = [valueAt(this.sample.body, this.description.gives ?? [])].flat();
      const model = { ...this.items.sample(), ...(isItem(own) && own) };
      this.shown.set(item, conform(without(item, this.items.writeOnly), this.itemRule, model));
    }
    return this.shown.get(item);
  }
}
