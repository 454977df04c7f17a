import { at, Fields, Found, isFields, isText, listIn, MAX_DEPTH } from './found';
import { Path, pathOfName, stepOf } from './paths';

// The shapes in which servers report errors. Each function gives the reader of one format.

/** Gives nothing for a part of a body that is not in its format. */
export type Reader = (part: unknown) => Found[];

/**
 * A list with an entry for each error. It is in the format if one entry `isOwn`, as an entry about the whole form may
 * lack what marks the others.
 */
export function list(isOwn: (entry: Fields) => unknown, read: (entry: Fields) => Found[]): Reader {
  return (part) => {
    const entries = listIn(part).filter(isFields);
    return entries.some(isOwn) ? entries.flatMap(read) : [];
  };
}

/** A record with keys of its own. */
export function record(read: (part: Fields) => Found[] | false): Reader {
  return (part) => (isFields(part) && read(part)) || [];
}

/** A tree whose nodes have messages of their own, and children by name or by index. */
export function tree(messagesOf: (node: Fields) => unknown[], childrenOf: (node: Fields) => unknown): Reader {
  const read = (node: unknown, path: Path): Found[] => {
    if (!isFields(node) || path.length > MAX_DEPTH) return [];
    const children = Object.entries(Object(childrenOf(node) ?? {}));
    return [
      ...messagesOf(node).flatMap((message) => at(path, message)),
      ...children.flatMap(([name, child]) => read(child, [...path, stepOf(name)])),
    ];
  };
  return (part) => read(part, []);
}

/**
 * A record that mirrors the data, with lists of messages at its ends. Anything else in it, such as text outside a list
 * or a number, shows that it is another kind of body. That may quote what the user has sent, so none of it counts.
 *
 * @param whole the keys under which the server reports on a whole object.
 */
export function mirror(whole: readonly string[]): Reader {
  const read = (value: unknown, path: Path, depth: number): Found[] | undefined => {
    if (value === null) return [];
    if (typeof value !== 'object' || depth > MAX_DEPTH) return undefined;
    const inner = Object.entries(value).map(([name, item]) =>
      Array.isArray(value) && isText(item)
        ? at(path, item)
        : read(item, whole.includes(name) ? path : [...path, ...pathOfName(name)], depth + 1),
    );
    return inner.includes(undefined) ? undefined : (inner.flat() as Found[]);
  };
  return (part) => read(part, [], 0) ?? [];
}
