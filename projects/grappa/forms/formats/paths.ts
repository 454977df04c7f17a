/** The names and indices that lead to a field. */
export type Path = (string | number)[];

/** Reads `items[0].zip`, `items.0.zip` and `$.items[0]['the zip']`. */
export function pathOfName(name: string): Path {
  const pieces = name.replace(/^\$(?=$|[.[])/, '').matchAll(/\[(['"]?)(.*?)\1\]|[^.[]+/gs);
  return [...pieces].map(([plain, , inBrackets]) => stepOf(inBrackets ?? plain));
}

/** Reads a JSON Pointer, such as `/items/0/zip`, or its form as a fragment, `#/items/0/zip`. */
export function pathOfPointer(pointer: string): Path {
  const text = pointer.startsWith('#') ? decoded(pointer.slice(1)) : pointer;
  if (!text.startsWith('/')) return pathOfName(text);
  const names = text === '/' ? [] : text.slice(1).split('/');
  return names.map((name) => stepOf(name.replaceAll('~1', '/').replaceAll('~0', '~')));
}

export function stepOf(name: string): string | number {
  return /^(0|[1-9]\d{0,8})$/.test(name) ? Number(name) : name;
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
