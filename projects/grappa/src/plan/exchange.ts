import { HttpEvent, HttpRequest } from '@angular/common/http';
import { Observable } from 'rxjs';
import { mayHaveBody } from '../contract/methods';
import { Plan } from '../request/request-plan';
import { judge } from '../response/judge';
import { onEnd } from '../response/on-end';

declare const ngDevMode: boolean;

export type Events = Observable<HttpEvent<unknown>>;

/** Decides whether the answer to a request is a success. Where no steps have sent the request, this does. */
export function exchange(plan: Plan, request: HttpRequest<unknown>, answer: Events = attempt(plan, request)): Events {
  const judged = judge(answer, plan.options);
  return ngDevMode ? plan.warnings!.watch(request, judged) : judged;
}

/** Hands a request to HttpClient once. */
export function attempt({ http, noteWrite }: Plan, request: HttpRequest<unknown>): Events {
  const events = http.request(request);
  return mayHaveBody(request.method) ? onEnd(events, noteWrite) : events;
}
