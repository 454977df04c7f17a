import { leavesOf, propertiesOf, spellsOutProperties } from '../model/inspect';
import { isRequiredIn, isVisible, List, membersIn, Named, Property, Schema, Struct, View } from '../model/schema';
import { dateKindOf } from '../model/date-kind';
import { Refiner } from '../model/refiner';
import { comment, quoted, scalar, typeKey, WIDTH } from './text';

/** How deep inside one another intersections are refined. Recursive schemas have no bottom. */
const MAX_REFINING = 4;

/** What all types of an API share. */
export interface ApiStyle {
  readonly hasDates: boolean;
  readonly refiner: Refiner;
}

export interface TypeStyle extends ApiStyle {
  readonly view: View;
  readonly nameOf: (named: Named, view: View) => string;
}

/** Writes schemas as TypeScript types. `indent` is that of the line on which a type starts. */
export class TypePrinter {
  private refining = 0;

  constructor(private readonly style: TypeStyle) {}

  /** The type with the space before it, or with a line break before each member of a long union. */
  afterSign(schema: Schema, indent: string): string {
    if (schema.kind !== 'union') return ` ${this.print(schema, indent)}`;
    const isTall = schema.members.filter(spellsOutProperties).length > 1;
    const members = this.membersOf(schema.members, isTall ? `${indent}    ` : indent);
    const isLong = members.length > 2 && members.join(' | ').length + indent.length > WIDTH - 20;
    if (isTall || (isLong && !spellsOutProperties(schema))) {
      return members.map((one) => `\n${indent}  | ${one}`).join('');
    }
    return ` ${members.join(' | ')}`;
  }

  /** `around` are the intersections that it is part of. */
  print(schema: Schema, indent: string, around: readonly Schema[] = []): string {
    const { view, hasDates, nameOf } = this.style;
    switch (schema.kind) {
      case 'literal':
        return scalar(schema.value);
      case 'string':
        return hasDates && dateKindOf(schema) ? 'Date' : 'string';
      case 'integer':
        return 'number';
      case 'binary':
        return view === 'multipart' ? 'Blob' : 'string';
      case 'platform':
        return schema.name;
      case 'reference':
        // `Record<string, never>` would forbid the properties that the rest of the intersection has.
        return around.length && isClosedAndEmpty(schema.to.schema) ? 'object' : nameOf(schema.to, view);
      case 'list':
        return this.list(schema, indent);
      case 'struct':
        return this.struct(schema, indent, around);
      case 'union':
        return this.membersOf(schema.members, indent, around).join(' | ');
      case 'intersection':
        return this.intersection(schema, schema.members, indent, around);
      default:
        return schema.kind;
    }
  }

  /** The members of an object type in braces, one on each line. Nothing if it has none. */
  block(schema: Struct, indent: string, around: readonly Schema[] = []): string | undefined {
    const inner = `${indent}  `;
    const lines = this.visible(schema.properties).map(
      (property) =>
        `${comment(property.docs, inner)}${inner}${this.keyOf(property)}:${this.afterSign(property.schema, inner)};\n`,
    );
    if (!lines.length) return undefined;
    const others = this.othersOf(schema, inner, around);
    return `{\n${lines.join('')}${others ? `${inner}[key: string]: ${others};\n` : ''}${indent}}`;
  }

  /** A small record on one line, without comments. */
  line({ properties }: Struct): string {
    return `{ ${properties.map((property) => `${this.keyOf(property)}: ${this.print(property.schema, '')}`).join('; ')} }`;
  }

  private intersection(whole: Schema, members: readonly Schema[], indent: string, around: readonly Schema[]): string {
    const { refiner } = this.style;
    const parts =
      this.refining++ < MAX_REFINING ? refiner.partsOf(members) : members.map((schema) => ({ schema, omitted: [] }));
    const texts = parts.map(({ schema, omitted }) => {
      const text = this.operand(schema, indent, [...around, whole], ['union']);
      return omitted.length ? `Omit<${text}, ${omitted.map(quoted).join(' | ')}>` : text;
    });
    this.refining--;
    const isTelling = (text: string, index: number): boolean => text !== 'object' || !!parts[index].schema.narrows;
    return texts.filter(isTelling).join(' & ') || 'object';
  }

  private struct(schema: Struct, indent: string, around: readonly Schema[]): string {
    const [only, ...more] = schema.properties;
    const isTag = only?.schema.kind === 'literal' && !more.length && !only.docs && !only.onlyIn && !schema.others;
    const block = isTag ? this.line(schema) : this.block(schema, indent, around);
    if (block) return block;
    const others = this.othersOf(schema, indent, around);
    // Unlike Record, an index signature may refer to the type that it is in.
    if (others && others !== 'unknown') return `{ [key: string]: ${others} }`;
    if (!others && (schema.properties.length || around.length)) return 'object';
    // Only `any` also takes a value whose type is an interface.
    return `Record<string, ${schema.others?.kind === 'never' ? 'never' : 'any'}>`;
  }

  /** TypeScript holds each named property to the index signature too, also those of the rest of an intersection. */
  private othersOf({ properties, others }: Struct, indent: string, around: readonly Schema[]): string | undefined {
    if (!others || others.kind === 'never') return undefined;
    const named = this.visible([...properties, ...around.flatMap(propertiesOf)]);
    const types = new Set([this.print(others, indent), ...named.flatMap(({ schema }) => this.widened(schema))]);
    if (named.some((property) => !isRequiredIn(property, this.style.view))) types.add('undefined');
    return types.has('unknown') ? 'unknown' : [...types].join(' | ');
  }

  /** A short type that the schema's own fits into. */
  private widened(schema: Schema): string[] {
    return leavesOf(schema).map((leaf) => {
      if (leaf.kind === 'list' || leaf.kind === 'struct') return 'object';
      return leaf.kind === 'literal' && leaf.value !== null ? typeof leaf.value : this.print(leaf, '');
    });
  }

  private list({ first, items, facts }: List, indent: string): string {
    const operand = (schema: Schema): string => this.operand(schema, indent, [], ['union', 'intersection']);
    if (!first.length) return `${operand(items)}[]`;
    // By the letter, a tuple without minItems may be shorter. Its authors hardly mean that.
    const required = Number(facts['minItems'] ?? first.length);
    const members = first.map((item, index) => (index < required ? this.print(item, indent) : `${operand(item)}?`));
    return `[${members.join(', ')}${items.kind === 'never' ? '' : `, ...${operand(items)}[]`}]`;
  }

  private membersOf(members: readonly Schema[], indent: string, around: readonly Schema[] = []): string[] {
    const texts = new Set(
      membersIn(members, this.style.view).map((member) => this.operand(member, indent, around, ['intersection'])),
    );
    return texts.delete('null') ? [...texts, 'null'] : [...texts];
  }

  private operand(schema: Schema, indent: string, around: readonly Schema[], loose: Schema['kind'][]): string {
    const text = this.print(schema, indent, around);
    return loose.includes(schema.kind) ? `(${text})` : text;
  }

  private visible(properties: readonly Property[]): Property[] {
    return properties.filter((property) => isVisible(property, this.style.view));
  }

  private keyOf(property: Property): string {
    return typeKey(property.name) + (isRequiredIn(property, this.style.view) ? '' : '?');
  }
}

function isClosedAndEmpty(schema: Schema): boolean {
  return schema.kind === 'struct' && !schema.properties.length && schema.others?.kind === 'never';
}
