/** The fields of a query or a form. A repeated name holds a list. */
export type Fields = Record<string, unknown>;

export function parseFields(text: string): Fields {
  return groupFields(new URLSearchParams(text));
}

export function groupFields(source: { forEach(visit: (value: unknown, name: string) => void): void }): Fields {
  const lists = new Map<string, unknown[]>();
  source.forEach((value, name) => lists.get(name)?.push(value) ?? lists.set(name, [value]));
  return Object.fromEntries([...lists].map(([name, list]) => [name, list.length > 1 ? list : list[0]]));
}
