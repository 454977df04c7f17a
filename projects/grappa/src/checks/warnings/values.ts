import { overruledBy } from '../../arguments/parameters/follow-link';
import { ParameterBinder } from '../../arguments/parameters/parameter-binder';
import { hasRole } from '../../arguments/roles';
import { RestRequest } from '../../contract/call';
import { impliedType } from '../../request/body';
import { Reading } from '../../request/draft/draft';
import { toHttpHeaders } from '../../request/headers';
import { Plan } from '../../request/request-plan';
import { isBinary } from '../../values/kind';
import { isWrapper } from '../../values/loss';
import { toRecord } from '../../values/record';
import { toText } from '../../values/text';
import { findLossInJson, findLossInPairs, Loss } from './find-loss';
import { MemberLog } from './member-log';

/** Finds values that reach the server as something else, or not at all. */
export function warnOfValues(plan: Plan, request: RestRequest, reading: Reading, log: MemberLog): void {
  const { body, params } = request;
  report('the URL', findLossInPairs(reading.roles.variables), log);
  report('the query', findLossInPairs(params), log);
  if (body != null && !isBinary(body)) {
    const givenType = toHttpHeaders(toRecord(request.headers)).get('Content-Type')?.toLowerCase() ?? '';
    const bodyType = plan.options.bodyType ?? impliedType(body, givenType) ?? 'json';
    if (bodyType === 'json') report('the JSON body', typeof body === 'bigint' ? undefined : findLossInJson(body), log);
  }
  warnOfLinkParameters(plan, request, reading, log);
}

/** An argument that is taken apart into its fields, such as a Promise given as the query, leaves no trace in the request. */
export function warnOfWrappers({ args, body }: RestRequest, { roles }: Reading, log: MemberLog): void {
  const index = args.findIndex((arg, i) => arg !== body && hasRole(i, roles, args) && isWrapper(arg));
  if (index >= 0) report(`argument ${index}`, findLossInPairs(args[index]), log);
  else if (roles.query !== undefined) report('the query', findLossInPairs(args[roles.query]), log);
}

function report(place: string, loss: Loss | undefined, log: MemberLog): void {
  if (!loss) return;
  log.warn(`value in ${place}`, `${loss.key ? `"${loss.key}" in ` : ''}${place} is not sent as it is. ${loss.reason}`);
}

function warnOfLinkParameters({ signature }: Plan, { args }: RestRequest, { bound }: Reading, log: MemberLog): void {
  const { binder } = signature;
  const link = binder instanceof ParameterBinder && binder.parameters.find(({ role }) => role === 'Url');
  if (!link) return;
  const overruled = overruledBy(toText(args[link.index], 'url'), bound.params ?? {});
  if (!overruled) return;
  log.warn(
    'link',
    `the link has its own "${overruled}", so the argument's value is not sent. Leave the argument out, or change the link.`,
  );
}
