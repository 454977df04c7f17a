import { HttpHeaders, HttpParams } from '@angular/common/http';
import { fail } from 'ngx-grappa/internal';
import { ArrayFormat, RestOptions } from '../contract/options';
import { explain } from '../values/explain';
import { toJsonData } from '../values/json';
import { isBinary, isFunction, isObject, isParams, isRecord, Values } from '../values/kind';
import { findPart, isLost, refuseLoss } from '../values/loss';
import { toRecord } from '../values/record';
import { toText } from '../values/text';
import { Pair, toPairs } from './pairs';
import { toQueryText } from './query';

declare const ngDevMode: boolean;

export interface Encoded {
  /** What `toSendable` takes. */
  readonly body: unknown;
  /** The request's headers, with a content type that fits the body. */
  readonly headers: HttpHeaders;
}

const CONTENT_TYPE = 'Content-Type';

export function encodeBody(
  body: unknown,
  headers: HttpHeaders,
  { bodyType, arrayFormat }: RestOptions,
  formatsByName: ReadonlyMap<string, ArrayFormat> | undefined,
): Encoded {
  const givenType = headers.get(CONTENT_TYPE)?.toLowerCase() ?? '';
  // A type that agrees with the body stays, such as application/merge-patch+json. An inherited default gives way.
  const typed = (mark: string, type: string): HttpHeaders =>
    givenType.includes(mark) ? headers : headers.set(CONTENT_TYPE, type);
  const pairs = (): Pair[] => {
    const all = toPairs(fieldsOfForm(body), arrayFormat, formatsByName);
    refuseLoss(findPart(body, isLost));
    return all;
  };
  // HttpClient would send the source text of a signal or another function.
  if (isFunction(body)) refuseLoss({ key: '', value: body });

  switch (bodyType ?? impliedType(body, givenType)) {
    case 'multipart':
      // The platform writes this type itself, with the boundary.
      return { body: body instanceof FormData ? body : toParts(pairs()), headers: headers.delete(CONTENT_TYPE) };
    case 'form': {
      const isEncoded = typeof body === 'string' || (!bodyType && isParams(body));
      return {
        body: isEncoded ? body : toQueryText(pairs()),
        headers: typed('urlencoded', 'application/x-www-form-urlencoded;charset=UTF-8'),
      };
    }
    case 'text':
      return { body: toText(body, 'body'), headers };
    case 'json':
      return { body: forJson(body), headers: typed('json', 'application/json') };
    default:
      return { body, headers };
  }
}

/** The `bodyType` that the body's class or the content type stands for. */
export function impliedType(body: unknown, givenType: string): RestOptions['bodyType'] {
  if (body instanceof FormData) return 'multipart';
  if (isParams(body)) return 'form';
  if (!isRecord(body)) return undefined;
  if (givenType.includes('urlencoded')) return 'form';
  return givenType.includes('multipart/form-data') ? 'multipart' : undefined;
}

/** HttpClient would send text as it is, and a form as a form. */
function forJson(body: unknown): unknown {
  if (!isObject(body)) return JSON.stringify(toJsonData(body));
  return body instanceof FormData || isParams(body) ? toRecord(body) : body;
}

/**
 * Gives an encoded body as HttpClient can send it whole, or fails.
 *
 * @param isCopy later edits of the body must not reach the result.
 */
export function toSendable(body: unknown, isCopy: boolean): unknown {
  if (!isObject(body) || body instanceof HttpParams) return body;
  // HttpClient knows only whole buffers, and would write a view of one as JSON.
  if (ArrayBuffer.isView(body)) return new Uint8Array(body.buffer, body.byteOffset, body.byteLength).slice().buffer;
  if (isBinary(body)) return isCopy && body instanceof ArrayBuffer ? body.slice(0) : body;
  if (body instanceof URLSearchParams) return isCopy ? new URLSearchParams(body) : body;
  if (!(body instanceof FormData)) return toJsonData(body, isCopy);
  if (!isCopy) return body;
  const form = new FormData();
  body.forEach((part, name) => form.append(name, part));
  return form;
}

function toParts(pairs: readonly Pair[]): FormData {
  const parts = new FormData();
  for (const { name, items } of pairs) {
    // Parts have no delimiter, so those formats repeat the name.
    for (const item of items) {
      if (item instanceof Blob) parts.append(name, item);
      else parts.append(name, isBinary(item) ? new Blob([item]) : toText(item, name));
    }
  }
  return parts;
}

function fieldsOfForm(body: unknown): Values {
  if (!isRecord(body)) {
    fail(
      'argument',
      'the body has no fields.',
      ngDevMode && explain(body, 'A form needs a record. Pass one, or name the argument with @Body(name).'),
    );
  }
  return toRecord(body);
}
