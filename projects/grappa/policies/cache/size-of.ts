import { HttpResponse } from '@angular/common/http';

// What a JavaScript engine with 64-bit pointers needs, in bytes.
const SLOT = 8;
const BOX = 16;
const OBJECT = 32;
const ARRAY = 48;
/** Records of one shape share the description of their names, so each distinct name counts once. */
const NAME = 160;

/** About how much memory a value takes, which for small records is several times their length as JSON. */
export function sizeOf(value: unknown): number {
  const parts = new Set<object>();
  const names = new Set<string>();
  let size = 0;
  const add = (part: unknown): void => {
    size += SLOT;
    if (typeof part === 'string') size += sizeOfText(part);
    else if (typeof part === 'number' && part !== (part | 0)) size += BOX;
    else if (typeof part === 'object' && part) parts.add(part);
  };

  add(value instanceof HttpResponse ? value.body : value);
  for (const part of parts) {
    if (part instanceof Blob) size += part.size;
    else if (part instanceof ArrayBuffer || ArrayBuffer.isView(part)) size += part.byteLength;
    else if (Array.isArray(part) || part instanceof Map || part instanceof Set) {
      size += ARRAY;
      for (const item of part) add(item);
    } else {
      size += OBJECT;
      for (const name of Object.keys(part)) {
        names.add(name);
        add((part as Record<string, unknown>)[name]);
      }
    }
  }
  for (const name of names) size += NAME + sizeOfText(name);
  return size;
}

/** One letter beyond Latin-1 makes each letter of a text take two bytes. */
function sizeOfText(text: string): number {
  return BOX + text.length * (/[\u0100-\uffff]/.test(text) ? 2 : 1);
}
