import { leavesOf, namedWith, walk } from '../model/inspect';
import { isNull, Named, Schema } from '../model/schema';
import { NamedApi } from '../name/name-api';
import { Scope } from '../name/scope';
import { asIdentifier, camelCase } from '../name/words';
import { dateKindOf } from '../model/date-kind';
import { Imports } from './imports';
import { enclosed, quoted, valueKey } from './text';
import { testAgainst, variantsOf } from './variant-tests';

/** For each property of a variant, a value that is equal where two have their dates in the same places, or `false` for none. */
type Marks = Map<string, unknown>;

/** Writes where the dates of a schema are, for `Dates`. The shape of a named schema is a constant in dates.ts. */
export class DateShapes {
  private readonly withDates: Set<Named>;
  private readonly withDays: Set<Named>;
  private readonly constants = new Map<Named, string>();
  private readonly scope = new Scope();

  constructor({ api, types }: NamedApi) {
    const all = new Set([...api.named, ...types.map(({ named }) => named)]);
    [this.withDates, this.withDays] = namedWith(all, [(one) => !!dateKindOf(one), (one) => dateKindOf(one) === 'date']);
  }

  /** A moment is sent rightly anyway, so an input needs a shape only for its calendar days. */
  hasDays(schema: Schema): boolean {
    return this.holds(schema, (one) => dateKindOf(one) === 'date', this.withDays);
  }

  /** For a member of a class. Gives nothing for a schema without dates. */
  shapeOf(schema: Schema, imports: Imports): string | undefined {
    if (!this.hasDates(schema)) return undefined;
    return this.shape([schema], '  ', (named) => imports.value('./dates', this.constantOf(named)));
  }

  /** dates.ts, once all members are written. */
  file(): string | undefined {
    const declarations: string[] = [];
    // The loop also reaches what it adds.
    for (const [named, name] of this.constants) {
      const shape = this.shape([named.schema], '', (inner) => `() => ${this.constantOf(inner)}`, true);
      declarations.push(`export const ${name}: DateShape = ${shape};\n`);
    }
    return declarations.length
      ? ["import type { DateShape } from 'ngx-grappa';\n", ...declarations].join('\n')
      : undefined;
  }

  /** A constant spells out the references at its top, as a shape that is only itself again would never end. */
  private shape(schemas: readonly Schema[], indent: string, refer: (named: Named) => string, isTop = false): string {
    const shapes = new Set<string>();
    const properties = new Map<string, Schema[]>();
    const add = (name: string, schema: Schema): unknown =>
      properties.set(name, [...(properties.get(name) ?? []), schema]);
    const seen = new Set<Named>();
    const stack = [...schemas].reverse();
    const visit = (inner: readonly Schema[]): unknown => stack.push(...[...inner].reverse());
    for (let schema = stack.pop(); schema; schema = stack.pop()) {
      if (schema.kind === 'reference') {
        if (!isTop && this.withDates.has(schema.to)) shapes.add(refer(schema.to));
        if (isTop && !seen.has(schema.to)) visit([schema.to.schema]);
        seen.add(schema.to);
      } else if (schema.kind === 'union') {
        const guarded = this.guardedVariants(schema.members);
        if (!guarded) visit(schema.members);
        for (const [variant, test] of guarded ?? []) {
          if (test) shapes.add(`(value) => (${test} ? ${this.shape([variant], indent, refer)} : null)`);
          else visit([variant]);
        }
      } else if (schema.kind === 'intersection') visit(schema.members);
      else if (schema.kind === 'list') visit([...schema.first, schema.items]);
      else if (schema.kind === 'struct') {
        for (const property of schema.properties) add(property.name, property.schema);
        if (schema.others) add('*', schema.others);
      } else if (dateKindOf(schema)) shapes.add(quoted(dateKindOf(schema)!));
    }

    const isMap = properties.get('*')?.some((schema) => this.hasDates(schema));
    const entries = [...properties].flatMap(([name, inner]) => {
      if (inner.some((one) => this.hasDates(one))) {
        return `${valueKey(name)}: ${this.shape(inner, `${indent}  `, refer)}`;
      }
      return isMap ? `${valueKey(name)}: null` : [];
    });
    if (entries.length) shapes.add(enclosed('{}', entries, indent, 90));
    return shapes.size === 1 ? [...shapes][0] : enclosed('[]', [...shapes], indent);
  }

  /**
   * Where one variant of a union has a date, another may have a plain string. This gives each variant with dates, and
   * the test that a value has to pass for them. It gives nothing if no variant needs one.
   */
  private guardedVariants(members: readonly Schema[]): [variant: Schema, test: string][] | undefined {
    if (!members.some((member) => this.hasDates(member))) return undefined;
    const variants = variantsOf(members).map((variant) => ({ variant, marks: this.marksOf(variant) }));
    const isContested = contestedIn(variants.map(({ marks }) => marks));
    const guarded = variants
      .filter(({ variant }) => this.hasDates(variant))
      .map(({ variant, marks }): [Schema, string] => {
        const dated = [...marks].filter(([name, mark]) => mark && isContested(name));
        const differs = (other: Marks): boolean =>
          dated.some(([name, mark]) =>
            name === '*'
              ? [...other.values()].some((one) => one !== mark)
              : (other.get(name) ?? other.get('*') ?? mark) !== mark,
          );
        const rivals = variants.filter((other) => other.variant !== variant && differs(other.marks));
        return [
          variant,
          [...new Set(rivals.flatMap((rival) => testAgainst(variant, rival.variant) ?? []))].join(' && '),
        ];
      });
    return guarded.some(([, test]) => test) ? guarded : undefined;
  }

  private marksOf(variant: Schema): Marks {
    const marks: Marks = new Map();
    const add = (name: string, schema: Schema): unknown => marks.set(name, marks.get(name) || this.markOf(schema));
    for (const leaf of leavesOf(variant)) {
      if (leaf.kind !== 'struct') continue;
      for (const { name, schema } of leaf.properties) add(name, schema);
      if (leaf.others && leaf.others.kind !== 'never') add('*', leaf.others);
    }
    return marks;
  }

  private markOf(schema: Schema): unknown {
    if (!this.hasDates(schema)) return false;
    const inner = variantsOf([schema]).filter((one) => !isNull(one));
    if (inner.length > 1) return schema;
    const [only] = inner;
    return dateKindOf(leavesOf(only)[0]) ?? (only.kind === 'reference' ? only.to : only);
  }

  private constantOf(named: Named): string {
    if (!this.constants.has(named)) {
      this.constants.set(named, this.scope.claim(asIdentifier(camelCase(named.hint), 'schema'), 'Dates'));
    }
    return this.constants.get(named)!;
  }

  private hasDates(schema: Schema): boolean {
    return this.holds(schema, (one) => !!dateKindOf(one), this.withDates);
  }

  private holds(schema: Schema, test: (schema: Schema) => boolean, named: ReadonlySet<Named>): boolean {
    let found = false;
    walk(schema, (inner) => (found ||= inner.kind === 'reference' ? named.has(inner.to) : test(inner)));
    return found;
  }
}

/** Tells the names that variants may disagree on. The children of one parent share many that need no comparing. */
function contestedIn(variants: readonly Marks[]): (name: string) => boolean {
  const firstMarks: Marks = new Map();
  const contested = new Set<string>();
  for (const [name, mark] of variants.flatMap((marks) => [...marks])) {
    if (!firstMarks.has(name)) firstMarks.set(name, mark);
    else if (firstMarks.get(name) !== mark) contested.add(name);
  }
  return (name) => contested.has(name) || firstMarks.has('*');
}
