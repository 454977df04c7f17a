import { Member } from '../../../projects/grappa/openapi/name/member';
import { Sampler } from '../../../projects/grappa/openapi/sample/sampler';
import type { Answer } from './caller';

export interface Reply {
  readonly status: number;
  readonly type: string;
  readonly text: string;
}

type Values = Record<string, unknown>;

export function inputFor({ input, operation }: Member): Values | undefined {
  if (!input) return undefined;
  const sample = new Sampler(input.view, 0, { file: () => new File(['Sample'], 'a.txt') }).sample(input.schema)
    .value as Values;
  const body = operation.body?.format === 'form' ? withLongerLists(sample['body'] as Values) : sample['body'];
  return { ...withLongerLists(sample), body };
}

/** Prism does not see a list in `a=1`, only in `a=1&a=1`. */
function withLongerLists(values: Values): Values {
  const longer = (value: unknown): unknown =>
    Array.isArray(value) && value.length === 1 ? [...value, ...value] : value;
  return Object.fromEntries(Object.entries(values).map(([name, value]) => [name, longer(value)]));
}

/** The mock's answer, as a server would send it. */
export async function replyLike(mocked: Answer, { operation: { result } }: Member): Promise<Reply> {
  const { status, headers } = mocked;
  const body = 'body' in mocked ? mocked.body : null;
  const documented = result.reply.content?.mediaType.replace('*/*', 'application/json') ?? '';
  if (body instanceof Blob) return { status, type: headers.get('Content-Type')!, text: await body.text() };
  if (body === null) return { status, type: documented, text: '' };
  return { status, type: documented, text: result.format === 'json' ? JSON.stringify(body) : `${body}` };
}
