import { HttpHeaders } from '@angular/common/http';
import { headerValues, isPlainRecord } from 'ngx-grappa/internal';
import { HeaderLists } from './format';

/** Calls `visit` with each part of a value that is no list and no plain record. */
export function forEachLeaf(value: unknown, visit: (leaf: unknown) => void): void {
  // The loop also reaches what it adds.
  const parts = new Set([value]);
  for (const part of parts) {
    if (!Array.isArray(part) && !isPlainRecord(part)) visit(part);
    else {
      for (const inner of Object.values(part)) {
        if (typeof inner === 'object') parts.add(inner);
        else visit(inner);
      }
    }
  }
}

/** Names the first part that would not come out of the store as it went in, such as an instance of the app's class. */
export function unstorableIn(value: unknown): string | undefined {
  let found: string | undefined;
  forEachLeaf(value, (leaf) => {
    if (typeof leaf === 'function' || typeof leaf === 'symbol') found ??= `a ${typeof leaf}`;
    if (typeof leaf !== 'object' || !leaf || leaf instanceof Date || leaf instanceof Blob) return;
    found ??= `an instance of ${leaf.constructor?.name}`;
  });
  return found;
}

export function listsOf(headers: HttpHeaders, names = headers.keys()): HeaderLists {
  const lists = names.map((name) => [name, headerValues(headers, name)] as const);
  return Object.fromEntries(lists.filter(([, values]) => values.length));
}
