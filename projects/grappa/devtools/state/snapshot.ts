import { MAX_DELAY } from 'ngx-grappa/internal';
import { isDelay, isRecord, refuse, Rule, toRule } from './rule';

/** What a snapshot holds. The stored state has the same fields and version, and a few more. */
export interface Setup {
  /** For replies without a delay of their own. */
  readonly delay: number;
  readonly mocks: readonly Rule[];
}

export const VERSION = 1;

const MAX_LENGTH = 1_000_000;

/** It is ASCII without backticks, so that no code page and no chat's formatting can change it. */
export function writeSnapshot({ delay, mocks }: Setup): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return checkLength(JSON.stringify({ version: VERSION, delay, mocks }).replace(/[^ -~]|`/g, escape));
}

/** Takes the text as it was pasted, or the object that it makes when it is pasted without quotes. */
export function readSnapshot(given: unknown): Setup {
  if (typeof given !== 'string') return readSetup(given);
  // trim() also takes a byte-order mark.
  const text = unfence(checkLength(given.trim())).trim();
  if (!text) refuse('the snapshot is empty.');
  if (text.includes('\ufffd')) {
    refuse('the snapshot has characters that were read in the wrong encoding. Save and open it as UTF-8.');
  }
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch (error) {
    const hint = /^.\s*[“”„]/.test(text)
      ? 'Its quotes were made curly on the way: send it in a code block.'
      : 'It may have been cut off or changed on the way.';
    refuse(`the snapshot is not JSON (${(error as Error).message}). ${hint}`);
  }
  return readSetup(data);
}

export function readSetup(data: unknown): Setup {
  if (!isRecord(data) || !Number.isInteger(data['version']) || (data['version'] as number) < 1) {
    refuse('this is no snapshot, as it has no format version. Get one from grappaMock.snapshot().');
  }
  const { version, delay, mocks } = data;
  if (version !== VERSION) {
    refuse(
      `the snapshot has format version ${version}, and this app reads up to ${VERSION}. Open it in a newer build.`,
    );
  }
  if (!isDelay(delay)) refuse(`the snapshot's delay has to be milliseconds, from 0 to ${MAX_DELAY}.`);
  if (!Array.isArray(mocks)) refuse('the snapshot has no list of mocks.');
  return { delay, mocks: mocks.map((mock, index) => toRule(mock, `mock ${index} of the snapshot`)) };
}

/** Markdown's fences, with or without a language, and its inline code. */
function unfence(text: string): string {
  const [opening, fence] = /^(`+|~{3,})[\w \t]*/.exec(text) ?? [];
  return fence && text.endsWith(fence) ? text.slice(opening!.length, -fence.length) : text;
}

function checkLength(text: string): string {
  return text.length > MAX_LENGTH
    ? refuse(
        `the snapshot has ${text.length} characters, and the limit is ${MAX_LENGTH}. Clear the mocks with the largest bodies.`,
      )
    : text;
}
