import { Operation, Parameter } from '../model/api';
import { Member } from './member';
import { literalUrl } from './template';

/** In the order in which the mock has to try them, as the first that matches answers. */
export function routesOf(members: readonly Member[]): [string, Member][] {
  const shapes = new Set<string>();
  const routes = members.map((member) => {
    const { method } = member.operation;
    const path = pathOf(member.operation);
    const shape = `${method} ${path.replace(/\{\w+\}/g, '{}')}`;
    const needsName = shapes.has(shape) || path.includes('*') || !/^\w+$/.test(method);
    shapes.add(shape);
    const route = `${/^\w+$/.test(method) ? method : 'ANY'} ${path}${needsName ? `#${member.name}` : ''}`;
    const segments = path.split('/');
    // A longer route could match a shorter one's URL with the base before it. Then text goes before a variable.
    const rank = [Number(!needsName), segments.length, ...segments.map(looseness)];
    return { route, member, rank };
  });
  routes.sort((a, b) => a.rank.map((step, index) => step - b.rank[index]).find(Boolean) ?? 0);
  return routes.map(({ route, member }) => [route, member]);
}

function looseness(segment: string): number {
  const text = segment.replace(/\{\w+\}/g, '');
  return text === segment ? 0 : 1 + 1 / (1 + text.length);
}

export function pathOf({ path }: Operation): string {
  const parts = path.map((part) => {
    if (typeof part === 'string') return literalUrl(part).replaceAll('*', '%2A');
    return part.operator === '+' ? '*' : `{${variableOf(part.parameter)}}`;
  });
  return parts.join('').split('?')[0].replaceAll('/:', '/%3A');
}

export function variableOf({ name }: Parameter): string {
  return name.replace(/\W/g, '_');
}

/** For each operation that has any, the more particular paths that its own matches too, as `/users/{id}` does `/users/me`. */
export function siblingsOf(members: readonly Member[]): Map<Member, string[]> {
  const groups = new Map<string, { member: Member; segments: string[] }[]>();
  for (const member of members) {
    const segments = pathOf(member.operation).split('/');
    const name = `${member.operation.method} ${segments.length}`;
    if (!groups.has(name)) groups.set(name, []);
    groups.get(name)!.push({ member, segments });
  }
  const siblings = new Map<Member, string[]>();
  for (const group of groups.values()) {
    for (const { member, segments } of group) {
      const narrower = group.filter((other) => isNarrower(other.segments, segments));
      if (narrower.length) siblings.set(member, [...new Set(narrower.map((other) => other.segments.join('/')))]);
    }
  }
  return siblings;
}

function isNarrower(segments: readonly string[], than: readonly string[]): boolean {
  const isVariable = (segment: string): boolean => /^\{\w+\}$/.test(segment);
  return (
    than.every((segment, index) => segment === segments[index] || isVariable(segment)) &&
    than.some((segment, index) => isVariable(segment) && !isVariable(segments[index]))
  );
}
