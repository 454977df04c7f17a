import { Fields } from '../read/node';

const LIMITS = [
  ...['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'minLength', 'maxLength', 'pattern'],
  ...['minItems', 'maxItems', 'minProperties', 'maxProperties'],
];

/** The keywords that restrict a value but not its type, such as `maximum`. */
export function limitsIn(facts: Fields): Fields | undefined {
  const given = LIMITS.filter((keyword) => facts[keyword] != null);
  return given.length ? Object.fromEntries(given.map((keyword) => [keyword, facts[keyword]])) : undefined;
}
