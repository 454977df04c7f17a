import { GrappaError } from 'ngx-grappa/errors';
import { fail, shallowCopy } from 'ngx-grappa/internal';
import { isBinary, isCollection, isFunction, isObject, Values } from './kind';
import { isData, isLost, isWrapper, refuseLoss } from './loss';
import { MAX_DEPTH, simplify } from './simplify';

declare const ngDevMode: boolean;

type Key = string | number;

/**
 * Gives a body that JSON can write whole, or fails. Interceptors find it as it was passed, with its classes, except
 * that each collection is replaced, as JSON would write that as `{}`.
 *
 * @param isCopy later edits of the body must not reach the result.
 */
export function toJsonData(body: unknown, isCopy = false): unknown {
  try {
    return new Walk(isCopy).part(body, '', []);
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

/** Visits what `JSON.stringify` would, at a fraction of its cost. */
class Walk {
  private depth = 0;

  constructor(private readonly isCopy: boolean) {}

  part(value: unknown, key: Key, holder: object): unknown {
    const toJSON = (value as Values | null | undefined)?.['toJSON'];
    if (!isFunction(toJSON)) return this.content(value, key, holder);
    if (Object.getPrototypeOf(value) === Date.prototype) return this.isCopy ? new Date(value as Date) : value;
    // Only `toJSON()` knows which of a model's fields count, and the others may be cyclic or #private.
    const json: unknown = Reflect.apply(toJSON, value, [`${key}`]);
    const data = this.content(json, key, holder);
    return data === json ? value : Object.defineProperty(sameClass(value as object), 'toJSON', { value: () => data });
  }

  private content(value: unknown, key: Key, holder: object): unknown {
    // HttpClient would meet a bigint or a cycle only in the backend, where fetch reports it as a network failure.
    if (typeof value === 'bigint' || this.depth === MAX_DEPTH) JSON.stringify(value);
    const isPlain = isObject(value) && (Array.isArray(value) || value.constructor === Object);
    if (isPlain) return this.parts(value, shallowCopy);
    // A model may hold a signal or an Observable for its view, beside its data.
    const isMeant = !isWrapper(value) || isData(holder);
    if (isBinary(value) || (isMeant && isLost(value))) refuseLoss({ key: `${key}`, value });
    if (!isObject(value)) return value;
    return isCollection(value) ? this.content(simplify(value), key, holder) : this.parts(value, sameClass);
  }

  private parts(value: object, copy: (value: object) => object): object {
    let own = this.isCopy ? copy(value) : value;
    this.depth++;
    // One loop over the keys of both would take twice as long.
    if (Array.isArray(value)) {
      for (let index = 0; index < value.length; index++) {
        if (!isLeaf(value[index])) own = this.replace(own, value, index, value[index], copy);
      }
    } else {
      for (const key in value) {
        const part = (value as Values)[key];
        if (!isLeaf(part) && Object.hasOwn(value, key)) own = this.replace(own, value, key, part, copy);
      }
    }
    this.depth--;
    return own;
  }

  /** Puts the data of a part into the result for its holder, which is copied at its first change. */
  private replace(own: object, holder: object, key: Key, part: unknown, copy: (value: object) => object): object {
    const data = this.part(part, key, holder);
    if (data === part) return own;
    const changed = (own === holder ? copy(holder) : own) as Values;
    changed[key] = data;
    return changed;
  }
}

function isLeaf(value: unknown): boolean {
  return typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean' || value == null;
}

function sameClass(value: object): object {
  return Object.setPrototypeOf(shallowCopy(value), Object.getPrototypeOf(value));
}
