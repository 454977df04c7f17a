import { leavesOf, namedWith, walk } from '../model/inspect';
import { Named, Schema } from '../model/schema';
import { NamedApi } from '../name/name-api';
import { Scope } from '../name/scope';
import { asIdentifier, camelCase } from '../name/words';
import { dateKindOf } from './date-kind';
import { Imports } from './imports';
import { enclosed, quoted, valueKey } from './text';

/** Writes where the dates of a schema are, for `Dates`. The shape of a named schema is a constant in dates.ts. */
export class DateShapes {
  private readonly withDates: Set<Named>;
  private readonly withDays: Set<Named>;
  private readonly constants = new Map<Named, string>();
  private readonly scope = new Scope();

  constructor({ api, types }: NamedApi) {
    const all = new Set([...api.named, ...types.map(({ named }) => named)]);
    this.withDates = namedWith(all, (schema) => !!dateKindOf(schema));
    this.withDays = namedWith(all, (schema) => dateKindOf(schema) === 'date');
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
    const visit = (schema: Schema): void => {
      if (schema.kind === 'reference') {
        if (!this.withDates.has(schema.to)) return;
        if (isTop) leavesOf(schema, seen).forEach(visit);
        else shapes.add(refer(schema.to));
      } else if ('members' in schema) schema.members.forEach(visit);
      else if (schema.kind === 'list') [...schema.first, schema.items].forEach(visit);
      else if (schema.kind === 'struct') {
        for (const property of schema.properties) add(property.name, property.schema);
        if (schema.others) add('*', schema.others);
      } else if (dateKindOf(schema)) shapes.add(quoted(dateKindOf(schema)!));
    };
    schemas.forEach(visit);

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
