import { at, Found, isFields, isText, listIn, MAX_DEPTH } from './found';
import { Path, pathOfName, pathOfPointer, stepOf } from './paths';

// NestJS and Fastify send sentences alone, so the field has to be read from those.

/** A sentence of class-validator starts with the field's path, or with these words before it. */
const NEST_SENTENCE =
  /^((?:[\w$-]+\.)*)(?:each value in |nested property |property |All |maximal allowed date for |minimal allowed date for )*([\w$-]+)(?:'s| (?:must|should|has|is|contains) )/;

/** A sentence, or a `ValidationError` of class-validator from an `exceptionFactory`. */
export function ofNest(error: unknown, outer: Path = []): Found[] {
  if (isText(error)) {
    const [, parents = '', name = ''] = NEST_SENTENCE.exec(error.slice(0, 1000)) ?? [];
    return at(pathOfName(parents + name), error);
  }
  if (!isFields(error) || outer.length > MAX_DEPTH) return [];
  const { property, constraints, children } = error;
  const path = [...outer, ...(isText(property) ? [stepOf(property)] : [])];
  const own = Object.values(isFields(constraints) ? constraints : {}).flatMap((text) => at(path, text));
  return [...own, ...(isText(property) ? listIn(children) : []).flatMap((child) => ofNest(child, path))];
}

/** Reads `body/items/0 must have required property 'zip', body/title must be string`. */
export function ofFastify(message: string): Found[] {
  return message.split(/, (?=(?:body|querystring|params|headers)[/ ])/).flatMap((sentence) => {
    const [, pointer = '', text = sentence] =
      /^(?:body|querystring|params|headers)(\/\S*)? (.*)$/s.exec(sentence) ?? [];
    return ofAjv(pointer, text);
  });
}

/** Ajv reports a missing property on the object that lacks it. */
export function ofAjv(pointer: string, message: unknown): Found[] {
  const [, missing] = /^must have required property '(.*)'$/s.exec(isText(message) ? message : '') ?? [];
  return at([...pathOfPointer(pointer), ...(missing === undefined ? [] : [stepOf(missing)])], message);
}
