import type {
  ɵActionDescription as ActionDescription,
  ɵCollectionDescription as CollectionDescription,
} from 'ngx-grappa/fake';
import { Operation } from '../model/api';
import { propertiesOf } from '../model/inspect';
import { Member } from '../name/member';
import { pathOf, routesOf, variableOf } from '../name/mock-routes';
import { NamedApi } from '../name/name-api';
import { operationNames } from '../name/operation-names';
import { jsonOf } from '../resources/envelopes';
import { keyOf } from '../resources/key';
import { listQueryOf } from '../resources/list-query';
import { blankOf, timesOf } from '../resources/new-item';
import { numberingOf } from '../resources/new-keys';
import { pagingOf } from '../resources/paging';
import { namesIn, VARIABLE } from '../resources/paths';
import { queryOf } from '../resources/query-parameters';
import { factOf, fieldLike, isRecord, unlessEmpty } from '../resources/records';
import { Relation, RelationFinder } from '../resources/relations';
import { Action, Resource } from '../resources/resource';
import { Sampler } from '../sample/sampler';
import { failuresOf, sampleKeyOf, samplesOf } from './samples';

interface Settings {
  readonly base: string;
  /** How many a list starts with. */
  readonly samples: number;
  readonly sampler: Sampler;
}

/** Writes down all that the conventions say of a resource, as the facts that `ngx-grappa/fake` runs on. */
export class Collections {
  private readonly names: Map<Member, string>;
  private readonly routes: Map<Member, string>;
  private readonly relations: RelationFinder;

  constructor(
    api: NamedApi,
    private readonly resources: readonly Resource[],
    private readonly settings: Settings,
  ) {
    this.names = operationNames(api.classes);
    this.routes = new Map(routesOf([...this.names.keys()]).map(([route, member]) => [member, route]));
    this.relations = new RelationFinder(resources, settings.base, settings.sampler);
  }

  describe(resource: Resource): CollectionDescription {
    const { item, key, isSingle, actions } = resource;
    const { sampler, samples } = this.settings;
    const path = ownPathOf(resource);
    const parents = this.parentsOf(resource);
    const relations = this.relations.of(resource, Object.values(parents));
    const numbering = numberingOf(resource, sampler);
    const times = timesOf(item);
    const set = [...(key?.path ?? []), ...Object.values(parents), ...relations.map(({ field }) => field)];
    const adds = actions.some(({ role }) => role === 'create');
    return {
      path,
      key: key?.path ?? [],
      ...numbering,
      keyPrefix: key?.isResourceName ? path.replace(/^(.*\/v\d[^/]*)?\//, '').replace(/\/?$/, '/') : undefined,
      isSingle,
      parents: unlessEmpty(parents),
      relations: unlessEmpty(relations),
      times: unlessEmpty(times),
      writeOnly: unlessEmpty(propertiesOf(item).flatMap(({ name, onlyIn }) => (onlyIn === 'request' ? name : []))),
      actions: actions.map((action) => this.action(action, resource, relations)),
      blank: adds ? (): object => blankOf(resource, set, sampler) : undefined,
      samples: () => samplesOf(resource, samples, !!numbering.keepsKeys || !numbering.keyShape, sampler),
      sampleKey: key && ((): unknown => sampleKeyOf(resource, sampler)),
      startsEmpty: (!samples && !isSingle) || undefined,
    };
  }

  private action({ member, under, ...action }: Action, resource: Resource, relations: Relation[]): ActionDescription {
    const { operation } = member;
    const common = {
      name: this.names.get(member)!,
      route: this.routes.get(member)!,
      ...action,
      under: under === undefined ? undefined : this.under(under, operation, resource, relations),
      failures: failuresOf(operation, this.settings.sampler),
    };
    if (action.role !== 'list') return common;
    const paging = pagingOf(operation, resource.item, action.gives!.length ? jsonOf(operation) : undefined);
    const others = queryOf(operation).filter(({ name }) => !Object.values(paging.query ?? {}).includes(name));
    return { ...common, paging: unlessEmpty(paging), query: listQueryOf(others, resource.item) };
  }

  /** `shape` is that of the parent's own path. */
  private under(
    shape: string,
    { path }: Operation,
    { item }: Resource,
    relations: Relation[],
  ): ActionDescription['under'] {
    const parent = this.resources.find((one) => one.variable && `${one.shape}/${VARIABLE}` === shape);
    const variable = path.filter((part) => typeof part !== 'string').at(-1)!.parameter.name;
    const noun = namesIn(shape).at(-1)?.replace(/s$/, '');
    const named = [...(/^(id|pk|name|slug)$/i.test(variable) ? [] : [variable, `${variable}id`]), `${noun}id`];
    const [byName] = named.flatMap((name) => fieldLike(item, name) ?? []).filter(({ schema }) => !isRecord(schema));
    const pointing = relations.filter(({ to, follows }) => to === parent?.route && !follows);
    const field = (pointing.find((one) => one.field === byName?.name) ?? pointing[0])?.field ?? byName?.name;
    return { parent: shape.replaceAll(VARIABLE, '*'), field };
  }

  /** The properties that repeat a variable of the path. Under `/orders/{id}/notes`, a note's `id` is its own. */
  private parentsOf(resource: Resource): Record<string, string> {
    const { item, key, shape, parents, isSingle } = resource;
    const variables = variablesOf(resource);
    const scopes = shape.split(VARIABLE);
    const pairs = parents.flatMap((parameter, index) => {
      const isOwn = isSingle && index === parents.length - 1 && shape.endsWith(VARIABLE);
      const names = [parameter.name, `${parameter.name}id`, `${namesIn(scopes[index]).at(-1)?.replace(/s$/, '')}id`];
      const own = isOwn ? keyOf(item, parameter, shape)?.path.join('.') : undefined;
      const field = [own ?? '?', ...names]
        .flatMap((name) => fieldLike(item, name) ?? [])
        .find(({ name, schema }) => name !== key?.path[0] && (isOwn || !/^(id|name)$/.test(name)) && !isRecord(schema));
      const isAlike =
        field &&
        (field.name === own ||
          factOf(field.schema, 'format') === factOf(parameter.schema, 'format') ||
          names.indexOf(field.name) === 0);
      return isAlike ? [[variables[index], field.name]] : [];
    });
    return Object.fromEntries(pairs);
  }
}

/** The names that the routes of the fake have for the variables of the resource's path. */
function variablesOf({ parents }: Resource): string[] {
  return parents.map(variableOf);
}

/** A list may have no operation of its own, so its path is spelled from its shape. */
function ownPathOf(resource: Resource): string {
  const own = resource.actions.find(({ member }) => member.operation.route === resource.route);
  const variables = variablesOf(resource);
  return own ? pathOf(own.member.operation) : resource.shape.replaceAll(VARIABLE, () => `{${variables.shift()}}`);
}
