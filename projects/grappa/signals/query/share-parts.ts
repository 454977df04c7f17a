import { HttpResponse } from '@angular/common/http';
import { isPlainRecord, keyOf } from 'ngx-grappa/internal';

type Response = HttpResponse<unknown>;
type Parts = Record<string, unknown>;

/** What lies deeper is taken as it comes. */
const MAX_DEPTH = 64;
/** So many levels of a row are enough to find it again after it has moved. */
const SKETCH_DEPTH = 3;

/** Gives `next`, made of those parts of `last` that are equal, so that a view redraws only what has changed. */
export function shareParts<T>(last: unknown, next: T): T {
  return share(last, next, [], true) as T;
}

/** `outer` has the parts that `next` lies in. Looking for moved rows inside a moved row would take quadratic time. */
function share(last: unknown, next: unknown, outer: object[], findsMoved: boolean): unknown {
  if (last === next || !isObject(last) || !isObject(next)) return next;
  if (outer.length > MAX_DEPTH || outer.includes(next)) return next;
  outer.push(next);
  const shared = shareObject(last, next, outer, findsMoved);
  outer.pop();
  return shared;
}

function shareObject(last: object, next: object, outer: object[], findsMoved: boolean): unknown {
  if (Array.isArray(next)) return Array.isArray(last) ? shareItems(last, next, outer, findsMoved) : next;
  if (isPlainRecord(next)) return isPlainRecord(last) ? shareFields(last, next, outer, findsMoved) : next;
  if (next instanceof HttpResponse && last instanceof HttpResponse) {
    const body = share(last.body, next.body, outer, findsMoved);
    return body === last.body && headOf(last) === headOf(next) ? last : next.clone({ body });
  }
  return keyOf(last) === keyOf(next) ? last : next;
}

function headOf({ status, headers }: Response): string {
  return keyOf([status, headers.keys().map((name) => [name, headers.getAll(name)])]);
}

/** The order of the names counts, as a view may list them. */
function shareFields(last: Parts, next: Parts, outer: object[], findsMoved: boolean): unknown {
  const [names, formerNames] = [Object.keys(next), Object.keys(last)];
  let isSame = names.length === formerNames.length;
  const values = names.map((name, index) => {
    const isInPlace = formerNames[index] === name;
    const former = isInPlace || Object.hasOwn(last, name) ? last[name] : undefined;
    const value = share(former, next[name], outer, findsMoved);
    isSame &&= isInPlace && Object.is(value, former);
    return value;
  });
  // Unlike assignment, fromEntries keeps `__proto__` as data.
  return isSame ? last : Object.fromEntries(names.map((name, index) => [name, values[index]]));
}

function shareItems(last: unknown[], next: unknown[], outer: object[], findsMoved: boolean): unknown {
  const items = next.map((item, index) => share(last[index], item, outer, findsMoved));
  const isInPlace = (_: unknown, index: number): boolean => Object.is(items[index], last[index]);
  if (items.length === last.length && items.every(isInPlace)) return last;
  if (!findsMoved) return items;

  // A row may only have moved, because another was added or removed.
  const spare = new Map<string, unknown>();
  last.forEach((row, index) => isObject(row) && !isInPlace(row, index) && spare.set(sketchOf(row), row));
  return items.map((item, index) => {
    const moved = spare.size && isObject(item) && !isInPlace(item, index) && spare.get(sketchOf(item));
    return moved && moved !== last[index] ? share(moved, next[index], outer, false) : item;
  });
}

function sketchOf(value: unknown, depth = SKETCH_DEPTH): string {
  if (!isObject(value)) return String(value);
  if (value instanceof Date) return `${value.getTime()}`;
  return depth ? `(${Object.values(value).map((part) => sketchOf(part, depth - 1))})` : '';
}

function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}
