import { HttpRequest } from '@angular/common/http';
import { copyContext } from 'ngx-grappa/internal';
import { RestCall } from '../contract/call';
import { RECORD, RECORD_SOURCE, RecordSource } from '../contract/call-record';
import { FeatureStep } from '../contract/feature-definition';
import { Run } from '../contract/per-call';
import { wrapperAt } from '../contract/stage';
import { SubscriptionRecord } from './subscriptions';

/** One part of a call's way. The context says whose call it is, and passes the steps without their help. */
export type Part<In, Context, Out> = (input: In, context: Context) => Out;

/**
 * Puts steps around a part, the first outermost.
 *
 * @param tie lets `recordOf` find the context from the input, which the step before may have made anew.
 */
export function nest<In, Context, Out>(
  steps: readonly FeatureStep[],
  run: Run,
  tie: Part<In, Context, In>,
  inner: Part<In, Context, Out>,
): Part<In, Context, Out> {
  return steps.reduceRight((next, step): typeof inner => {
    const wrapper = step[wrapperAt(step.stage)] as (input: unknown, next: unknown) => Out;
    return (input, context) => run(() => wrapper(tie(input, context), (changed: In) => next(changed, context)));
  }, inner);
}

/** The key is not enumerable, so that a test can still compare a call with a plain object. */
export function tieCall(call: RestCall, source: RecordSource): RestCall {
  if ((call as { [RECORD_SOURCE]?: RecordSource })[RECORD_SOURCE] === source) return call;
  const own = Object.isExtensible(call) ? call : { ...call };
  return Object.defineProperty(own, RECORD_SOURCE, { value: source, configurable: true });
}

export function tieRequest(request: HttpRequest<unknown>, record: SubscriptionRecord): HttpRequest<unknown> {
  const { context } = request;
  if (context.has(RECORD) && context.get(RECORD) === record) return request;
  return request.clone({ context: copyContext(context).set(RECORD, record) });
}
