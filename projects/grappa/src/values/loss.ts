import { isSignal } from '@angular/core';
import { fail, isPromise } from 'ngx-grappa/internal';
import { isObservable } from 'rxjs';
import { explain } from './explain';
import { isBinary, isNested, isObject, kindOf, Values } from './kind';
import { isValueObject, simplify } from './simplify';

declare const ngDevMode: boolean;

/** A part of a value, and the name that it has there, or `''` for the whole. */
export interface Part {
  readonly key: string;
  readonly value: unknown;
}

/** Searches what goes as names and texts: a URL, a query or a form. It tests each part as it is, and as it is sent. */
export function findPart(value: unknown, test: (part: unknown) => boolean, key = ''): Part | undefined {
  if ((isWrapper(value) || value instanceof Map) && test(value)) return { key, value };
  const simple = simplify(value);
  if (test(simple)) return { key, value: simple };
  for (const [innerKey, inner] of isNested(simple) ? Object.entries(simple) : []) {
    const found = findPart(inner, test, Array.isArray(simple) ? key : innerKey);
    if (found) return found;
  }
  return undefined;
}

/** Whether its content would reach the server in no place. */
export function isLost(value: unknown): boolean {
  return isWrapper(value) || isOpaque(value) || hasObjectKeys(value);
}

/** It holds a value, now or later, but is not that value. */
export function isWrapper(value: unknown): boolean {
  return isSignal(value) || isPromise(value) || isObservable(value);
}

/** It has content, but no property that would show it: a class with only getters or #private state, or a WeakMap. */
export function isOpaque(value: unknown): boolean {
  if (kindOf(value) !== 'record' || Object.keys(value as object).length) return false;
  const prototype: object | null = Object.getPrototypeOf(value);
  if (!prototype || Symbol.toStringTag in prototype) return !!prototype;
  const hasGetter = Object.entries(Object.getOwnPropertyDescriptors(prototype)).some(
    ([name, { get }]) => get && name !== '__proto__' && (value as Values)[name] != null,
  );
  return hasGetter || isValueObject(value);
}

function hasObjectKeys(value: unknown): boolean {
  return value instanceof Map && [...value.keys()].some((key) => isObject(key) && !isValueObject(key));
}

/** Whether it is a list or a plain object. A function in the field of a class is rather one of its methods. */
export function isData(holder: object): boolean {
  return Array.isArray(holder) || holder.constructor?.name === 'Object';
}

/** Fails if there is such a part. */
export function refuseLoss(lost: Part | undefined, place = 'the body'): void {
  if (!lost) return;
  fail('argument', `${lost.key && `"${lost.key}" in `}${place} cannot be sent.`, ngDevMode && explainLoss(lost.value));
}

/** For a development build: why a value is not sent, and what to do. */
export function explainLoss(value: unknown): string {
  if (isBinary(value)) {
    const what = value instanceof Blob ? 'a file' : 'bytes';
    return `JSON cannot hold ${what}. Give the endpoint { bodyType: 'multipart' }, or pass the content as text.`;
  }
  if (value instanceof Map) return 'It is a Map whose keys are objects. Use text as its keys.';
  if (isWrapper(value) || !isOpaque(value)) return explain(value, 'Pass data.');
  return `It is a ${(value as object).constructor.name} with no public fields. Give its class a toJSON(), or pass plain data.`;
}
