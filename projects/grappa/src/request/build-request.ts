import { HttpContext, HttpHeaders, HttpRequest } from '@angular/common/http';
import { bindVariables } from '../arguments/bind-arguments';
import { Route } from '../arguments/route';
import { REST_CALL, RestRequest } from '../contract/call';
import { fail } from '../errors/fail';
import { expandUrl } from '../template/expand-url';
import { toRecord } from '../values/text';
import { encodeBody } from './body';
import { toHttpHeaders } from './headers';
import { DELIMITERS, toHttpParams, toQueryText } from './query';
import { Plan, routeOf } from './request-plan';

declare const ngDevMode: boolean;

/** Encodes a request for HttpClient, or throws. */
export function buildRequest(plan: Plan, route: Route, request: RestRequest): HttpRequest<unknown> {
  const { options, init } = plan;
  const { args } = request;

  const givenUrl = plan.endpoint.member?.parameters?.finish(args);
  if (givenUrl) route = routeOf(plan, route.base, givenUrl);
  const variables = bindVariables(plan, route, args);
  let url = expandUrl(route, variables, request.endpoint);

  const { arrayFormat, serializeQuery } = options;
  const values = toRecord(request.params);
  // HttpParams could not tell a delimiter from the same character in a value.
  const asText = serializeQuery || (arrayFormat && DELIMITERS[arrayFormat]);
  if (asText) {
    const query = serializeQuery
      ? serializeQuery(Object.fromEntries(Object.entries(values).filter(([, value]) => value != null)))
      : toQueryText(values, arrayFormat);
    if (query) url += (url.includes('?') ? '&' : '?') + query.replace(/^\?/, '').replaceAll('#', '%23');
  }
  const params = asText ? undefined : toHttpParams(values, arrayFormat);

  let headers = toHttpHeaders(toRecord(request.headers));
  let body: unknown = request.body;
  if (body != null || (body === null && options.bodyType === 'json')) {
    if (/^(GET|HEAD)$/i.test(request.method)) {
      fail(
        'argument',
        `a ${request.method} has no body.`,
        ngDevMode && 'Browsers would drop it. Use the query, or POST.',
      );
    }
    let type: string | null | undefined;
    [body, type] = encodeBody(body, options, headers?.get('Content-Type') ?? '');
    if (type !== undefined)
      headers = type ? (headers ?? new HttpHeaders()).set('Content-Type', type) : headers?.delete('Content-Type');
  }

  const context = new HttpContext();
  if (options.context) for (const token of options.context.keys()) context.set(token, options.context.get(token));
  const { client, member, label, method, template } = plan.call;
  init.context = context.set(REST_CALL, {
    client,
    member,
    label,
    method,
    template,
    args,
    baseUrl: route.base,
    variables,
  });
  init.headers = headers;
  init.params = params;
  // HttpRequest takes the options that it knows, so each Angular version gets all that it supports.
  return new HttpRequest(request.method, url, body, init);
}
