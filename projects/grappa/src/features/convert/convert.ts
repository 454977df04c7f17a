import type { StandardSchemaV1 } from '@standard-schema/spec';
import { fail, isPromise } from 'ngx-grappa/internal';
import { hydrate } from './hydrate';
import { Converter, ModelClass } from './model-fields';

declare const ngDevMode: boolean;

/** Gives the value, or a Promise of it. */
export type Convert = (json: unknown, path?: string) => unknown;

const MAX_ISSUES_SHOWN = 3;

export function compileConverter(converter: Converter): Convert {
  if (Array.isArray(converter) && converter.length === 1) return listOf(compileConverter(converter[0]));
  if (Object(converter) === converter) {
    // Some libraries' schemas are functions, so this comes first.
    if ('~standard' in converter) return (json, path) => validate(converter, json, path);
    if ('fromJson' in converter || isClass(converter)) {
      return (json, path) => hydrate(converter as ModelClass, json, path);
    }
    if (typeof converter === 'function') return (json) => (json === null ? null : (converter as Convert)(json));
  }
  return fail(
    'declaration',
    'the converter is unusable.',
    ngDevMode &&
      'Give a Standard Schema, a class, [Class] or a function. A class that is undefined here points to an import cycle.',
  );
}

/** Only a class has a prototype that cannot be replaced, which still holds after minifying. */
function isClass(value: object): boolean {
  return Object.getOwnPropertyDescriptor(value, 'prototype')?.writable === false;
}

function listOf(convert: Convert): Convert {
  return (json, path = 'body') => {
    if (json === null) return null;
    if (!Array.isArray(json)) {
      fail('validation', `${path} is not an array.`, ngDevMode && 'Correct the converter, or the server.');
    }
    const items = json.map((item, i) => convert(item, `${path}[${i}]`));
    return items.some(isPromise) ? Promise.all(items) : items;
  };
}

function validate(schema: StandardSchemaV1, json: unknown, path = 'body'): unknown {
  const unpack = (result: StandardSchemaV1.Result<unknown>): unknown => {
    if (!result.issues) return result.value;
    const more = result.issues.length - MAX_ISSUES_SHOWN;
    const shown = result.issues.slice(0, MAX_ISSUES_SHOWN).map((issue) => {
      const keys = (issue.path ?? []).map((segment) => String(typeof segment === 'object' ? segment.key : segment));
      return `${[path, ...keys].join('.')}: ${issue.message}`;
    });
    return fail('validation', shown.join('; ') + (more > 0 ? `; and ${more} more` : ''), false, result.issues);
  };
  const result = schema['~standard'].validate(json);
  return isPromise(result) ? result.then(unpack) : unpack(result);
}
