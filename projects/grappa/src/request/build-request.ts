import { HttpContext, HttpHeaders, HttpParams, HttpRequest } from '@angular/common/http';
import { Route } from '../arguments/route';
import { REST_CALL } from '../contract/call';
import { copyContext } from '../contract/copy-context';
import { mayHaveBody } from '../contract/methods';
import { RequestParts, UNENCODED } from '../contract/unencoded';
import { fail } from '../errors/fail';
import { expandUrl } from '../template/expand-url';
import { Values } from '../values/kind';
import { toRecord } from '../values/record';
import { encodeBody } from './body';
import { toHttpHeaders } from './headers';
import { encodeQuery } from './query';
import { Plan } from './request-plan';

declare const ngDevMode: boolean;

/** What differs from one request to the next. */
interface OwnInit {
  context?: HttpContext;
  headers?: HttpHeaders;
  params?: HttpParams;
}

/** Encodes a request for HttpClient, or throws. */
export function buildRequest(
  plan: Plan,
  route: Route,
  variables: Values,
  request: RequestParts,
  params: Values = request.params,
): HttpRequest<unknown> {
  const { options, signature } = plan;
  const { args } = request;
  let url = expandUrl(route, variables, request.endpoint);
  const query = encodeQuery(toRecord(params), options, signature.binder?.arrayFormats);
  if (query && typeof query === 'string') url += (url.includes('?') ? '&' : '?') + query;

  let headers = toHttpHeaders(toRecord(request.headers));
  let body: unknown = request.body;
  if (body != null || (body === null && options.bodyType === 'json')) {
    if (!mayHaveBody(request.method)) {
      fail(
        'argument',
        `a ${request.method} has no body.`,
        ngDevMode && 'Browsers would drop it. Use the query, or POST.',
      );
    }
    ({ body, headers } = encodeBody(body, headers, options, signature.binder?.bodyFormats));
  }

  const { client, member, label, method, template } = plan.call;
  const sent = { client, member, label, method, template, args, baseUrl: route.base, variables, [UNENCODED]: request };
  const init: OwnInit = plan.init;
  init.context = copyContext(options.context).set(REST_CALL, sent);
  init.headers = headers;
  init.params = typeof query === 'string' ? undefined : query;
  // HttpRequest takes the options that it knows, so each Angular version gets all that it supports.
  return new HttpRequest(request.method, url, body, init);
}
