import { HttpEvent, HttpRequest } from '@angular/common/http';
import { Observable } from 'rxjs';
import { RestCall, RestRequest } from '../contract/call';
import { mayHaveBody } from '../contract/methods';
import { valueOf } from '../contract/per-call';
import { Wrap } from '../contract/wrap';
import { buildRequest } from '../request/build-request';
import { draftRequest, onRoute } from '../request/draft';
import { Plan } from '../request/request-plan';
import { judge } from '../response/judge';
import { observe } from '../response/observe';
import { onEnd } from '../response/on-end';
import { untilAborted } from '../response/until-aborted';

/** Makes one call. */
export type Send = (args: readonly unknown[]) => Observable<unknown>;

type Events = Observable<HttpEvent<unknown>>;

/** Joins the whole way of a call into one function, from the network outwards. */
export function nest(plan: Plan, noteWrite: () => void, wrap: Wrap = (_, inner) => inner): Send {
  const { options, http } = plan;
  const attempt = wrap('attempt', (request: HttpRequest<unknown>) =>
    mayHaveBody(request.method) ? onEnd(http.request(request), noteWrite) : http.request(request),
  );
  const exchange = wrap('http', (request: HttpRequest<unknown>) => judge(attempt(request), options));
  const send = wrap('request', (request: RestRequest) => exchange(onRoute(plan, request, buildRequest)));
  const start = (call: RestCall): Events => send(draftRequest(plan, call));
  const cold = (call: RestCall): Observable<unknown> => observe(() => start(call), 'events');
  const events = wrap('events', cold);

  const what = options.reportProgress ? 'events' : options.observe;
  const result = wrap('result', (call: RestCall) => {
    // With no step between them, one subscriber both starts the request and picks from its events.
    const source = events === cold ? undefined : (events(call) as Events);
    return observe(() => source ?? start(call), what);
  });
  const outermost = wrap('call', (call: RestCall) =>
    options.signal
      ? untilAborted(result(call), () => valueOf(options.signal, call.args, plan.run), call.label)
      : result(call),
  );

  // Written out, as the Angular CLI turns an object spread into a loop that costs as much as the rest of a call.
  const { client, member, label, method, template } = plan.call;
  return (args) => outermost({ client, member, label, method, template, args });
}
