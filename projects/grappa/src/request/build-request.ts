import { HttpContext, HttpHeaders, HttpParams, HttpRequest } from '@angular/common/http';
import { copyContext, fail, NOTES, privateOf, RequestNotes } from 'ngx-grappa/internal';
import { rolesOf } from '../arguments/roles';
import { UrlPlan } from '../arguments/url-plan';
import { REST_CALL, RestCall } from '../contract/call';
import { CallRecord, RECORD } from '../contract/call-record';
import { mayHaveBody } from '../contract/methods';
import { expandUrl } from '../template/expand-url';
import { toRecord } from '../values/record';
import { encodeBody, toSendable } from './body';
import { checkWrite } from './check-write';
import { cluesOf, Draft, OPTION_PARAMS, READING } from './draft/draft';
import { toHttpHeaders } from './headers';
import { withQuery } from './query';
import { Plan } from './request-plan';

declare const ngDevMode: boolean;

/** What differs from one request to the next. */
interface OwnInit {
  context?: HttpContext;
  headers?: HttpHeaders;
  params?: HttpParams;
}

/** Whose request it is. */
export interface Origin {
  /** As the innermost `call` step passed it on. */
  readonly call: RestCall;
  readonly record: CallRecord;
}

/** What the steps of an endpoint mean for its requests. */
export interface StepTraits {
  /** The draft's reading of its arguments is up to date. */
  readonly isRead: boolean;
  /** A step may wait or send twice, so the caller's later edits must not reach the body. */
  readonly copiesBody: boolean;
}

/** Encodes a draft for HttpClient, or throws. */
export function buildRequest(
  plan: Plan,
  declared: UrlPlan,
  request: Draft,
  { call, record }: Origin,
  { isRead, copiesBody }: StepTraits,
): HttpRequest<unknown> {
  const { options, signature } = plan;
  const { args, params, [READING]: reading } = request;
  const isWrite = privateOf(record).writesBy(request.method);
  const link = signature.binder?.aim?.(request, declared, isWrite);
  const urlPlan = link ? plan.urlPlanOf(link.base, link.template) : declared;
  const clues = cluesOf(plan, request);
  const roles = isRead && reading?.urlPlan === urlPlan ? reading.roles : rolesOf(signature, urlPlan, request, clues);
  const { variables } = roles;

  const given = args.find((arg) => arg instanceof HttpParams && arg !== request.body) ?? request[OPTION_PARAMS];
  const { url, params: query } = withQuery(
    expandUrl(urlPlan, variables, request.endpoint),
    { values: toRecord(link?.params ?? params), formatsByName: signature.binder?.arrayFormats, given, isLink: !!link },
    options,
  );

  if (isWrite) checkWrite(plan, request, { urlPlan, roles, clues });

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
  const baseUrl = urlPlan.base;
  const notes: RequestNotes = { params, headers: request.headers, body: request.body, baseUrl, call, isLink: !!link };
  const sent = { client, member, label, method, template, args, baseUrl, variables, [NOTES]: notes };
  const init: OwnInit = plan.init;
  init.context = copyContext(options.context).set(REST_CALL, sent).set(RECORD, record);
  init.headers = headers;
  init.params = query;
  // HttpRequest takes the options that it knows, so each Angular version gets all that it supports.
  const built = new HttpRequest(request.method, url, toSendable(body, copiesBody), init);
  // The plan outlives the call, and must not keep its record.
  init.context = undefined;
  return built;
}
