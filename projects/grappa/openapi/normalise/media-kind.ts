export type MediaKind = 'json' | 'lines' | 'events' | 'form' | 'multipart' | 'text' | 'any' | 'binary';

const KINDS: readonly [RegExp, MediaKind][] = [
  // Spring's type for a stream is the one that ends in +json and is no JSON.
  [/^application\/(x-)?stream\+json$/, 'lines'],
  [/\+json$/, 'json'],
  [/ndjson|jsonl|json-seq|json-?lines|json-stream/, 'lines'],
  [/json/, 'json'],
  [/^text\/event-stream$/, 'events'],
  [/x-www-form-urlencoded$/, 'form'],
  [/^multipart\/form-data$/, 'multipart'],
  [/^(image|audio|video|font)\//, 'binary'],
  [/^text\/|[/+](x-)?(xml|yaml|javascript|jwt|graphql|sql|text)$/, 'text'],
  [/^(\*|application)\/\*$|^[^/]*$/, 'any'],
];

export function essenceOf(type: string): string {
  return type.split(';')[0].trim().toLowerCase();
}

export function kindOf(type: string): MediaKind {
  const essence = essenceOf(type);
  return KINDS.find(([pattern]) => pattern.test(essence))?.[1] ?? 'binary';
}

/** Whether it names one type, and can be the value of a header. */
export function isConcrete(type: string): boolean {
  return /^[\w.+-]+\/[\w.+-]+(\s*;[ -~]*)?$/.test(type);
}

export function isPlainJson(type: string): boolean {
  return /^application\/json\s*(;\s*charset=[\w"-]+)?$/i.test(type);
}
