import { Failure } from '../failure';
import { Schema } from '../model/schema';
import { Member } from '../name/member';
import { stemOf } from '../name/words';
import { nearest } from '../nearest';
import { actionOnItem, actionOnList, actOf, writesFields } from './actions';
import { givesSeveral, jsonOf, Listed, listIn, placeOfSame, recordIn } from './envelopes';
import { idsOf, keyAt, keyOf, resourceNameOf } from './key';
import { isOfItem, memberFor, namesIn, Path, pathsOf, scopeOf, VARIABLE } from './paths';
import { fieldAt, fieldsOf, isSameRecord } from './records';
import { Action, Key, Resource } from './resource';

/** A POST to such a path only reads. */
const SEARCH = /[/:](list|search|query|filter)$/i;

/** `keys` has the property that an item's URL has, by the route of its list. */
export function findResources(members: readonly Member[], keys: ReadonlyMap<string, string>): Resource[] {
  return new Finder(pathsOf(members), keys).find();
}

/** Gives each operation to one resource at most. The surest conventions go first. */
class Finder {
  private readonly resources: Resource[] = [];
  private readonly taken = new Set<Member>();

  constructor(
    private readonly paths: ReadonlyMap<string, Path>,
    private readonly keys: ReadonlyMap<string, string>,
  ) {}

  find(): Resource[] {
    const all = [...this.paths.values()].sort((a, b) => a.variables.length - b.variables.length);
    for (const path of all.filter(isOfItem)) this.addItemsWithPaths(path);
    for (const path of all) this.addList(path);
    // Nobody could learn the keys of items that no list gives and no POST makes.
    for (const resource of this.resources.filter(isOutOfReach)) this.drop(resource);
    for (const path of all) this.addSingle(path);
    for (const path of all) this.addActs(path);

    const routes = this.resources.map(({ route }) => route);
    const unknown = [...this.keys.keys()].find((route) => !routes.includes(route));
    if (unknown === undefined) return this.resources;
    const hint = routes.length ? ` Did you mean ${nearest(unknown, routes)}?` : '';
    throw new Failure(`"keys" names ${unknown}, which is no list of the document.${hint}`);
  }

  /** `/orders/{id}`, with `/orders` if there is such a path. */
  private addItemsWithPaths(ofItem: Path): void {
    const shape = ofItem.shape.slice(0, -2);
    const ofList = shape.endsWith(VARIABLE) ? undefined : this.paths.get(shape);
    const [list, read] = [ofList, ofItem].map((path) => memberFor(path?.members ?? [], 'GET'));
    const one = read && recordIn(read.operation);
    const listed = list && listIn(list.operation, one);
    if (shape.endsWith(VARIABLE) || (read && listed && givesSeveral(read.operation, listed.item))) return;
    if (!listed && read && listIn(read.operation)) return;

    const route = ofList?.route ?? ofItem.route.replace(/\/[^/]+\/?$/, '');
    const variable = ofItem.variables.at(-1)!;
    const candidates = [one, listed?.item].filter((schema) => !!schema);
    const known = candidates.at(-1) ?? this.writtenOn(ofItem) ?? this.writtenOn(ofList) ?? this.listedElsewhere(shape);
    if (!known) return;
    const key = this.givenKey(route, known) ?? keyOf(known, variable, shape);
    const item = candidates.find((schema) => key && fieldAt(schema, key.path)) ?? known;
    const items = { item, key };
    const onItem = ofItem.members.flatMap((member) => actionOnItem(member, items) ?? []);
    if (!onItem.length) return;
    const onList = ofList?.members.flatMap((member) => actionOnList(member, items) ?? []) ?? [];
    const actions = [...(listed ? [listAction(list!, listed)] : []), ...onList, ...onItem];
    this.add({ route, shape, parents: ofItem.variables.slice(0, -1), item, key, variable, actions });
  }

  /** Another way to the items of a resource, such as `/posts/{id}/comments`, or else a list of its own. */
  private addList(path: Path): void {
    const { shape, route, variables } = path;
    const free = this.freeOn(path);
    const [get, post] = [memberFor(free, 'GET'), memberFor(free, 'POST')];
    const list = get ?? (SEARCH.test(shape) ? post : undefined);
    const listed = list && listIn(list.operation);
    const made = post && post !== list && !isOfItem(path) ? post : undefined;
    const item = listed?.item ?? (made && recordIn(made.operation));
    if (!item) return;

    const home = this.homeFor(path, item);
    const items = home ?? { item, ...this.keyOfList(path, item) };
    const create = made && actionOnList(made, items);
    // Without a list, `POST /tickets/{id}/close` would pass for a way to add a ticket.
    const adds = create && (listed ? writesFields(create, items) : home && hasSameName(home.shape, shape));
    const actions = [...(listed ? [listAction(list!, listed)] : []), ...(adds ? [create] : [])];
    if (home) {
      const under = variables.length > home.parents.length ? scopeOf(shape) : undefined;
      this.extend(
        home,
        actions.map((action) => ({ ...action, under })),
      );
    } else if (listed && !isOfItem(path)) this.add({ route, shape, parents: variables, ...items, actions });
  }

  /** Items without a path of their own may still have one for an action, such as `/releases/{id}/votes`. */
  private keyOfList({ shape, route, variables }: Path, item: Schema): Pick<Resource, 'key' | 'variable'> {
    const below = [...this.paths.values()].find((path) => path.shape.startsWith(`${shape}/${VARIABLE}/`));
    const variable = below?.variables[variables.length];
    const given = this.givenKey(route, item);
    const key = variable && (given ?? keyOf(item, variable, shape));
    return key ? { key, variable } : { key: given ?? idsOf(item, shape)[0] ?? resourceNameOf(item, shape) };
  }

  /** One object that can be read and changed, such as `/settings`. */
  private addSingle(path: Path): void {
    const { shape, route, variables } = path;
    const free = this.freeOn(path);
    const read = memberFor(free, 'GET');
    const item = read && recordIn(read.operation);
    if (!item || !fieldsOf(item).length) return;
    const actions = free.flatMap((member) => actionOnItem(member, { item }) ?? []);
    const changes = actions.some(({ role }) => role === 'replace' || role === 'change');
    if (changes && actions.some(({ role }) => role === 'read')) {
      this.add({ route, shape, parents: variables, item, isSingle: true, actions });
    }
  }

  /** `POST /tickets/{id}/close`. A write further below an item is one too, if it gives that item. */
  private addActs(path: Path): void {
    const writes = this.freeOn(path).filter(({ operation }) => /^(POST|PUT|PATCH|DELETE)$/.test(operation.method));
    if (!writes.length) return;
    const below = ({ shape }: Resource): string => path.shape.slice(shape.length + 2);
    const [owner] = this.resources
      .filter((one) => one.variable && path.shape.startsWith(`${one.shape}/${VARIABLE}`) && /^[/:]/.test(below(one)))
      .sort((a, b) => b.shape.length - a.shape.length);
    if (!owner) return;
    const rest = below(owner).slice(1);
    const acts = writes.map((member) => actOf(member, namesIn(rest).at(-1) ?? '', owner));
    this.extend(
      owner,
      acts.filter(({ gives }) => gives || !(rest.includes('/') || rest.includes(VARIABLE))),
    );
  }

  /** The resource that has these items, and whose parents the path names. */
  private homeFor({ shape }: Path, item: Schema): Resource | undefined {
    const rank = (one: Resource): number =>
      4 * Number(hasSameName(one.shape, shape)) + 2 * Number(shape.startsWith(one.shape)) + Number(!!one.variable);
    return this.resources
      .filter((one) => shape.startsWith(scopeOf(one.shape)) && (one.variable || shape.startsWith(one.shape)))
      .filter((one) => hasItems(one, item, hasSameName(one.shape, shape)))
      .sort((a, b) => rank(b) - rank(a))[0];
  }

  /** The item that a write on this path gives, where no GET does. */
  private writtenOn(path: Path | undefined): Schema | undefined {
    const writes = path?.members.filter(({ operation }) => /^(POST|PUT|PATCH)$/.test(operation.method)) ?? [];
    return writes.map(({ operation }) => recordIn(operation)).find(Boolean);
  }

  /** The items of `/tenants/{id}/tokens`, for a `DELETE /tokens/{id}` that says nothing of them. */
  private listedElsewhere(shape: string): Schema | undefined {
    const lists = [...this.paths.values()].filter(
      (path) =>
        !isOfItem(path) &&
        hasSameName(path.shape, shape) &&
        path.shape.startsWith(scopeOf(shape)) &&
        !this.paths.has(`${path.shape}/${VARIABLE}`),
    );
    const list = lists.length === 1 ? memberFor(lists[0].members, 'GET') : undefined;
    return list && listIn(list.operation)?.item;
  }

  private givenKey(route: string, item: Schema): Key | undefined {
    const name = this.keys.get(route);
    const key = name === undefined ? undefined : (keyAt(item, [name]) ?? keyAt(item, name.split('.')));
    if (key || name === undefined) return key;
    const names = fieldsOf(item).map((field) => field.name);
    const hint = names.length ? ` Did you mean "${nearest(name, names)}"?` : '';
    throw new Failure(`"keys" gives "${name}" for ${route}, whose items have no such text or number.${hint}`);
  }

  private freeOn({ members }: Path): Member[] {
    return members.filter((member) => !this.taken.has(member));
  }

  private add(resource: Resource): void {
    this.resources.push(resource);
    for (const { member } of resource.actions) this.taken.add(member);
  }

  private extend(resource: Resource, actions: readonly Action[]): void {
    resource.actions.push(...actions);
    for (const { member } of actions) this.taken.add(member);
  }

  private drop(resource: Resource): void {
    this.resources.splice(this.resources.indexOf(resource), 1);
    for (const { member } of resource.actions) this.taken.delete(member);
  }
}

function listAction(member: Member, { path }: Listed): Action {
  return { role: 'list', member, gives: path };
}

function hasSameName(a: string, b: string): boolean {
  const [own, other] = [a, b].map((shape) => stemOf(namesIn(shape.replace(SEARCH, '')).at(-1) ?? ''));
  return own === other;
}

/** Under the same name, a list may have a shorter form of the item. */
function hasItems({ item, key, actions }: Resource, listed: Schema, hasItsName: boolean): boolean {
  if (isSameRecord(listed, item)) return true;
  if (actions.some(({ member }) => placeOfSame(listed, jsonOf(member.operation)))) return true;
  if (!hasItsName || !key || !fieldAt(listed, key.path)) return false;
  const fields = fieldsOf(listed);
  const shared = fields.filter(({ name }) => fieldAt(item, [name]));
  return shared.length >= 0.8 * fields.length;
}

function isOutOfReach({ actions }: Resource): boolean {
  const has = (role: string): boolean => actions.some((action) => action.role === role);
  return !has('list') && !(has('create') && has('read'));
}
