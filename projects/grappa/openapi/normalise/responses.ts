import { Operation, Result } from '../model/api';
import { union } from '../model/combine';
import { leavesOf, mayBe, propertiesOf } from '../model/inspect';
import { FLAWED, NULL, Schema, STRING, UNKNOWN } from '../model/schema';
import { Node } from '../read/node';
import { Context } from './context';
import {
  contentOf,
  essenceOf,
  isConcrete,
  isPlainJson,
  Media,
  preferred,
  swaggerContentOf,
  swaggerTypes,
} from './media';

const VOID: Schema = { kind: 'platform', name: 'void' };
const FILE: Schema = { kind: 'platform', name: 'File' };
const EVENT_FIELDS = ['data', 'event', 'id', 'retry'];

/** One response, in the media type that the client asks for. */
interface Answer extends Pick<Result, 'format' | 'schema' | 'accept'> {
  readonly media: Media;
}

type Responses = Pick<Operation, 'result' | 'error' | 'failsWithJson'>;

export function readResponses(operation: Node, method: string, context: Context): Responses {
  const all = operation.members('responses').filter(({ key }) => !key.startsWith('x-'));
  const offeredBy = (response: Node): Media[] =>
    method === 'HEAD' || /^(20[45]|304)$/.test(response.key) ? [] : offered(response, operation, context);

  const errors = all
    .filter(({ key }) => /^([45]|default)/.test(key))
    .flatMap((response) => preferred(offeredBy(response), ['json', 'any'])?.schema() ?? []);
  const known = errors.filter(({ kind }) => kind !== 'unknown');
  const failure = { error: known.length ? union(known) : undefined, failsWithJson: errors.length > 0 };

  const successes = all.filter(({ key }) => key.startsWith('2'));
  if (!successes.length) {
    const isEmpty = !all.some((response) => response.key === 'default' && offeredBy(response).length);
    return { ...failure, result: { format: 'json', schema: isEmpty ? VOID : UNKNOWN, reply: { status: 200 } } };
  }
  const answers = successes.map((response) => answerOf(offeredBy(response)));
  const index = Math.max(answers.findIndex(Boolean), 0);
  const status = /^2\d\d$/.test(successes[index].key) ? Number(successes[index].key) : 200;
  const main = answers[index];
  if (!main) return { ...failure, result: { format: 'json', schema: VOID, reply: { status } } };

  const { format, accept, media } = main;
  const schemas = answers.flatMap((answer, order): Schema | [] => {
    if (answer?.format === format) return answer.schema;
    if (answer) {
      context.documents.warn(successes[order], `this is read in the same way as the ${status}, as ${format}.`);
    }
    return answer ? [] : emptyAs(format, successes[order].key);
  });
  const content = { mediaType: media.type, schema: main.schema, example: media.example };
  return { ...failure, result: { format, accept, schema: union(schemas), reply: { status, content } } };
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

function answerOf(all: readonly Media[]): Answer | undefined {
  const media = preferred(all, ['json', 'events', 'lines', 'any', 'binary', 'multipart', 'text', 'form']);
  if (!media) return undefined;
  const schema = media.schema();
  const { kind, type } = media;
  const own = isConcrete(type) ? type : undefined;
  if (kind === 'events') return { media, ...eventsOf(itemOf(schema)) };
  if (kind === 'lines') {
    return { media, format: 'lines', schema: mayBe(schema, 'string', 'binary') ? UNKNOWN : itemOf(schema) };
  }

  const isBytes = mayBe(schema, 'binary');
  const isUntold = kind === 'any' && schema.kind === 'unknown' && !schema.isFlaw;
  if (isBytes || isUntold || kind === 'binary' || kind === 'multipart') return { media, format: 'file', schema: FILE };
  const isOnlyText = leavesOf(schema).every((leaf) => leaf.kind === 'string');
  if (kind === 'json' || (kind === 'any' && !isOnlyText)) {
    // HttpClient asks for plain JSON and plain text alike.
    const isClear = isPlainJson(type) && !all.some((other) => essenceOf(other.type) === 'text/plain');
    return { media, format: 'json', schema, accept: isClear ? undefined : own };
  }
  return { media, format: 'text', schema: STRING, accept: all.length > 1 ? own : undefined };
}

/** Documents describe a stream as a list of its items, or as one item. */
function itemOf(schema: Schema): Schema {
  const [only, ...others] = leavesOf(schema);
  return only?.kind === 'list' && !others.length ? only.items : schema;
}

/** An item is described as its data, or as the whole event. */
function eventsOf(item: Schema): Pick<Result, 'format' | 'schema'> {
  const properties = propertiesOf(item);
  const data = properties.filter(({ name }) => name === 'data').map(({ schema }) => schema);
  const isEvent = data.length && properties.every(({ name }) => EVENT_FIELDS.includes(name));
  const schema = isEvent ? union(data) : item;
  return mayBe(schema, 'string', 'binary', 'unknown')
    ? { format: 'text-events', schema: STRING }
    : { format: 'events', schema };
}
