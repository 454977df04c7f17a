import { HttpRequest } from '@angular/common/http';
import { Observable } from 'rxjs';
import { RestCall, RestRequest } from '../../contract/call';
import { buildDraft } from '../../request/draft/build-draft';
import { draftRequest, onRoute } from '../../request/draft/draft';
import { Plan, Send } from '../../request/request-plan';
import { observe } from '../../response/observe';
import { attempt, Events, exchange } from '../exchange';
import { untilAborted } from '../until-aborted';
import { Wrap } from './wrap';

const ALL_EVENTS = { observe: 'events' } as const;

/** Joins the parts of a call and the steps between them into one function, from the network outwards. */
export function nest(plan: Plan, wrap: Wrap = (_, inner) => inner): Send {
  const attempts = wrap('attempt', (request: HttpRequest<unknown>) => attempt(plan, request));
  const http = wrap('http', (request: HttpRequest<unknown>) => exchange(plan, request, attempts(request)));
  const send = wrap('request', (request: RestRequest) => http(onRoute(plan, request, buildDraft)));
  const start = (call: RestCall): Events => send(draftRequest(plan, call));
  const cold = (call: RestCall): Observable<unknown> => observe(() => start(call), ALL_EVENTS);
  const events = wrap('events', cold);
  const result = wrap('result', (call: RestCall) => {
    // With no step between them, one subscriber both starts the request and picks from its events.
    const source = events === cold ? undefined : (events(call) as Events);
    return observe(() => source ?? start(call), plan.options);
  });
  const outermost = wrap('call', (call: RestCall) => untilAborted(result(call), plan, call.args));

  // Written out, as the Angular CLI turns an object spread into a loop that costs as much as the rest of a call.
  const { client, member, label, method, template } = plan.call;
  return (args) => outermost({ client, member, label, method, template, args });
}
