import { Operation, Result } from '../model/api';
import { union } from '../model/combine';
import { FLAWED, NULL, Schema, UNKNOWN } from '../model/schema';
import { Node } from '../read/node';
import { answerOf } from './answer';
import { Context } from './context';
import { contentOf, Media, preferred, swaggerContentOf, swaggerTypes } from './media';
import { essenceOf } from './media-kind';

const VOID: Schema = { kind: 'platform', name: 'void' };

type Responses = Pick<Operation, 'result' | 'error' | 'failsWithJson' | 'responses'>;

export function readResponses(operation: Node, method: string, context: Context): Responses {
  const all = context.documents.members(operation, 'responses').filter(({ key }) => !key.startsWith('x-'));
  const mayHaveBody = ({ key }: Node): boolean => method !== 'HEAD' && !/^(20[45]|304)$/.test(key);
  const offeredBy = (response: Node): Media[] => (mayHaveBody(response) ? offered(response, operation, context) : []);

  const responses = new Map<string, Schema>();
  const successes = successesIn(all, offeredBy);
  const errors = all
    .filter((response) => /^([45]|default)/.test(response.key) && !successes.includes(response))
    .flatMap((response) => {
      const schema = preferred(offeredBy(response), ['json', 'any'])?.schema();
      responses.set(response.key, schema ?? UNKNOWN);
      return schema ?? [];
    });
  const known = errors.filter(({ kind }) => kind !== 'unknown');
  const failure = { error: known.length ? union(known) : undefined, failsWithJson: errors.length > 0, responses };

  if (!successes.length) {
    const isEmpty = !all.some((response) => response.key === 'default' && offeredBy(response).length);
    responses.set('2XX', UNKNOWN);
    const untold = isEmpty ? { schema: VOID, ignoredStatuses: [] } : { schema: UNKNOWN, asText: 'any' as const };
    return { ...failure, result: { format: 'json', ...untold, reply: { status: 200 } } };
  }
  const answers = successes.map((response) => answerOf(offeredBy(response), response.key === 'default'));
  for (const [order, { key }] of successes.entries()) {
    responses.set(key === 'default' ? '2XX' : key, answers[order]?.format === 'json' ? answers[order].schema : UNKNOWN);
  }
  const index = Math.max(answers.findIndex(Boolean), 0);
  const status = statusOf(successes[index]) ?? 200;
  // A server may send a body that its document does not describe, such as "OK".
  const undescribed = successes.filter((response, order) => !answers[order] && mayHaveBody(response));
  const main = answers[index];
  if (!main) {
    const ignoredStatuses = undescribed.length ? [] : undefined;
    return { ...failure, result: { format: 'json', schema: VOID, ignoredStatuses, reply: { status } } };
  }

  const { format, accept, events, media } = main;
  const schemas = answers.flatMap((answer, order): Schema | [] => {
    if (answer?.format === format) return answer.schema;
    if (!answer) return emptyAs(format, successes[order].key);
    const remedy = 'Give both the same kind of media type, with --overlay if the document is not yours.';
    context.documents.warn(successes[order], `this is read in the same way as the ${status}, as ${format}. ${remedy}`);
    return [];
  });
  const texts = new Set(answers.flatMap((answer) => (answer?.format === 'json' ? [answer.asText] : [])));
  const asText = texts.size > 1 ? 'any' : main.asText;
  const ignored = format === 'json' ? undescribed.flatMap((response) => statusOf(response) ?? []) : [];
  const ignoredStatuses = ignored.length ? ignored : undefined;
  // Text is typed as a string, but its sample has to be the number or the UUID that the document describes.
  const sampled = format === 'text' ? media.schema() : main.schema;
  const described = context.documents.follow(successes[index]);
  const headers = described ? context.documents.members(described, 'headers').map(({ key }) => key) : [];
  const reply = { status, headers, content: { mediaType: media.type, schema: sampled, example: media.example } };
  return { ...failure, result: { format, accept, asText, ignoredStatuses, events, schema: union(schemas), reply } };
}

/** Where no other response is good news, the `default` is, unless its media type is that of a failure. */
function successesIn(all: readonly Node[], offeredBy: (response: Node) => Media[]): Node[] {
  if (all.some(({ key }) => /^[123]/.test(key))) return all.filter(({ key }) => key.startsWith('2'));
  return all.filter((response) => response.key === 'default' && !isProblem(offeredBy(response)));
}

/** RFC 9457 has these types for errors alone. */
function isProblem(offered: readonly Media[]): boolean {
  return offered.length > 0 && offered.every(({ type }) => essenceOf(type).startsWith('application/problem+'));
}

function statusOf({ key }: Node): number | undefined {
  return /^2\d\d$/.test(key) ? Number(key) : undefined;
}

/** What a response without a body arrives as. */
function emptyAs(format: Result['format'], status: string): Schema | [] {
  if (format === 'file') return status === '204' ? NULL : [];
  return format === 'json' || format === 'text' ? NULL : [];
}

function offered(given: Node, operation: Node, context: Context): Media[] {
  const response = context.documents.follow(given);
  if (!response) return [{ type: 'application/json', kind: 'json', schema: () => FLAWED }];
  if (!context.documents.isSwagger) return contentOf(response, context);
  const content = swaggerContentOf(response, swaggerTypes(operation, 'produces', context), context);
  if (response.has('schema')) return content;
  // Without a schema, only an example or the operation's own list of types tells of a body.
  const isTold =
    given.key === '200' && operation.has('produces') && content.every(({ kind }) => kind !== 'json' && kind !== 'any');
  return isTold ? content : content.filter(({ example }) => example !== undefined);
}
