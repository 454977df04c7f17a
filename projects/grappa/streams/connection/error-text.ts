import { Connection } from './connection';

/** A server explains a refusal in JSON, whatever the items would have been. An error page stays text. */
export function readErrorText(text: string, { parseJson }: Connection): unknown {
  try {
    return text ? parseJson(text.replace(/^\)\]\}',?\n/, '')) : null;
  } catch {
    return text;
  }
}
