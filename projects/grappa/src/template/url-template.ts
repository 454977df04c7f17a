import { getOrAdd } from '../values/get-or-add';
import { isQueryOperator, needsValue, OperatorSign } from './operators';
import { parseTemplate, Part } from './parse-template';
import { countDots, originOf } from './path-guards';

/** A whole URL as a template, split where an endpoint's rules go beyond RFC 6570. A fragment is never sent. */
export interface UrlTemplate {
  readonly path: readonly Part[];
  /** Each entry is one pair, or one `{?a,b}`, and drops out alone when it has no value. */
  readonly query: readonly (readonly Part[])[];
  /** Each variable once, as it first appears. */
  readonly variables: readonly UrlVariable[];
  /** The scheme and host that the template spells out, if any. */
  readonly origin: string | undefined;
  /** How many `.` and `..` segments the template spells out. */
  readonly dots: number;
  /** Whether a host or a segment ends before the first variable, which puts the origin out of any argument's reach. */
  readonly anchored: boolean;
}

export interface UrlVariable {
  readonly name: string;
  readonly explode: boolean;
  readonly operator: OperatorSign;
  readonly inPath: boolean;
  /** The path has a gap without it. */
  readonly required: boolean;
}

export function compileUrlTemplate(source: string): UrlTemplate {
  const path: Part[] = [];
  const query: Part[][] = [];
  const variables = new Map<string, UrlVariable>();
  const add = (part: Part): unknown => (query.at(-1) ?? path).push(part);

  for (const part of parseTemplate(source)) {
    if (typeof part === 'string') {
      const [beforeFragment] = part.split('#');
      for (const piece of beforeFragment.split(/([?&])/)) {
        const startsPair = piece === (query.length ? '&' : '?');
        if (startsPair) query.push([]);
        else if (piece) add(piece);
      }
      if (part !== beforeFragment) break;
    } else {
      const { operator } = part;
      if (operator === '#') break;
      if (isQueryOperator(operator)) query.push([]);
      add(part);
      const inPath = !query.length;
      for (const { name, explode } of part.variables) {
        getOrAdd(variables, name, () => ({
          name,
          explode,
          operator,
          inPath,
          required: inPath && needsValue(operator),
        }));
      }
    }
  }
  const shape = path.map(shapeOf).join('');
  return {
    path,
    query,
    variables: [...variables.values()],
    origin: originOf(shape),
    dots: countDots(shape),
    anchored: /^[^{]*[^{/:]\//.test(shape),
  };
}

/** No value expands to braces, so a variable in the host never matches the template's `origin`. */
function shapeOf(part: Part): string {
  if (typeof part === 'string') return part;
  return part.operator === '/' ? '/{}' : '{}';
}
