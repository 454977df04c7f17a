import { Body, Operation, Parameter, Result } from '../model/api';
import { leavesOf } from '../model/inspect';
import { Member } from '../name/member';
import { DateShapes } from './date-shapes';
import { Imports } from './imports';
import { literalColons, literalUrl, templateOf } from '../name/template';
import { data, enclosed, quoted, valueKey } from './text';

const CORE = 'ngx-grappa';
const STREAMS = 'ngx-grappa/streams';
const VERBS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'HEAD', 'OPTIONS'];
const INDENT = '  ';

export function decoratorsOf(member: Member, imports: Imports, dates: DateShapes | undefined): string[] {
  const call = (module: string, name: string, ...args: (string | undefined)[]): string =>
    `@${imports.value(module, name)}(${args.filter(Boolean).join(', ')})`;
  const { method, body, result, failsWithJson, isPublic } = member.operation;
  const target = [quoted(templateOf(member)), optionsOf(member.operation)];
  const decorators = [
    VERBS.includes(method) ? call(CORE, method, ...target) : call(CORE, 'HTTP', quoted(method), ...target),
  ];

  const places = placesOf(member);
  if (places.length || member.operation.parameters.some(({ place }) => place === 'query')) {
    decorators.push(call(CORE, 'Fields', record(places)));
  }
  if (body?.orJson || body?.partTypes?.size) decorators.push(call(CORE, 'Multipart', multipartOptionsOf(body)));
  if (result.asText) decorators.push(call(CORE, 'JsonOrText', result.asText === 'string' ? "'string'" : undefined));
  else if (result.ignoredStatuses) decorators.push(call(CORE, 'JsonOrNull', result.ignoredStatuses.join(', ')));
  if (result.format === 'file') decorators.push(call(STREAMS, 'Download'));
  if (result.format === 'lines') decorators.push(call(STREAMS, 'JsonLines'));
  if (result.format === 'events' || result.format === 'text-events') {
    decorators.push(call(STREAMS, 'Sse', sseOptionsOf(result)));
  }
  // This has the JSON error of a text endpoint parsed.
  if (result.format === 'text' && failsWithJson) decorators.push(call(CORE, 'ReturnsError', '(body: unknown) => body'));
  const shapes = dates && shapesOf(member, imports, dates);
  if (shapes) decorators.push(call(CORE, 'Dates', shapes));
  if (isPublic) decorators.push(call(CORE, 'Without', imports.value('ngx-grappa/auth', 'Authenticate')));
  return decorators;
}

function record(entries: readonly string[]): string | undefined {
  return entries.length ? enclosed('{}', entries, INDENT, 110) : undefined;
}

function optionsOf({ method, body, result, baseUrl }: Operation): string | undefined {
  const headers = Object.entries({ 'Content-Type': body?.contentType, Accept: result.accept }).filter(
    ([, type]) => type,
  );
  return optionsText({
    baseUrl: baseUrl === undefined ? undefined : literalColons(literalUrl(baseUrl)),
    emptyBody: (!body && expectsBody(method)) || undefined,
    bodyType: body && bodyTypeOf(body),
    responseType: result.format === 'text' ? 'text' : undefined,
    headers: headers.length ? Object.fromEntries(headers) : undefined,
  });
}

function multipartOptionsOf({ partTypes, orJson }: Body): string | undefined {
  return optionsText({
    types: partTypes?.size ? Object.fromEntries(partTypes) : undefined,
    orJson: orJson || undefined,
  });
}

function sseOptionsOf({ format, events: { types, textTypes, until } = {} }: Result): string | undefined {
  return optionsText({
    data: format === 'text-events' ? 'text' : undefined,
    emit: types && 'event',
    events: types,
    textEvents: textTypes?.length ? textTypes : undefined,
    until,
  });
}

function optionsText(options: Record<string, unknown>): string | undefined {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  return record(given.map(([name, value]) => `${name}: ${data(value, INDENT + INDENT)}`));
}

/** HttpClient writes an object as JSON by itself, but not a string or null. */
function bodyTypeOf({ format, schema, orJson }: Body): string | undefined {
  const isObject = format === 'json' && leavesOf(schema).every(({ kind }) => kind === 'struct' || kind === 'list');
  return format === 'raw' || isObject || orJson ? undefined : format;
}

/** What `Fields` would put in its place anyway is not named. */
function placesOf({ operation, keys, variables }: Member): string[] {
  const { parameters, body, path } = operation;
  const placeOf = (parameter: Parameter): unknown => {
    const { place, name, style } = parameter;
    const key = keys.get(parameter);
    if (place === 'path') {
      const explodes = path.some((part) => typeof part !== 'string' && part.parameter === parameter && part.explodes);
      const variable = variables.get(parameter);
      if (style && !explodes && style !== 'explode') return { path: variable, style };
      return variable === key ? undefined : { path: variable };
    }
    if (style) return { [place]: name, style };
    if (key !== name) return { [place]: name };
    return place === 'query' && !body ? undefined : place;
  };
  const places = parameters.map((parameter): [string, unknown] => [keys.get(parameter)!, placeOf(parameter)]);
  if (body) places.push(['body', body.styles.size ? { body: Object.fromEntries(body.styles) } : 'body']);
  return places.flatMap(([key, place]) => (place ? `${valueKey(key)}: ${data(place, INDENT + INDENT)}` : []));
}

function shapesOf({ input, result, error }: Member, imports: Imports, dates: DateShapes): string | undefined {
  const schemas = { input: input && dates.hasDays(input.schema) ? input.schema : undefined, result, error };
  const entries = Object.entries(schemas).flatMap(([name, schema]) => {
    const shape = schema && dates.shapeOf(schema, imports);
    return shape ? `${name}: ${shape}` : [];
  });
  return record(entries);
}

function expectsBody(method: string): boolean {
  return ['POST', 'PUT', 'PATCH'].includes(method);
}
