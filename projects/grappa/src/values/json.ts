import { GrappaError } from 'ngx-grappa/errors';
import { fail } from '../errors/fail';
import { isBinary, isCollection, isFunction, isObject, Values } from './kind';
import { isData, isLost, isWrapper, refuseLoss } from './loss';
import { simplify } from './simplify';

declare const ngDevMode: boolean;

/**
 * Gives a body that JSON can write whole. That is the body itself, for interceptors to find as it was passed, unless it
 * holds a collection, which JSON would write as `{}`.
 */
export function toJsonData(body: unknown): unknown {
  let hasCollection = false;
  const replacer = function (this: Values, key: string, value: unknown): unknown {
    const isPlain = isObject(value) ? isData(value) && !(Symbol.toStringTag in value) : !isFunction(value);
    if (isPlain) return value;
    // A model may hold a signal or an Observable for its view, beside its data.
    const isMeant = !isWrapper(value) || isData(this);
    if (isBinary(value) || (isMeant && isLost(value))) refuseLoss({ key, value });
    if (!isCollection(value)) return value;
    hasCollection = true;
    return simplify(value);
  };
  try {
    // HttpClient would meet a cycle only in the backend, where fetch reports it as a network failure.
    const text = JSON.stringify(body, replacer);
    return hasCollection ? JSON.parse(text) : body;
  } catch (error) {
    if (error instanceof GrappaError) throw error;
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
