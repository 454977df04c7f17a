import { RestOptions } from '../../contract/options';
import { wrapperAt } from '../../contract/stage';
import { RequestParts } from '../../contract/unencoded';
import { impliedType } from '../../request/body';
import { Reading } from '../../request/draft/draft';
import { Plan } from '../../request/request-plan';
import { isFunction } from '../../values/kind';
import { toRecord } from '../../values/record';
import { MemberLog } from './member-log';

/** What a content type has to hold to agree with each `bodyType` that sets its own. */
const MARKS = { json: 'json', form: 'urlencoded', multipart: 'multipart/form-data' };

/** A type that the app or the client gave is only a default, and gives way without a word. */
export function warnOfContentType(plan: Plan, request: RequestParts, { bound }: Reading, log: MemberLog): void {
  const given = contentTypeIn(request.headers);
  if (typeof given !== 'string' || request.body == null) return;
  const { bodyType: declared } = plan.options;
  const bodyType = declared ?? impliedType(request.body, given.toLowerCase());
  if (!bodyType || bodyType === 'text' || given.toLowerCase().includes(MARKS[bodyType])) return;
  if (contentTypeIn(bound.headers) !== given && !isOwn(plan, given)) return;

  const [cause, remedy] = declared
    ? [`bodyType: '${declared}'`, 'change bodyType']
    : [`the body, which is ${request.body.constructor.name}`, 'pass another kind of body'];
  log.warn(
    'content type',
    `its Content-Type "${given}" is replaced, as it disagrees with ${cause}. Remove the header, or ${remedy}.`,
  );
}

function isOwn({ levels, stages = [] }: Plan, given: string): boolean {
  const typesIn = (list: RestOptions[]): unknown[] =>
    list.map(({ headers }) => (typeof headers === 'function' ? headers : contentTypeIn(headers)));
  const [app, client, endpoint, call] = levels!;
  const own = typesIn([...endpoint, ...call]);
  if (own.includes(given)) return true;
  // Running a function again could have effects, so it counts only when nothing else can have given the type.
  const others = typesIn([...app, ...client]).some((type) => type === given || isFunction(type));
  return own.some(isFunction) && !others && !stages.some((stage) => wrapperAt(stage) === 'request');
}

function contentTypeIn(headers: object | null | undefined): unknown {
  return Object.entries(toRecord(headers))
    .filter(([name]) => name.toLowerCase() === 'content-type')
    .pop()?.[1];
}
