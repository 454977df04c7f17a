import { Operation, Parameter } from '../model/api';
import { Member } from '../name/member';

/** Stands for each variable in the shape of a path. */
export const VARIABLE = '\n';

/** The operations whose paths differ only in the names of variables, a last slash, or a suffix such as `.json`. */
export interface Path {
  readonly shape: string;
  /** As the document spells it. */
  readonly route: string;
  readonly variables: readonly Parameter[];
  readonly members: readonly Member[];
}

export function pathsOf(members: readonly Member[]): Map<string, Path> {
  const groups = new Map<string, Member[]>();
  for (const member of members.filter(({ operation }) => hasPlainPath(operation))) {
    const parts = member.operation.path.map((part) =>
      typeof part === 'string' ? part.replaceAll(VARIABLE, '') : VARIABLE,
    );
    const shape = parts.join('').replace(/(\.json(ld)?)?\/?$/, '');
    groups.set(shape, [...(groups.get(shape) ?? []), member]);
  }
  const paths = [...groups].map(([shape, all]): [string, Path] => {
    const { route, path } = (memberFor(all, 'GET') ?? all[0]).operation;
    const variables = path.flatMap((part) => (typeof part === 'string' ? [] : part.parameter));
    return [shape, { shape, route, variables, members: all }];
  });
  return new Map(paths);
}

export function memberFor(members: readonly Member[], method: string): Member | undefined {
  return members.find(({ operation }) => operation.method === method);
}

export function isOfItem({ shape }: Path): boolean {
  return shape.endsWith(`/${VARIABLE}`);
}

/** The shape up to its last variable. Each value of these variables has a list of its own. */
export function scopeOf(shape: string): string {
  return shape.slice(0, shape.lastIndexOf(VARIABLE) + 1);
}

/** The segments that have no variable. */
export function namesIn(shape: string): string[] {
  return shape.split('/').filter((segment) => segment && !segment.includes(VARIABLE));
}

/** Each variable is one segment, with a value as plain text. */
function hasPlainPath({ path }: Operation): boolean {
  return path.every((part) =>
    typeof part === 'string' ? !/[?#]/.test(part) : !part.operator && !part.parameter.style,
  );
}
