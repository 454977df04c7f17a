import type { ɵCollectionDescription as Description } from 'ngx-grappa/fake';
import { isRequiredIn, Property, Schema } from '../model/schema';
import { stemOf } from '../name/words';
import { Sampler } from '../sample/sampler';
import { ID_NAMES, idsOf, keyAt } from './key';
import { numberingOf } from './new-keys';
import { namesIn, scopeOf } from './paths';
import { factOf, fieldAt, fieldsOf, isRecord, isSameRecord, itemsIn, kindsOf, valuesOf, wordsOfName } from './records';
import { Key, nounsOf, Resource } from './resource';

export type Relation = NonNullable<Description['relations']>[number];

const PEOPLE =
  /^(owner|author|assigne|creator|reporter|reviewer|sender|recipient|poster|manager|member|\w+edby|assignedto)$/;

/** Finds the properties that point at the items of a resource, by their names and their types. */
export class RelationFinder {
  private readonly byNoun = new Map<string, Resource[]>();
  private readonly byType = new Map<Schema, Resource[]>();

  /** `base` is the path of the document's server. */
  constructor(
    resources: readonly Resource[],
    private readonly base: string,
    private readonly sampler: Sampler,
  ) {
    const add = <K>(index: Map<K, Resource[]>, key: K, one: Resource): unknown =>
      index.set(key, [...(index.get(key) ?? []), one]);
    for (const resource of resources.filter(({ key }) => key)) {
      for (const noun of new Set(nounsOf(resource))) add(this.byNoun, noun, resource);
      add(this.byType, valuesOf(resource.item).at(-1)!, resource);
    }
  }

  /** `fixed` are the properties whose values come from the path. */
  of(resource: Resource, fixed: readonly string[]): Relation[] {
    const own = [resource.key, ...idsOf(resource.item, resource.shape)].map((key) => key?.path[0]);
    const fields = new Map(fieldsOf(resource.item).map((field) => [field.name, field]));
    const found = [...fields.values()]
      .filter(({ name }) => !own.includes(name) && !fixed.includes(name))
      .flatMap((field) => this.relationOf(field, resource) ?? []);
    return found.map((relation) => {
      const leader = found.find(
        ({ field, embeds, isList }) =>
          !embeds && isList === relation.isList && subjectOf(field).join() === subjectOf(relation.field).join(),
      );
      return relation.embeds && leader
        ? { ...relation, to: leader.to, holds: leader.holds, follows: leader.field }
        : relation;
    });
  }

  private relationOf(field: Property, owner: Resource): Relation | undefined {
    const items = itemsIn(field.schema);
    const schema = items ?? field.schema;
    const named = this.named(field, owner);
    const link = isRecord(schema) ? this.embedded(schema, named, owner) : this.pointer(field, schema, named);
    const isRequired = isRequiredIn(field, 'response') && !this.sampler.allows(field.schema, null);
    return link && { field: field.name, ...link, isList: !!items || undefined, isRequired: isRequired || undefined };
  }

  /** The item itself, or a shorter form of it under its name. */
  private embedded(schema: Schema, named: readonly Resource[], owner: Resource): Omit<Relation, 'field'> | undefined {
    const same = inReach(this.byType.get(valuesOf(schema).at(-1)!), owner).filter(({ item }) =>
      isSameRecord(schema, item),
    );
    const fields = fieldsOf(schema);
    const isPartOf = ({ item, key }: Resource): boolean =>
      !!fieldAt(schema, key!.path) && fields.filter(({ name }) => fieldAt(item, [name])).length >= 0.6 * fields.length;
    const target = same.find((one) => named.includes(one)) ?? same[0] ?? named.find(isPartOf);
    return target && { to: target.route, holds: target.key!.path, embeds: true };
  }

  /** The key of the item, as in `projectId`, in Django's `project: 7`, or in API Platform's `project: '/projects/7'`. */
  private pointer(field: Property, schema: Schema, named: readonly Resource[]): Omit<Relation, 'field'> | undefined {
    const ending = stemOf(wordsOfName(field.name).at(-1)!);
    const format = `${factOf(schema, 'format')}`;
    const kinds = kindsOf(schema);
    for (const target of named) {
      const { route, item, shape, key, parents } = target;
      if (/^(iri|uri)-reference$/.test(format) && !parents.length) {
        return { to: route, holds: key!.path, prefix: `${this.base}${route.replace(/\/?$/, '/')}` };
      }
      const saysId = ID_NAMES.includes(ending);
      const isCount =
        /\b(count|number of|total)\b/i.test(field.docs?.text ?? '') ||
        /s$/.test(field.name) !== !!itemsIn(field.schema);
      const isBare = (kinds.has('number') && !isCount) || format === 'uuid' || (key!.isResourceName && !saysId);
      const held: (Key | undefined)[] = saysId || isBare ? [...idsOf(item, shape), key] : [];
      if (['slug', 'key', 'code'].includes(ending)) held.push(keyAt(item, [ending]));
      const fitting = held.find((one) => one && this.canHold(schema, one, target));
      if (fitting) return { to: route, holds: fitting.path };
    }
    return undefined;
  }

  /** A key that is typed as any text may still be a UUID, as its path variable is. */
  private canHold(field: Schema, held: Key, target: Resource): boolean {
    if (holdsSameValues(field, held.schema)) return true;
    if (`${held.path}` !== `${target.key!.path}`) return false;
    const { keyShape, keepsKeys } = numberingOf(target, this.sampler);
    return (
      !keepsKeys &&
      typeof keyShape === 'object' &&
      this.sampler.allows(field, keyShape.prefix + '1'.padStart(keyShape.digits, '0'))
    );
  }

  /** The resources that the name of a property may stand for. `defaultLocationId` tries `defaultLocation`, then `location`. */
  private named({ name }: Property, owner: Resource): Resource[] {
    const words = subjectOf(name);
    const nouns = words.map((_, index) => stemOf(words.slice(index).join('')));
    if (nouns.some((noun) => PEOPLE.test(noun))) nouns.push('user', 'person', 'member', 'account');
    const found = nouns.flatMap((noun) => inReach(this.byNoun.get(noun), owner));
    return words[0] === 'parent' && owner.key ? [...found, owner] : found;
  }
}

/** The words of a name, without those that say how it points. */
function subjectOf(name: string): string[] {
  const words = wordsOfName(name.replace(/IDs$/, 'Ids'));
  const isEnding = /^(ids?|pks?|uuids?|uid|guid|slug|key|code|details?)$/.test(words.at(-1)!);
  return words.length > 1 && isEnding ? words.slice(0, -1) : words;
}

/** Those whose parents the owner's path names, the nearest first. */
function inReach(candidates: readonly Resource[] = [], owner: Resource): Resource[] {
  const own = namesIn(owner.shape);
  const rank = ({ shape, variable }: Resource): number => {
    const names = namesIn(shape);
    const shared = names.filter((name, index) => name === own[index]).length;
    return 100 * Number(!!variable) + 2 * shared - names.length;
  };
  return candidates.filter(({ shape }) => owner.shape.startsWith(scopeOf(shape))).sort((a, b) => rank(b) - rank(a));
}

function holdsSameValues(field: Schema, key: Schema): boolean {
  const [kinds, isUuid] = [kindsOf(key), (schema: Schema): boolean => /^uuid/.test(`${factOf(schema, 'format')}`)];
  const isFree = valuesOf(field).every(({ kind }) => kind !== 'literal');
  const pattern = factOf(field, 'pattern');
  const isNarrower = (isUuid(field) && !isUuid(key)) || (!!pattern && pattern !== factOf(key, 'pattern'));
  return isFree && !isNarrower && [...kindsOf(field)].some((kind) => kinds.has(kind));
}
