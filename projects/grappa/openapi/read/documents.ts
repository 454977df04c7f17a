import { Failure } from '../failure';
import { addressOf, baseOf, Identifiers, resourceOf } from './identifiers';
import { Node } from './node';
import { Warnings } from './warnings';

const MAX_CHAIN = 100;
const ENDLESS = new Failure('It leads back to itself.');

/** A document with all the files that it refers to, and what is wrong with them. */
export class Documents {
  /** By address. A file that could not be had keeps its failure until a reference needs it. */
  readonly files = new Map<string, Node | Failure>();
  readonly identifiers = new Identifiers();
  /** Why a reference could not be followed, for each that was needed. */
  readonly broken = new Set<string>();
  /** The characters in all files. */
  size = 0;
  /** It differs whenever a file does. */
  digest = '';
  /** By the id of the resource that holds the reference, and then by its text. */
  private readonly resolved = new Map<string, Map<string, Node | Failure>>();

  constructor(
    readonly root: Node,
    readonly warnings: Warnings,
  ) {}

  get isSwagger(): boolean {
    return this.root.has('swagger');
  }

  warn({ place }: Node, message: string): void {
    this.warnings.add(`${place}: ${message}`);
  }

  /** What a reference in `from` points at. A broken one gives a warning and nothing. */
  resolve(reference: string, from: Node): Node | undefined {
    const found = this.lookUp(reference, from);
    if (found instanceof Node) return found;
    const local = this.withinSchema(reference, from);
    if (local) return local;
    const message = `the reference "${reference}" is not followed. ${found.message}`;
    this.broken.add(message);
    this.warn(from, message);
    return undefined;
  }

  /** As `resolve`, but it gives the failure and does not warn. */
  lookUp(reference: string, from: Node): Node | Failure {
    const scope = this.identifiers.isEmpty ? from.file.url.href : resourceOf(from).id;
    if (!this.resolved.has(scope)) this.resolved.set(scope, new Map());
    const known = this.resolved.get(scope)!;
    if (!known.has(reference)) {
      // A pointer may pass through the reference that is being looked up.
      known.set(reference, ENDLESS);
      known.set(reference, this.find(reference, from));
    }
    return known.get(reference)!;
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

  /** The value at that key, which may be a reference. */
  at(owner: Node, key: string): Node {
    const node = owner.at(key);
    return this.follow(node) ?? node;
  }

  /** The items of the list at that key, which may be a reference as a whole. */
  items(owner: Node, key: string): Node[] {
    return owner.has(key) ? this.at(owner, key).ownItems() : [];
  }

  /** The same for a mapping. Entries beside its reference are added, and win. */
  members(owner: Node, key: string): Node[] {
    const own = owner.members(key);
    if (!own.some(({ key: name, value }) => name === '$ref' && typeof value === 'string')) return own;
    const all = [...this.at(owner, key).ownMembers(), ...own].filter((member) => member.key !== '$ref');
    return [...new Map(all.map((member) => [member.key, member])).values()];
  }

  /** Tries the rules of JSON Schema first, and then the file and its folder, which many documents mean. */
  private find(reference: string, from: Node): Node | Failure {
    const { identifiers } = this;
    const [address, ...fragments] = reference.split('#');
    const fragment = fragments.join('#');
    const fileAt = (url: URL | undefined): Node | Failure | undefined => url && this.files.get(url.href);
    const url = address ? addressOf(address, baseOf(from)) : undefined;
    const starts = address
      ? [identifiers.resourceAt(url), identifiers.spelled(address, from), fileAt(url)]
      : [resourceOf(from)];
    starts.push(fileAt(address ? addressOf(address, from.file.url) : from.file.url));

    for (const start of starts.filter((one) => one instanceof Node)) {
      const found =
        identifiers.anchorIn(start, fragment) ??
        this.descend(start, fragment) ??
        identifiers.spelled(`#${fragment}`, start);
      if (found && (found.parent || found.value !== undefined)) return found;
    }
    if (starts.some((one) => one instanceof Node)) return new Failure('Nothing is there.');
    return (starts.at(-1) as Failure | undefined) ?? new Failure('It is no valid address.');
  }

  /** A schema that was pasted in whole has pointers that start at itself. */
  private withinSchema(reference: string, from: Node): Node | undefined {
    if (!/^#\/(\$defs|definitions)\//.test(reference)) return undefined;
    for (let node: Node | undefined = from; node; node = node.parent) {
      const found = this.descend(node, reference.slice(1));
      if (found) return found;
    }
    return undefined;
  }

  private descend(start: Node, fragment: string): Node | undefined {
    let node: Node | undefined = start;
    for (const segment of fragment ? fragment.replace(/^\//, '').split('/') : []) {
      // Many documents do not escape a percent sign.
      const keys = [decoded(segment), segment].map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));
      node = node && this.child(node, keys);
    }
    return node;
  }

  /** Looks behind a reference for what the node itself lacks, as a bundler does. */
  private child(start: Node, keys: readonly string[]): Node | undefined {
    let node: Node | Failure = start;
    for (let steps = 0; steps < MAX_CHAIN && node instanceof Node; steps++) {
      const owner: Node = node;
      const key = keys.find((candidate) => owner.get(candidate) !== undefined);
      if (key !== undefined) return owner.at(key);
      const reference = owner.get('$ref');
      if (typeof reference !== 'string') return undefined;
      node = this.lookUp(reference, owner);
    }
    return undefined;
  }
}

export function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
