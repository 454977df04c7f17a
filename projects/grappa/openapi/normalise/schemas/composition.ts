import { Documents } from '../../read/documents';
import { Node } from '../../read/node';

/** Answers what a schema is made of, from the document itself, so that no answer waits for another schema to be read. */
export class Composition {
  private readonly parts = new Map<string, Node[]>();

  constructor(readonly documents: Documents) {}

  targetOf(node: Node): Node | undefined {
    const reference = node.get('$ref') ?? node.get('$dynamicRef');
    return typeof reference === 'string' ? this.documents.resolve(reference, node) : undefined;
  }

  /** The schema and all that it must also be, through `$ref` and `allOf`, nearest first. */
  partsOf(node: Node): Node[] {
    if (!node.has('$ref') && !node.has('allOf')) return [node];
    const known = this.parts.get(node.id);
    if (known) return known;
    const parts = this.reach([node], (part) => part.items('allOf'));
    this.parts.set(node.id, parts);
    return parts;
  }

  /** These nodes, and each that references and `next` lead to. */
  reach(start: readonly Node[], next: (node: Node) => Node[]): Node[] {
    const found = new Map(start.map((node) => [node.id, node]));
    // The loop also reaches what it adds.
    for (const node of found.values()) {
      for (const inner of [this.targetOf(node) ?? [], next(node)].flat()) {
        if (!found.has(inner.id)) found.set(inner.id, inner);
      }
    }
    return [...found.values()];
  }

  /** Each definition that the schema has of a property, nearest first. */
  definitionsOf(node: Node, name: string): Node[] {
    return this.partsOf(node)
      .map((part) => part.at('properties').at(name))
      .filter(({ value }) => value !== undefined);
  }

  /** The first of a schema's parts that has the keyword gives it. */
  keyword(node: Node, keyword: string): unknown {
    return this.partsOf(node)
      .find((part) => part.has(keyword))
      ?.get(keyword);
  }
}

export function optionsOf(node: Node): Node[] {
  return [...node.items('oneOf'), ...node.items('anyOf')];
}

/** Whether it has a name in the document's list of schemas. */
export function isDeclared({ parent }: Node): boolean {
  return !parent || parent.pointer === '/components/schemas' || parent.pointer === '/definitions';
}

export function declaredSchemas({ root }: Documents): Node[] {
  const all = [...root.members('definitions'), ...root.at('components').members('schemas')];
  return all.filter(({ key, value }) => !key.startsWith('x-') || typeof value === 'object');
}
