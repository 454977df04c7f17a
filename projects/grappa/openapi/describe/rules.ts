import type { ɵRule as Rule } from 'ngx-grappa/schema';
import { dateKindOf } from '../model/date-kind';
import { Refiner } from '../model/refiner';
import { isNull, isRequiredIn, isVisible, List, membersIn, Named, Schema, Struct, View } from '../model/schema';
import { Fields } from '../read/node';

/** How deep inside one another intersections are refined. Recursive schemas have no bottom. */
const MAX_REFINING = 4;

type Constrained = Extract<Rule, { readonly type?: unknown }>;

export interface RuleStyle {
  readonly hasDates: boolean;
  readonly refiner: Refiner;
  readonly view: View;
  /** The rule that refers to a named schema, if that has a constant. */
  readonly referenceTo: (named: Named, view: View) => Rule | undefined;
}

/** Turns schemas into the rules of `ngx-grappa/schema`, which allow what the generated types do. */
export class Rules {
  private refining = 0;

  constructor(private readonly style: RuleStyle) {}

  of(schema: Schema): Rule {
    const rule = this.typeOf(schema);
    if (!schema.limits) return rule;
    const { limits } = schema;
    const counts = limitsOf(limits, 'minItems', 'maxItems', 'minProperties', 'maxProperties');
    const listed = limits['enum'] as unknown[] | undefined;
    const own = short({ enum: listed, ...textLimitsOf(limits), ...boundsOf(limits), ...counts });
    return rule === 'any' ? own : { allOf: [rule, own] };
  }

  private typeOf(schema: Schema): Rule {
    const { view, hasDates, referenceTo } = this.style;
    switch (schema.kind) {
      case 'literal':
        return isNull(schema) ? 'null' : { enum: [schema.value] };
      case 'string':
        return hasDates && dateKindOf(schema) ? 'date' : short({ type: 'string', ...textLimitsOf(schema.facts) });
      case 'number':
      case 'integer':
        return short({ type: schema.kind, ...boundsOf(schema.facts) });
      case 'binary':
        return view === 'multipart' ? 'blob' : 'string';
      case 'platform':
        return schema.name === 'void' ? 'any' : 'blob';
      case 'reference':
        return referenceTo(schema.to, view) ?? 'any';
      case 'list':
        return this.list(schema);
      case 'struct':
        return this.struct(schema);
      case 'union':
        return this.union(membersIn(schema.members, view));
      case 'intersection':
        return this.intersection(schema.members);
      default:
        return schema.kind === 'unknown' ? 'any' : schema.kind;
    }
  }

  private list({ first, items, facts }: List): Rule {
    const rest = this.of(items);
    return short({
      type: 'array',
      prefixItems: first.length ? first.map((item) => this.of(item)) : undefined,
      items: rest === 'any' ? undefined : rest,
      ...limitsOf(facts, 'minItems', 'maxItems'),
    });
  }

  private struct({ properties, others, facts = {} }: Struct): Rule {
    const { view } = this.style;
    // The model does not say which names a pattern covers.
    const rest = facts['patternProperties'] || (others?.kind === 'unknown' && !others.limits) ? undefined : others;
    const visible = properties.filter((property) => isVisible(property, view));
    // A property of the other direction is no further one, so a record that was read can be sent back.
    const entries = (rest ? properties : visible).map((one) => [
      one.name,
      isVisible(one, view) ? this.of(one.schema) : 'any',
    ]);
    const required = visible.filter((property) => isRequiredIn(property, view)).map(({ name }) => name);
    return short({
      type: 'object',
      properties: entries.length ? Object.fromEntries(entries) : undefined,
      required: required.length ? required : undefined,
      additionalProperties: rest && this.of(rest),
      ...limitsOf(facts, 'minProperties', 'maxProperties'),
    });
  }

  private union(members: readonly Schema[]): Rule {
    const values = members.flatMap((member) => (member.kind === 'literal' ? [member.value] : []));
    if (values.length === members.length) return { enum: values };
    const options = members.filter((member) => !isNull(member)).map((member) => this.of(member));
    const nullable = options.length < members.length || undefined;
    const [only] = options;
    if (options.length > 1 || typeof only === 'function') return short({ anyOf: options, nullable });
    return short(
      typeof only === 'string' ? { type: only, nullable } : { ...only, nullable: nullable ?? only.nullable },
    );
  }

  private intersection(members: readonly Schema[]): Rule {
    const isRefined = this.refining++ < MAX_REFINING;
    const parts = isRefined ? this.style.refiner.partsOf(members) : members.map((schema) => ({ schema, omitted: [] }));
    const allOf = parts.map(({ schema, omitted }) =>
      omitted.length ? { allOf: [this.of(schema)], omit: omitted } : this.of(schema),
    );
    this.refining--;
    return { allOf };
  }
}

/** Leaves out the keywords that have no value, and writes a lone `type` as itself. */
function short(rule: Constrained): Rule {
  const entries = Object.entries(rule).filter(([, value]) => value !== undefined);
  return entries.length === 1 && rule.type ? rule.type : Object.fromEntries(entries);
}

function limitsOf(facts: Fields, ...keywords: string[]): Constrained {
  return Object.fromEntries(keywords.filter((name) => Number.isFinite(facts[name])).map((name) => [name, facts[name]]));
}

function textLimitsOf(facts: Fields): Constrained {
  const { pattern } = facts;
  return { ...limitsOf(facts, 'minLength', 'maxLength'), pattern: typeof pattern === 'string' ? pattern : undefined };
}

/** An exclusive bound is a flag before OpenAPI 3.1, and a number since. */
function boundsOf(facts: Fields): Constrained {
  const bounds = { ...facts };
  for (const [inclusive, exclusive] of [
    ['minimum', 'exclusiveMinimum'],
    ['maximum', 'exclusiveMaximum'],
  ]) {
    if (facts[exclusive] === true) Object.assign(bounds, { [exclusive]: facts[inclusive], [inclusive]: undefined });
  }
  return limitsOf(bounds, 'minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum');
}
