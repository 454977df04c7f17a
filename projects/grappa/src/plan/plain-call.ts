import { HttpEvent, HttpRequest } from '@angular/common/http';
import { Observable } from 'rxjs';
import { mayHaveBody } from '../contract/methods';
import { valueOf } from '../contract/per-call';
import { plainRequest } from '../request/plain-request';
import { Plan, Send } from '../request/request-plan';
import { judge } from '../response/judge';
import { observe } from '../response/observe';
import { onEnd } from '../response/on-end';
import { untilAborted } from '../response/until-aborted';

declare const ngDevMode: boolean;

type Events = Observable<HttpEvent<unknown>>;

/** The whole way of a call that has no steps. `engine/nest.ts` puts steps between the same parts. */
export function plainCall(plan: Plan): Send {
  return (args) => {
    const result = resultOf(plan, () => {
      const request = plainRequest(plan, args);
      return judged(plan, request, attempt(plan, request));
    });
    return abortable(plan, args, result);
  };
}

export function attempt({ http, noteWrite }: Plan, request: HttpRequest<unknown>): Events {
  const events = http.request(request);
  return mayHaveBody(request.method) ? onEnd(events, noteWrite) : events;
}

export function judged(plan: Plan, request: HttpRequest<unknown>, events: Events): Events {
  return ngDevMode ? plan.warnings!.watch(request, judge(events, plan.options)) : judge(events, plan.options);
}

export function resultOf({ options }: Plan, start: () => Events): Observable<unknown> {
  return observe(start, options.reportProgress ? 'events' : options.observe);
}

export function abortable(
  { options: { signal }, run, call }: Plan,
  args: readonly unknown[],
  result: Observable<unknown>,
): Observable<unknown> {
  return signal ? untilAborted(result, () => valueOf(signal, args, run), call.label) : result;
}
