import { HttpHeaders } from '@angular/common/http';

/** The fields of a query or a form. A repeated name holds a list. */
export type Fields = Record<string, unknown>;

export function parseFields(text: string): Fields {
  return groupFields(new URLSearchParams(text));
}

export function groupFields(source: { forEach(visit: (value: unknown, name: string) => void): void }): Fields {
  const lists = new Map<string, unknown[]>();
  source.forEach((value, name) => {
    if (!lists.has(name)) lists.set(name, []);
    lists.get(name)!.push(value);
  });
  return Object.fromEntries([...lists].map(([name, list]) => [name, list.length > 1 ? list : list[0]]));
}

export function headerFields(headers: HttpHeaders): Fields {
  return Object.fromEntries(headers.keys().map((name) => [name, headers.getAll(name)!.join()]));
}

/** Gives what is before the query, and the query. A fragment is dropped. */
export function splitQuery(url: string): string[] {
  return /^([^?#]*)\??([^#]*)/.exec(url)!.slice(1);
}
