import { Member } from './member';

/** Escapes what a template would read as its own syntax. Half a character has no form in a URL. */
export function literalUrl(text: string): string {
  return text.replace(/\p{Cs}/gu, '\uFFFD').replace(/[{}\\]/g, encodeURIComponent);
}

export function templateOf({ operation, variables }: Member): string {
  const parts = operation.path.map((part) => {
    if (typeof part === 'string') return literalUrl(part);
    return `{${part.operator}${variables.get(part.parameter)}${part.explodes ? '*' : ''}}`;
  });
  // The library warns of "${name}" and of "=:name", which in a template written by hand are slips.
  const [path, ...query] = parts.join('').replaceAll('${', '%24{').split('?');
  return [literalColons(path), ...query.map((text) => text.replaceAll(':', '%3A'))].join('?');
}

export function literalColons(url: string): string {
  return url.replace(/\/:(?=[a-z_])/gi, '/\\:');
}
