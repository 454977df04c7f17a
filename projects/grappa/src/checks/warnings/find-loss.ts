import { explain } from '../../values/explain';
import { isCollection, isFunction, Values } from '../../values/kind';
import { explainLoss, findPart, isData, isLost } from '../../values/loss';
import { simplify } from '../../values/simplify';

/** A value that its place cannot hold. */
export interface Loss {
  /** The name that it has there, or `''` for the whole. */
  readonly key: string;
  readonly reason: string;
}

/** Searches the URL of a read. What has no text at all has failed the call already. */
export function findLossInPairs(value: unknown): Loss | undefined {
  const lost = findPart(value, isLost);
  return lost && { key: lost.key, reason: explainLoss(lost.value) };
}

/** Finds what JSON leaves out or writes as null. Programs rely on that, so it fails no call. */
export function findLossInJson(body: unknown): Loss | undefined {
  let loss: Loss | undefined;
  JSON.stringify(body, function (this: Values, key, value: unknown): unknown {
    const reason = lossInJson(value, this[key], this);
    if (reason) loss ??= { key, reason };
    if (loss) return undefined;
    return isCollection(value) ? simplify(value) : value;
  });
  return loss;
}

/** `value` is what `toJSON()` made of `original`. */
function lossInJson(value: unknown, original: unknown, holder: object): string | undefined {
  if (isLost(value)) return explainLoss(value);
  if (original instanceof Date && value === null) return 'It is an invalid Date, which goes as null. Pass a valid one.';
  if (typeof value === 'number' && !Number.isFinite(value)) {
    return `It is ${value}, which goes as null. Pass a finite number.`;
  }
  return typeof value === 'symbol' || (isFunction(value) && isData(holder)) ? explain(value, 'Pass data.') : undefined;
}
