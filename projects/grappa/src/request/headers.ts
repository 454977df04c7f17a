import { HttpHeaders } from '@angular/common/http';
import { fail, isHeaderName, isHeaderText } from 'ngx-grappa/internal';
import { kindOf, Values } from '../values/kind';
import { simplify } from '../values/simplify';
import { toText } from '../values/text';

declare const ngDevMode: boolean;

/** The headers whose value is an HTTP date (RFC 9110, section 5.6.7). */
const DATE_HEADERS = /^(if-(un)?modified-since|if-range|date|expires|last-modified|retry-after|accept-datetime)$/i;

/** Keeps the last entry of each name, whatever its case, and drops the nullish ones. */
export function mergeHeaders(entries: readonly (readonly [string, unknown])[]): Values {
  const byName = new Map(entries.map((entry) => [entry[0].toLowerCase(), entry]));
  return Object.fromEntries([...byName.values()].filter(([, value]) => value != null));
}

export function toHttpHeaders(values: Values): HttpHeaders {
  const names = Object.keys(values);
  // Text needs no work but the check, and HttpHeaders itself lets the last spelling of a name win.
  if (names.length && names.every((name) => typeof values[name] === 'string' && checked(name, values[name]))) {
    return new HttpHeaders(values as Record<string, string>);
  }
  return names.reduce((headers, name) => {
    const value = values[name];
    const items = (kindOf(value) === 'list' ? (simplify(value) as unknown[]) : [value]).filter((item) => item != null);
    const texts = items.map((item) => checked(name, headerText(name, item)));
    return texts.length ? headers.set(name, texts) : headers.delete(name);
  }, new HttpHeaders());
}

function headerText(name: string, value: unknown): string {
  const text = toText(value, name);
  return value instanceof Date && DATE_HEADERS.test(name) ? value.toUTCString() : text;
}

function checked(name: string, text: string): string {
  const badName = !isHeaderName(name);
  if (badName || !isHeaderText(text)) {
    fail(
      'argument',
      // A bad name is often a whole "Name: secret" line, so it is cut where it goes wrong.
      `header "${/^[\w-]*/.exec(name)}" has an invalid ${badName ? 'name' : 'value'}.`,
      ngDevMode &&
        (badName
          ? 'Use only letters, digits and "-" in a name.'
          : 'A value cannot hold a line break, a control character or text outside Latin-1. Encode it first.'),
    );
  }
  return text;
}
