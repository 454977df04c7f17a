import { HttpRequest } from '@angular/common/http';
import { AROUND_CALLS, AroundCalls, INJECTED_AROUND_CALLS } from 'ngx-grappa/internal';
import { Observable } from 'rxjs';
import { createWarnings } from '../checks/warnings/create-warnings';
import { RestCall } from '../contract/call';
import { Stage } from '../contract/stage';
import { Step } from '../plan/definition';
import { buildRequest, Origin, StepTraits } from '../request/build-request';
import { Draft, draftRequest, withUrlPlan } from '../request/draft/draft';
import { Plan } from '../request/request-plan';
import { judge } from '../response/judge';
import { Events, observe } from '../response/observe';
import { attempt } from './attempt';
import { nest, Part, tieCall, tieRequest } from './nest';
import { toCaller, untilAborted } from './result';
import { Call, Pipeline, SubscriptionRecord, Subscriptions } from './subscriptions';

declare const ngDevMode: boolean;

type CallPart = Part<RestCall, Subscriptions, Observable<unknown>>;
type HttpPart = Part<HttpRequest<unknown>, SubscriptionRecord, Events>;

const ALL_EVENTS = { observe: 'events' } as const;

/**
 * The way of every call, written from the network outwards: the core's own parts, with the steps of the features
 * between them. `steps` is sorted by stage. Needs the client's injection context.
 */
export function pipelineOf(plan: Plan, steps: readonly Step[]): Pipeline {
  const { options, run, injector } = plan;
  const warnings = ngDevMode ? createWarnings(plan, steps) : undefined;
  const between = (from: number, to: number): Step[] => steps.filter(({ stage }) => stage >= from && stage < to);
  const callSteps = steps.filter(({ stage }) => stage < Stage.BeforeRequest);
  const traits: StepTraits = {
    // A before-filter reports what it changes. After any other step, the arguments are read again.
    isRead: steps.every((step) => !step.request || step.followsArguments),
    copiesBody: steps.some((step) => step.http),
  };

  const send: HttpPart = (request, record) => attempt(plan, request, record, traits.copiesBody);
  const attempts = nest(between(Stage.ValidateStatus, Infinity), run, tieRequest, send);

  const validate: HttpPart = (request, record) => {
    const events = judge(attempts(request, record), options);
    return warnings ? warnings.watch(request, events) : events;
  };
  const exchange = nest(between(Stage.Use, Stage.ValidateStatus), run, tieRequest, validate);

  const encode = (draft: Draft, origin: Origin & { record: SubscriptionRecord }): Events => {
    const request = withUrlPlan(plan, draft, (_, urlPlan) => buildRequest(plan, urlPlan, draft, origin, traits));
    warnings?.audit(draft);
    return exchange(request, origin.record);
  };
  const prepare = nest(between(Stage.BeforeRequest, Stage.Use), run, same, encode);

  const start = (call: RestCall, record: SubscriptionRecord): Events =>
    prepare(draftRequest(plan, call, record.owner.passedOn), { call, record });
  const cold = (call: RestCall, record: SubscriptionRecord): Observable<unknown> =>
    observe(() => start(call, record), ALL_EVENTS);
  const onEvents = callSteps.filter(({ stage }) => stage > Stage.AfterRequest);
  const events = nest(onEvents, run, tieCall, cold);

  // From here inwards, each subscription takes its own way, with its record as a parameter.
  const select: CallPart = (call, subscriptions) =>
    observe((subscription) => {
      const record = subscriptions.current();
      record.request = subscription;
      return onEvents.length ? (events(new Call(call, call.args, record), record) as Events) : start(call, record);
    }, options);
  const onResult = callSteps.filter(({ stage }) => stage >= Stage.Signal && stage <= Stage.AfterRequest);
  const result = nest(onResult, run, tieCall, select);

  const abort: CallPart = (call, subscriptions) => untilAborted(result(call, subscriptions), plan, call.args);
  const advised = nest(between(Stage.OutsideAdvice, Stage.Signal), run, tieCall, abort);

  const injected = injector.get(INJECTED_AROUND_CALLS, null);
  const advise: CallPart = (call, subscriptions) => {
    const around = (call.client as { [AROUND_CALLS]?: { around: AroundCalls } })[AROUND_CALLS]?.around ?? injected;
    if (!around) return advised(call, subscriptions);
    return around(call, injector, (args) => advised({ ...call, args }, subscriptions));
  };
  const whole = nest(between(-Infinity, Stage.OutsideAdvice), run, tieCall, advise);

  const pipeline: Pipeline = {
    plan,
    facts: Object.assign({}, ...steps.map((step) => step.ɵfacts)),
    send: (args, passedOn) => {
      warnings?.noteCall(args);
      const subscriptions = new Subscriptions(pipeline, args, passedOn);
      return toCaller(whole(subscriptions.call, subscriptions), subscriptions);
    },
  };
  return pipeline;
}

function same<T>(value: T): T {
  return value;
}
