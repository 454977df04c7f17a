import { NameList } from '../foreign';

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

export function fieldsOfList(list: NameList): Fields {
  return groupFields({
    forEach: (visit) => list.keys().forEach((name) => list.getAll(name)!.forEach((value) => visit(value, name))),
  });
}

export function ignoringCase(headers: Fields): Fields {
  return new Proxy(headers, IGNORE_CASE);
}

const IGNORE_CASE: ProxyHandler<Fields> = {
  get: (headers, name) => Reflect.get(headers, sentName(headers, name)),
  has: (headers, name) => sentName(headers, name) in headers,
};

function sentName(headers: Fields, name: string | symbol): string | symbol {
  return (
    (typeof name === 'string' && Object.keys(headers).find((key) => key.toLowerCase() === name.toLowerCase())) || name
  );
}

/** Gives what is before the query, and the query. A fragment is dropped. */
export function splitQuery(url: string): string[] {
  return /^([^?#]*)\??([^#]*)/.exec(url)!.slice(1);
}

/** About how many bytes a body has, given as it is sent. */
export function sizeOfBody(body: unknown): number {
  if (typeof body === 'string') return body.length;
  if (body instanceof FormData) {
    const parts = Object.values(groupFields(body)).flat();
    return parts.reduce<number>((sum, part) => sum + sizeOfBody(part), 0);
  }
  const { size, byteLength } = Object(body) as { size?: number; byteLength?: number };
  return byteLength ?? size ?? 0;
}
