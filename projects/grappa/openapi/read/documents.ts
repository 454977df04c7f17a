import { Failure } from '../failure';
import { Node } from './node';

export interface ParsedFile {
  readonly root: Node;
  readonly identified: ReadonlyMap<string, Node>;
}

const MAX_CHAIN = 100;

/** A document with all the files that it refers to, and what is wrong with them. */
export class Documents {
  /** By address. A file that could not be had keeps its failure until a reference needs it. */
  readonly files = new Map<string, ParsedFile | Failure>();
  readonly warnings = new Set<string>();
  root!: Node;
  private readonly resolved = new Map<string, Node | Failure>();

  get isSwagger(): boolean {
    return this.root.has('swagger');
  }

  warn({ file, pointer }: Node, message: string): void {
    this.warnings.add(`${file.name}#${pointer}: ${message}`);
  }

  /** What a reference in `from` points at. A broken one gives a warning and nothing. */
  resolve(reference: string, from: Node): Node | undefined {
    const key = `${from.file.url.href} ${reference}`;
    const found = this.resolved.get(key) ?? this.find(reference, from.file.url);
    this.resolved.set(key, found);
    if (found instanceof Node) return found;
    const local = withinSchema(reference, from);
    if (!local) this.warn(from, `the reference "${reference}" is not followed. ${found.message}`);
    return local;
  }

  /** The node itself, or the end of its chain of references. */
  follow(node: Node): Node | undefined {
    let current: Node | undefined = node;
    for (let steps = 0; steps < MAX_CHAIN; steps++) {
      const reference: unknown = current?.get('$ref');
      if (!current || typeof reference !== 'string') return current;
      current = this.resolve(reference, current);
    }
    this.warn(node, 'the reference leads only to further references.');
    return undefined;
  }

  private find(reference: string, base: URL): Node | Failure {
    const [address, ...fragments] = reference.split('#');
    const fragment = fragments.join('#');
    const own = this.files.get(base.href) as ParsedFile;
    const identified = address ? own.identified.get(address) : own.root;
    const file = identified ? own : this.files.get(addressOf(address, base)?.href ?? '');
    if (!file || file instanceof Failure) return file ?? new Failure('It is no valid address.');
    const found = file.identified.get(`#${fragment}`) ?? descend(identified ?? file.root, fragment);
    return found ?? new Failure('Nothing is there.');
  }
}

export function addressOf(address: string, base: URL): URL | undefined {
  return URL.canParse(address, base.href) ? new URL(address, base) : undefined;
}

/** A schema that was pasted in whole has pointers that start at itself. */
function withinSchema(reference: string, from: Node): Node | undefined {
  if (!/^#\/(\$defs|definitions)\//.test(reference)) return undefined;
  for (let node: Node | undefined = from; node; node = node.parent) {
    const found = descend(node, reference.slice(1));
    if (found) return found;
  }
  return undefined;
}

function descend(start: Node, fragment: string): Node | undefined {
  let node = start;
  for (const segment of fragment ? fragment.replace(/^\//, '').split('/') : []) {
    // Many documents do not escape a percent sign.
    const keys = [decoded(segment), segment].map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));
    const key = keys.find((candidate) => node.get(candidate) !== undefined);
    if (key === undefined) return undefined;
    node = node.at(key);
  }
  return node;
}

export function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
