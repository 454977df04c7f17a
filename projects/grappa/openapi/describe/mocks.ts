import type { defaultRoutes } from 'ngx-grappa/fake';
import { Result } from '../model/api';
import { leavesOf } from '../model/inspect';
import { Schema } from '../model/schema';
import { routesOf } from '../name/mock-routes';
import { NamedApi } from '../name/name-api';
import { Warnings } from '../read/warnings';
import { Sampler } from '../sample/sampler';

type Reply = Parameters<typeof defaultRoutes>[0][string];

const ANY_OF = new Map([
  ['audio/*', 'audio/mpeg'],
  ['font/*', 'font/woff2'],
  ['image/*', 'image/png'],
  ['text/*', 'text/plain'],
  ['video/*', 'video/mp4'],
]);

const SCALARS: readonly Schema['kind'][] = ['string', 'number', 'integer', 'boolean', 'literal'];

const REPAIRED =
  'an example does not fit its schema, so the mock has a repaired one. Correct the example or the schema.';
const SHORT = 'no mock that fits the schema could be made within the budget. Give the response an example.';

/** The reply of each operation by its route, as `defaultRoutes` takes them. */
export function repliesOf({ classes }: NamedApi, sampler: Sampler, warnings: Warnings): [string, Reply][] {
  return routesOf(classes.flatMap(({ members }) => members)).map(([route, { operation }]) => {
    const place = `${operation.method} ${operation.route}${operation.id ? ` (${operation.id})` : ''}`;
    const sample: MakeSample = (schema, example, name) => {
      const { value, isRepaired, fallsShort } = sampler.sample(schema, example, { name });
      if (isRepaired) warnings.fold(place, REPAIRED);
      if (fallsShort) warnings.fold(place, SHORT);
      return value;
    };
    return [route, replyOf(operation.result, sample)];
  });
}

type MakeSample = (schema: Schema, example: unknown, name?: string) => unknown;

function replyOf({ format, events, reply: { status, content } }: Result, sample: MakeSample): Reply {
  if (!content) return [status];
  const { schema, example, mediaType } = content;
  if (format === 'json') return [status, sample(schema, example)];
  const text = textOf(schema, example, sample);
  const type = /^[\w.+-]+\/[\w.+-]+$/.test(mediaType) ? mediaType : ANY_OF.get(mediaType);
  // A fake cannot tell from a request that a string is no JSON.
  if (format === 'text') return [status, text, { 'Content-Type': type ?? 'text/plain' }];
  if (format === 'file') {
    const isMadeUpJson = text !== example && type?.endsWith('json');
    return [status, isMadeUpJson ? JSON.stringify(text) : text, { 'Content-Type': type ?? 'application/octet-stream' }];
  }
  // The example of a stream is often its whole text, which is no item.
  const items = Array.isArray(example) ? example : [typeof example === 'object' ? example : undefined];
  const body = items.map((item) => sample(schema, item));
  return events?.types ? [status, body, {}, { envelope: true }] : [status, body];
}

/** The example as text, or else a sample of a number, an enum or a string. A record has no one form as text. */
function textOf(schema: Schema, example: unknown, sample: MakeSample): string {
  if (example !== undefined && typeof example !== 'object') return `${example}`;
  const isScalar = leavesOf(schema).every(({ kind }) => SCALARS.includes(kind));
  return isScalar ? `${sample(schema, undefined, 'Sample')}` : 'Sample';
}
