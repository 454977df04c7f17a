import { HttpEvent, HttpRequest } from '@angular/common/http';
import { Observable } from 'rxjs';
import { mayHaveBody } from '../contract/methods';
import { plainRequest } from '../request/plain-request';
import { Plan, Send } from '../request/request-plan';
import { judge } from '../response/judge';
import { observe } from '../response/observe';
import { onEnd } from '../response/on-end';
import { untilAborted } from './until-aborted';

declare const ngDevMode: boolean;

type Events = Observable<HttpEvent<unknown>>;

/** The whole way of a call that has no steps. `engine/nest.ts` puts steps between the same parts. */
export function plainCall(plan: Plan): Send {
  return (args) =>
    untilAborted(
      observe(() => exchange(plan, plainRequest(plan, args)), plan.options),
      plan,
      args,
    );
}

/** Sends a request, and decides whether the answer is a success. */
export function exchange(plan: Plan, request: HttpRequest<unknown>, answer: Events = attempt(plan, request)): Events {
  const judged = judge(answer, plan.options);
  return ngDevMode ? plan.warnings!.watch(request, judged) : judged;
}

export function attempt({ http, noteWrite }: Plan, request: HttpRequest<unknown>): Events {
  const events = http.request(request);
  return mayHaveBody(request.method) ? onEnd(events, noteWrite) : events;
}
