import { MAX_DEPTH, tooDeep } from './limits';
import { Fields, Node } from './node';

/** Each is a list with no references inside, so it means the same in any file. */
const PLAIN_LISTS = new Set(['enum', 'required', 'servers', 'security']);
/** The same, but only in an operation or at the root, as a schema or a parameter may well have such a name. */
const OPERATION_LISTS = new Set(['tags', 'produces', 'consumes']);
const OPERATION = /^(get|put|post|delete|options|head|patch|trace|query)$/;

export interface Scan {
  /** Each reference that has a part before its `#`, with that part. */
  readonly references: [address: string, from: Node][];
  /** The schemas that name themselves. */
  readonly identified: Node[];
  /** The references that stand in the place of a plain list, as in `enum: { $ref: 'countries.yaml' }`. */
  readonly lists: Node[];
}

/** One walk through a file, which also holds it to the limit on nesting. */
export function scan(root: Node): Scan {
  const found: Scan = { references: [], identified: [], lists: [] };
  const path: string[] = [];
  const here = (): Node => path.reduce((node, key) => node.at(key), root);
  const isReference = (key: string): boolean =>
    key === '$ref' ||
    key === '$dynamicRef' ||
    key === 'defaultMapping' ||
    (path[path.length - 1] === 'mapping' && path[path.length - 2] === 'discriminator');

  const isInList = (): boolean => {
    const [key, parent] = [path[path.length - 1], path[path.length - 2]];
    if (OPERATION_LISTS.has(key)) return parent === undefined || OPERATION.test(parent);
    return PLAIN_LISTS.has(key) && parent !== 'properties';
  };

  const visit = (value: Fields): void => {
    if (path.length > MAX_DEPTH) throw tooDeep(root.file.name);
    for (const key in value) {
      const inner = value[key];
      if (typeof inner === 'object' && inner) {
        path.push(key);
        visit(inner as Fields);
        path.pop();
      } else if (typeof inner === 'string') {
        if (key === '$ref' && isInList()) found.lists.push(here());
        if (isReference(key) && !inner.startsWith('#')) found.references.push([inner.split('#')[0], here()]);
        else if (key === '$id' || key === '$self' || key === '$anchor' || key === '$dynamicAnchor') {
          found.identified.push(here());
        }
      }
    }
  };
  if (typeof root.value === 'object' && root.value) visit(root.value as Fields);
  return found;
}
