import { Path } from './paths';

export type Fields = Record<string, unknown>;

export interface Found {
  readonly path: Path;
  readonly message: string;
}

/** No form nests deeper, and a body that does must not overflow the stack. */
export const MAX_DEPTH = 32;

export function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function isText(value: unknown): value is string {
  return typeof value === 'string';
}

export function listIn(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

/** The first of the candidates that is text becomes the message. */
export function at(path: Path, ...candidates: unknown[]): Found[] {
  const message = candidates.find(isText);
  return message === undefined ? [] : [{ path, message }];
}

/** An endpoint that reads text gets its failures as text too. */
export function parsedOr(text: unknown): unknown {
  try {
    return isText(text) ? JSON.parse(text) : text;
  } catch {
    return text;
  }
}
