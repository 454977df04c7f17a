import { HttpHeaders } from '@angular/common/http';

declare const ngDevMode: boolean;

interface ContentType {
  /** In lower case and without parameters, or `''`. */
  readonly type: string;
  readonly charset?: string;
}

/** Reads `Content-Type`. When a proxy has repeated the header, the last type counts, as in the Fetch standard. */
export function contentTypeOf(headers: HttpHeaders): ContentType {
  const text = headers.getAll('Content-Type')?.join().toLowerCase() ?? '';
  const values = text.replace(/"[^"]*"/g, '').split(',');
  const types = values.map((value) => value.split(';')[0].trim()).filter(Boolean);
  return { type: types.pop() ?? '', charset: /;\s*charset="?([\w:.-]+)/.exec(text)?.[1] };
}

/** A charset that the platform does not know is read as UTF-8. */
export function decoderFor(charset: string | undefined): TextDecoder {
  try {
    return new TextDecoder(charset);
  } catch {
    return new TextDecoder();
  }
}

/** Decodes a binary body by the charset that its headers name, or else as UTF-8. */
export async function readText(body: BlobPart, headers?: HttpHeaders): Promise<string> {
  const blob = new Blob([body]);
  const charset = headers && contentTypeOf(headers).charset;
  if (ngDevMode && typeof TextDecoder === 'undefined') return readInJsdom((reader) => reader.readAsText(blob, charset));
  return decoderFor(charset).decode(await readBytes(blob));
}

export function readBytes(blob: Blob): Promise<ArrayBuffer> {
  return ngDevMode && !blob.arrayBuffer ? readInJsdom((reader) => reader.readAsArrayBuffer(blob)) : blob.arrayBuffer();
}

/** Users' tests may run in a jsdom that has no `TextDecoder`, and whose `Blob` has no method to read it. */
function readInJsdom<T>(start: (reader: FileReader) => void): Promise<T> {
  return new Promise((resolve) => {
    const reader = new FileReader();
    reader.onloadend = () => resolve(reader.result as T);
    start(reader);
  });
}
