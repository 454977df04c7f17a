import { intersection, union } from '../model/combine';
import { leavesOf } from '../model/inspect';
import { Named, NULL, Property, Schema } from '../model/schema';

/** Gives the schemas of JSON merge patches (RFC 7396), which may leave out any property, also of an inner object. */
export class MergePatches {
  private readonly patches = new Map<Named, Named>();

  /** The types that the patches have added. */
  get named(): Named[] {
    return [...this.patches.values()];
  }

  of(schema: Schema): Schema {
    if (!requiresAny(schema)) return schema;
    if (schema.kind === 'reference') return { kind: 'reference', to: this.namedOf(schema.to) };
    if (schema.kind === 'struct') {
      const { others } = schema;
      const properties = schema.properties.map((property) => this.optional(property));
      return { kind: 'struct', properties, others: others && this.of(others) };
    }
    if (!('members' in schema)) return schema;
    return (schema.kind === 'union' ? union : intersection)(schema.members.map((member) => this.of(member)));
  }

  /** `null` removes a property, which only an optional one allows. */
  private optional(property: Property): Property {
    const schema = this.of(property.schema);
    return { ...property, isRequired: false, schema: property.isRequired ? schema : union([schema, NULL]) };
  }

  private namedOf(whole: Named): Named {
    if (!this.patches.has(whole)) {
      const patch: Named = { hint: `${whole.hint} patch`, isDeclared: false, docs: whole.docs, schema: whole.schema };
      // It is known before its schema, which may lead back to it.
      this.patches.set(whole, patch);
      patch.schema = this.of(whole.schema);
    }
    return this.patches.get(whole)!;
  }
}

/** A patch replaces a list whole, so this does not look into one. */
function requiresAny(schema: Schema): boolean {
  const all = new Set(leavesOf(schema));
  // The loop also reaches what it adds.
  for (const leaf of all) {
    for (const { isRequired, onlyIn, schema: inner } of leaf.kind === 'struct' ? leaf.properties : []) {
      if (isRequired && onlyIn !== 'response') return true;
      for (const part of leavesOf(inner)) all.add(part);
    }
  }
  return false;
}
