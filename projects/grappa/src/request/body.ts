import { HttpParams } from '@angular/common/http';
import { RestOptions } from '../contract/options';
import { fail } from '../errors/fail';
import { isObject, isRecord, toRecord, toText, Values } from '../values/text';
import { toPairs, toQueryText } from './query';

declare const ngDevMode: boolean;

/**
 * Gives the body for HttpClient, and the content type that it needs: `null` for the platform's own, `undefined` for
 * whatever the headers or HttpClient say.
 */
export function encodeBody(
  body: unknown,
  { bodyType, arrayFormat }: RestOptions,
  givenType = '',
): [body: unknown, contentType?: string | null] {
  if (body instanceof FormData && (bodyType ?? 'multipart') === 'multipart') return [body, null];
  // A type that agrees with the body stays, such as application/merge-patch+json. An inherited default gives way.
  const type = (needed: string, mark: string): string => (givenType.includes(mark) ? givenType : needed);
  const form = (text: unknown): [unknown, string] => [
    text,
    type('application/x-www-form-urlencoded;charset=UTF-8', 'urlencoded'),
  ];

  if (!bodyType && (body instanceof HttpParams || body instanceof URLSearchParams)) return form(body);
  if (bodyType === 'form') return form(typeof body === 'string' ? body : toQueryText(fields(body), arrayFormat));
  if (bodyType === 'text') return [toText(body, 'body')];
  if (bodyType === 'multipart') {
    const parts = new FormData();
    for (const [name, items] of toPairs(fields(body), arrayFormat)) {
      // Parts have no delimiter, so those formats repeat the name.
      for (const item of items) parts.append(name, item instanceof Blob ? item : toText(item, name));
    }
    return [parts, null];
  }
  // HttpClient would meet a cycle only in the backend, where fetch reports it as a network failure.
  const json = bodyType || isObject(body) ? toJson(body) : body;
  return bodyType ? [isObject(body) ? body : json, type('application/json', 'json')] : [body];
}

function fields(body: unknown): Values {
  if (!isRecord(body) || body instanceof Blob) {
    fail(
      'argument',
      'the body has no fields.',
      ngDevMode && 'A form needs a record. Pass one, or name the argument with @Body(name).',
    );
  }
  return toRecord(body);
}

function toJson(body: unknown): string {
  try {
    return JSON.stringify(body);
  } catch (error) {
    return fail(
      'argument',
      'the body has no JSON form.',
      ngDevMode &&
        (/BigInt/.test(`${error}`)
          ? 'It holds a bigint. Pass that as text.'
          : 'It is cyclic, or nests too deep. Pass plain data.'),
      error,
    );
  }
}
