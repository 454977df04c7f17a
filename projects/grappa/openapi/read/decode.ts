import { getBOMEncoding } from '@exodus/bytes/encoding-lite.js';
import { Failure } from '../failure';

/** Reads UTF-8, or the encoding that a byte-order mark names. */
export function decode(bytes: Uint8Array, name: string): string {
  const refusal = (): Failure => new Failure(`${name} is not text in UTF-8. Save it as UTF-8.`);
  let text: string;
  try {
    text = new TextDecoder(getBOMEncoding(bytes) ?? 'utf-8', { fatal: true }).decode(bytes);
  } catch {
    throw refusal();
  }
  // UTF-16 without its mark passes for UTF-8, with a zero beside each letter.
  if (text.includes('\0')) throw refusal();
  return text;
}
