import { Failure } from '../failure';
import { tooDeep } from './limits';

type Warn = (message: string) => void;

/** Goes by the text, as a URL has no extension and a file may have the wrong one. */
export async function parse(text: string, name: string, warn: Warn): Promise<unknown> {
  if (/^\s*(\{|\[|\/\/|\/\*)/.test(text)) {
    try {
      return JSON.parse(text);
    } catch {
      if (!/\.ya?ml$/i.test(name)) return parseEditedJson(text, name);
    }
  }
  const { parseYaml } = await import('./parse-yaml');
  return parseYaml(text, name, warn);
}

/** Allows comments and trailing commas, and unlike JSON.parse always knows the line of a mistake. */
async function parseEditedJson(text: string, name: string): Promise<unknown> {
  const { getNodeValue, parseTree, printParseErrorCode } = await import('jsonc-parser');
  const errors: import('jsonc-parser').ParseError[] = [];
  try {
    const tree = parseTree(text, errors, { allowTrailingComma: true });
    if (tree && !errors.length) return getNodeValue(tree);
  } catch (error) {
    throw error instanceof RangeError ? tooDeep(name) : error;
  }
  const [{ error, offset }] = errors;
  const line = text.slice(0, offset).split(/\r\n?|\n/).length;
  const reason = printParseErrorCode(error).replace(/\B[A-Z]/g, ' $&');
  throw new Failure(`${name}:${line}: this is no valid JSON: ${reason.toLowerCase()}.`);
}
