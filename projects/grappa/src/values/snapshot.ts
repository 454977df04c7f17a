import { HttpParams } from '@angular/common/http';
import { isFunction, isObject } from './kind';

/** A copy of an encoded body that later edits of the original do not reach. It keeps the classes, for interceptors. */
export function snapshotOf(value: unknown): unknown {
  if (!isObject(value) || value instanceof Blob || value instanceof HttpParams) return value;
  if (Array.isArray(value)) return value.map(snapshotOf);
  if (value instanceof Date) return new Date(value.getTime());
  if (value instanceof ArrayBuffer) return value.slice(0);
  if (value instanceof URLSearchParams) return new URLSearchParams(value);
  if (value instanceof FormData) {
    const form = new FormData();
    value.forEach((part, name) => form.append(name, part));
    return form;
  }
  if (Symbol.toStringTag in value) return value;
  return 'toJSON' in value && isFunction(value.toJSON) ? snapshotOfModel(value) : withFields(value, snapshotOf);
}

/** Only `toJSON()` knows which of the fields count, and the others may be cyclic or #private. So its result is pinned. */
function snapshotOfModel(model: object): unknown {
  const json: unknown = JSON.parse(JSON.stringify(model) ?? 'null');
  if (!isObject(json)) return model;
  return Object.defineProperty(
    withFields(model, (field) => field),
    'toJSON',
    { value: () => json, enumerable: false },
  );
}

function withFields(original: object, copyField: (field: unknown) => unknown): object {
  const fields = Object.fromEntries(Object.entries(original).map(([key, field]) => [key, copyField(field)]));
  return Object.setPrototypeOf(fields, Object.getPrototypeOf(original));
}
