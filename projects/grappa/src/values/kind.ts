import { HttpHeaders, HttpParams } from '@angular/common/http';

/**
 * What a value is, wherever in a request it goes.
 *
 * - A `list` is an array, a Set or a FileList.
 * - A `map` is a container of names and values that the platform offers, such as a Map, HttpParams or FormData.
 * - A `record` is any other object. One that describes itself by a single value is a value object: see `simplify`.
 */
export type Kind = 'primitive' | 'date' | 'bytes' | 'file' | 'list' | 'map' | 'record';

export type Values = Record<string, unknown>;

/** It runs none of the value's own code. */
export function kindOf(value: unknown): Kind {
  if (!isObject(value)) return 'primitive';
  if (Array.isArray(value) || value instanceof Set) return 'list';
  if (value instanceof Date) return 'date';
  if (value instanceof HttpParams || value instanceof HttpHeaders) return 'map';
  // What is left of the platform's classes has a tag, which also holds in another realm, such as that of Jest.
  const tag = (value as { [Symbol.toStringTag]?: string })[Symbol.toStringTag];
  if (!tag) return 'record';
  if (value instanceof Blob) return 'file';
  if (ArrayBuffer.isView(value) || tag === 'ArrayBuffer') return 'bytes';
  if (tag === 'FileList') return 'list';
  return Symbol.iterator in value ? 'map' : 'record';
}

export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

/** Whether it has named fields, which `toRecord` reads. */
export function isRecord(value: unknown): value is Values {
  const kind = kindOf(value);
  return kind === 'record' || kind === 'map';
}

export function isBinary(value: unknown): value is Blob | BufferSource {
  const kind = kindOf(value);
  return kind === 'file' || kind === 'bytes';
}

/** Whether a simplified value has parts, as opposed to being one. */
export function isNested(value: unknown): value is Values {
  return isObject(value) && !isBinary(value);
}

export function isFunction(value: unknown): value is (...args: never[]) => unknown {
  return typeof value === 'function';
}

/** Whether it is one of the two containers of a query or a form. */
export function isParams(value: unknown): boolean {
  return value instanceof HttpParams || value instanceof URLSearchParams;
}

/** Whether it is a list or a map other than an array. */
export function isCollection(value: unknown): boolean {
  const kind = kindOf(value);
  return kind === 'map' || (kind === 'list' && !Array.isArray(value));
}
