import { intersection, union } from '../../model/combine';
import { FLAWED, Named, NEVER, NULL, Schema, UNKNOWN } from '../../model/schema';
import { ApiOptions } from '../../options';
import { Documents } from '../../read/documents';
import { isFields, Node } from '../../read/node';
import { docsOf } from '../docs';
import { kindOf } from '../media-kind';
import { Aliases } from './aliases';
import { Composition, isDeclared, optionsOf } from './composition';
import { CycleCutter } from './cycles';
import { warnOfDropped, warnOfSiblings } from './dropped';
import { Bindings, boundTarget, DynamicNames, UNBOUND, withAnchorsOf } from './dynamic-scope';
import { Families, Tag } from './families';
import { hintOf } from './hint';
import { narrowing } from './narrowing';
import { isNullable, readOwnType } from './own-type';
import { Enclosing, Reading } from './reading';

const COMPOSING = ['properties', 'additionalProperties', 'allOf', 'oneOf', 'anyOf', 'prefixItems'];

/** Generic schemas that use one another can ask for more variants than a document has lines. */
const MAX_VARIANTS = 2000;

export type SchemaOptions = Pick<ApiOptions, 'shortNames' | 'requiredResults' | 'schemas' | 'fake'>;

/** Reads schemas, and keeps one `Named` for each that is referred to. */
export class Schemas implements Reading {
  readonly composition: Composition;
  readonly requiresResults: boolean;
  readonly checksValues: boolean;
  private readonly families: Families;
  private readonly cutter = new CycleCutter((named, message) => this.documents.warn(this.nodes.get(named)!, message));
  private readonly byId = new Map<string, Named>();
  /** Many operations share a parameter or a response. */
  private readonly byValue = new Map<object, Schema>();
  private readonly nodes = new Map<Named, Node>();
  private readonly aliases: Aliases;
  private readonly dynamicNames: DynamicNames;
  /** The dynamic scope of what is being read, and the schema that last added to it. */
  private scope: { readonly bindings: Bindings; readonly owner?: Node } = { bindings: UNBOUND };
  private variants = 0;
  /** A reference is read later and not at once, so neither a cycle nor a long chain deepens the stack. */
  private waiting: [Named, () => Schema][] = [];

  constructor(
    private readonly documents: Documents,
    { shortNames = false, requiredResults = false, schemas, fake }: SchemaOptions,
  ) {
    this.composition = new Composition(documents);
    this.families = new Families(this.composition);
    this.aliases = new Aliases(this.composition, shortNames);
    this.dynamicNames = new DynamicNames(this.composition);
    this.requiresResults = requiredResults;
    this.checksValues = !!(schemas || fake);
  }

  get all(): Named[] {
    return [...this.byId.values()];
  }

  /** Reads a schema with all that it refers to. */
  read(node: Node): Schema {
    if (!isFields(node.value)) return this.inner(node);
    if (!this.byValue.has(node.value)) this.byValue.set(node.value, this.finished(this.inner(node)));
    return this.byValue.get(node.value)!;
  }

  readDeclared(): Named[] {
    return this.finished(this.composition.declared.map((node) => this.named(node)));
  }

  inner(node: Node, enclosing: Enclosing = [], isBase = false): Schema {
    const { value } = node;
    if (value == null || value === true) return UNKNOWN;
    if (value === false) return NEVER;
    if (!isFields(value)) {
      this.documents.warn(node, 'this is no schema, so it is unknown.');
      return FLAWED;
    }
    warnOfDropped(node, this.documents);
    const bindings = withAnchorsOf(node, this.scope.bindings);
    const composed =
      bindings === this.scope.bindings
        ? this.compose(node, enclosing, isBase)
        : this.within({ bindings, owner: node }, () => this.compose(node, enclosing, isBase));
    const allowsNull = isNullable(node) || node.items('allOf').some(saysOnlyNullable);
    const schema = allowsNull ? union([composed, NULL]) : composed;
    const example = node.get('example') ?? node.items('examples')[0]?.value ?? node.get('x-example');
    const content = this.contentOf(node);
    return example == null && !content ? schema : { ...schema, example: example ?? undefined, content };
  }

  borrowed(node: Node): Schema {
    return isSmall(node) ? this.inner(node) : { kind: 'reference', to: this.named(node) };
  }

  private within(scope: Schemas['scope'], read: () => Schema): Schema {
    const outer = this.scope;
    this.scope = scope;
    const schema = read();
    this.scope = outer;
    return schema;
  }

  private contentOf(node: Node): Schema | undefined {
    const type = node.text('contentMediaType');
    const isJson = type ? kindOf(type) === 'json' : node.has('contentSchema');
    return isJson && !node.has('contentEncoding') ? this.inner(node.at('contentSchema')) : undefined;
  }

  private compose(node: Node, enclosing: Enclosing, isBase: boolean): Schema {
    const isReference = node.has('$ref') || node.has('$dynamicRef');
    const parts = isReference ? [this.reference(node, enclosing)] : [];
    if (isReference && !/^3\.[1-9]/.test(this.documents.root.text('openapi') ?? '')) {
      warnOfSiblings(node, this.documents);
      return parts[0];
    }

    if (!isReference && !node.has('allOf') && !node.has('oneOf') && !node.has('anyOf')) {
      return readOwnType(node, enclosing, this);
    }

    const around = [node, ...enclosing];
    parts.push(...node.items('allOf').map((member) => this.inner(member, around)));
    parts.push(readOwnType(node, enclosing, this));
    const choices = isBase
      ? []
      : ['oneOf', 'anyOf'].map((keyword) => node.items(keyword)).filter(({ length }) => length);
    if (!choices.length) return parts.length > 1 ? intersection(narrowing(parts, node, this.composition)) : parts[0];

    const unions = choices.map((options) => union(options.map((option) => this.option(option, around))));
    const isInherited = optionsOf(node).every((option) => option.has('$ref') && this.families.inherits(option, node));
    return intersection(isInherited ? unions : [...parts, ...unions]);
  }

  private option(option: Node, around: Enclosing): Schema {
    if (saysOnlyNullable(option)) return NULL;
    const member = option.has('$ref') && around[0].has('discriminator') && this.documents.follow(option);
    const schema = this.inner(option, around);
    return member ? tagged(schema, this.families.tagInUnion(member, around[0])) : schema;
  }

  private reference(node: Node, enclosing: Enclosing): Schema {
    const target = boundTarget(node, this.scope.bindings) ?? this.aliases.targetOf(node);
    if (!target) {
      if (typeof (node.get('$ref') ?? node.get('$dynamicRef')) !== 'string') {
        this.documents.warn(node, 'the reference is not text.');
      }
      return FLAWED;
    }
    const bindings = this.dynamicNames.relevantTo(target, this.scope.bindings);
    if (bindings.size) return this.variant(target, bindings, [node, ...enclosing]);
    if (node.parent?.key === 'allOf') {
      const parent = this.documents.follow(target);
      if (parent && enclosing.some((owner) => this.families.needsBase(parent, owner))) return this.base(parent);
    }
    // A scalar that has no name of its own reads better where it is used.
    const isNameless = !this.hasName(target);
    if (isNameless && isFlat(target)) return this.inner(target);
    return { kind: 'reference', to: this.named(target) };
  }

  /** A generic schema, with the schemas that its user has put in place of its `$dynamicRef`s. */
  private variant(generic: Node, bindings: Bindings, around: Enclosing): Schema {
    const read = (): Schema => this.within({ bindings }, () => this.inner(generic));
    if (around.includes(this.scope.owner!)) return read();
    const bound = [...bindings.values()];
    const id = `${generic.id} with ${bound.map((one) => one.id).sort()}`;
    if (!this.byId.has(id) && ++this.variants > MAX_VARIANTS) {
      this.documents.warn(generic, 'the schema is used with too many $dynamicAnchors, so the rest are unknown.');
      return FLAWED;
    }
    const users = bound.map((one) => this.hintOf(one.parent?.key === '$defs' ? one.parent.parent! : one));
    return {
      kind: 'reference',
      to: this.register(id, generic, [...users, this.hintOf(generic)].join(' '), false, read),
    };
  }

  private base(parent: Node): Schema {
    const isEmpty = !['properties', 'allOf', 'required', 'additionalProperties'].some((key) => parent.has(key));
    if (isEmpty) return UNKNOWN;
    const read = (): Schema => this.inner(parent, [], true);
    return {
      kind: 'reference',
      to: this.register(`${parent.id} base`, parent, `${this.hintOf(parent)} base`, false, read),
    };
  }

  private named(node: Node): Named {
    const known = this.byId.get(node.id);
    if (known) return known;
    const source = this.aliases.sourceOf(node);
    return this.register(source.id, source, this.hintOf(source), this.hasName(source), () => this.whole(source));
  }

  private whole(node: Node): Schema {
    const { families } = this;
    const children = families.childrenOf(node);
    if (!children.length) return families.ownTags(node).reduce(tagged, this.inner(node));
    const members = children.map((child) => {
      const own: Schema = families.hasChildren(child) ? this.base(child) : { kind: 'reference', to: this.named(child) };
      const whole = families.inherits(child, node) ? own : intersection([this.base(node), own]);
      return tagged(whole, families.tagInUnion(child, node));
    });
    return union(isNullable(node) ? [...members, NULL] : members);
  }

  private hintOf(node: Node): string {
    return this.aliases.nameOf(node) ?? hintOf(node);
  }

  private hasName(node: Node): boolean {
    return isDeclared(node) || this.aliases.nameOf(node) !== undefined;
  }

  private register(id: string, node: Node, hint: string, hasName: boolean, read: () => Schema): Named {
    let named = this.byId.get(id);
    if (!named) {
      named = { hint, isDeclared: hasName, docs: docsOf(node), schema: UNKNOWN };
      this.byId.set(id, named);
      this.nodes.set(named, node);
      this.waiting.push([named, read]);
    }
    return named;
  }

  private finished<T>(result: T): T {
    // The loop also reaches what it adds.
    for (const [named, read] of this.waiting) named.schema = read();
    for (const [named] of this.waiting) this.cutter.settle(named);
    this.waiting = [];
    return result;
  }
}

function tagged(schema: Schema, tag: Tag | undefined): Schema {
  if (!tag) return schema;
  const values = union(tag.values.map((value) => ({ kind: 'literal', value })));
  return intersection([
    schema,
    { kind: 'struct', properties: [{ name: tag.property, schema: values, isRequired: true }] },
  ]);
}

function saysOnlyNullable(node: Node): boolean {
  return node.is('nullable') && !['type', 'enum', '$ref', 'items', ...COMPOSING].some((keyword) => node.has(keyword));
}

function isSmall(node: Node): boolean {
  return !COMPOSING.some((keyword) => node.has(keyword)) && (!node.has('items') || isSmall(node.at('items')));
}

function isFlat(node: Node): boolean {
  return !['$ref', '$dynamicRef', 'items', 'patternProperties', 'unevaluatedProperties', 'enum', ...COMPOSING].some(
    (keyword) => node.has(keyword),
  );
}
