import { MAX_DEPTH, tooDeep } from './limits';
import { Fields, Node } from './node';

export interface Scan {
  /** The part before the `#` of each reference that has one. */
  readonly addresses: Set<string>;
  /** The schemas that name themselves: by `$id`, and by `#` and their `$anchor`. */
  readonly identified: Map<string, Node>;
}

/** One walk through a file, which also holds it to the limit on nesting. */
export function scan(root: Node): Scan {
  const found: Scan = { addresses: new Set(), identified: new Map() };
  const path: string[] = [];
  const identify = (id: string): unknown =>
    found.identified.set(
      id,
      path.reduce((node, key) => node.at(key), root),
    );

  const visit = (value: Fields): void => {
    if (path.length > MAX_DEPTH) throw tooDeep(root.file.name);
    for (const key in value) {
      const inner = value[key];
      if (typeof inner === 'object' && inner) {
        path.push(key);
        visit(inner as Fields);
        path.pop();
      } else if (typeof inner === 'string') {
        const isReference = key === '$ref' || (path.at(-1) === 'mapping' && path.at(-2) === 'discriminator');
        if (isReference && !inner.startsWith('#')) found.addresses.add(inner.split('#')[0]);
        else if (key === '$id') identify(inner.replace(/#$/, ''));
        else if (key === '$anchor' || key === '$dynamicAnchor') identify(`#${inner}`);
      }
    }
  };
  if (typeof root.value === 'object' && root.value) visit(root.value as Fields);
  return found;
}
