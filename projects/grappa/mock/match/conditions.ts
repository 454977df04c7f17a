import { HttpHeaders, HttpParams } from '@angular/common/http';
import { checkMatching } from '../options';
import { refuse } from '../refuse';
import { Fields, groupFields, headerFields, parseFields } from '../request/fields';
import { MockRequest } from '../request/mock-request';
import { Difference, findDifference, isMatcher } from './difference';

/**
 * What a request must have, beyond its method and URL. Any value may be an `asymmetricMatch` object such as
 * `expect.any(String)`.
 */
export interface MockConditions {
  /** The query. Values are compared as text. */
  params?: object;
  /** Names ignore case. */
  headers?: object;
  /** The body. */
  data?: unknown;
  /** The arguments of a declared call. */
  args?: object;
  /** Whether the request may have more keys than are named. By default it may have more headers, and nothing else. */
  matching?: 'partial' | 'strict';
}

const KEYS = ['params', 'headers', 'data', 'args', 'matching'];

/** Checks conditions, adds the query of the route's URL, and gives `undefined` when they ask for nothing. */
export function compileConditions(given: MockConditions = {}, query?: string): MockConditions | undefined {
  const unknown = Object.keys(given).find((key) => !KEYS.includes(key));
  if (unknown) refuse(`"${unknown}" is no condition. Use ${KEYS.join(', ')}, as in { params: { ${unknown}: ... } }.`);
  checkMatching(given.matching);
  if (query && isMatcher(given.params)) refuse('the query is given in the URL and by a matcher. Keep one.');

  const params = query ? { ...parseFields(query), ...(toFields(given.params) as Fields) } : toFields(given.params);
  const headers =
    given.headers && !isMatcher(given.headers) ? lowerCased(toFields(given.headers) as Fields) : given.headers;
  const conditions = { ...given, params: params as object | undefined, headers, data: toFields(given.data) };
  return [params, headers, given.data, given.args].some((value) => value !== undefined) ? conditions : undefined;
}

export function unmetCondition(
  conditions: MockConditions,
  request: MockRequest,
  form: boolean,
  fallback: MockConditions['matching'],
): Difference | undefined {
  const { params, headers, data, args, matching = fallback } = conditions;
  const partial = matching === 'partial';
  const body = data === undefined ? undefined : toFields(request.body);
  return (
    (params && findDifference(params, request.params, { partial, asText: true }, 'params')) ??
    (headers &&
      findDifference(
        headers,
        isMatcher(headers) ? request.headers : lowerCased(request.headers),
        { partial: matching !== 'strict', asText: true },
        'headers',
      )) ??
    (args && findDifference(args, request.args, { partial }, 'args')) ??
    (data === undefined
      ? undefined
      : findDifference(
          form && typeof data === 'string' ? parseFields(data) : data,
          body,
          { partial, asText: form, asJson: true },
          'data',
        ))
  );
}

function toFields(value: unknown): unknown {
  if (value instanceof HttpHeaders) return headerFields(value);
  if (value instanceof HttpParams) return parseFields(`${value}`);
  return value instanceof FormData || value instanceof URLSearchParams ? groupFields(value) : value;
}

function lowerCased(headers: Fields): Fields {
  return Object.fromEntries(Object.entries(headers).map(([name, value]) => [name.toLowerCase(), value]));
}
