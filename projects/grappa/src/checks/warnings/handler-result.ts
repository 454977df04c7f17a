import { isObservable } from 'rxjs';
import { isFunction, isRecord } from '../../values/kind';
import { MemberLog } from './member-log';

/** `OnError(() => snackBar.open(...))` reads like watching, but an arrow function returns what it calls. */
export function warnOfHandle(feature: string, result: unknown, log: MemberLog): void {
  if (!isHandle(result)) return;
  log.warn(
    feature,
    `the function of ${feature} returned something that is no data, and the caller gets that as a successful body. To only watch, write its body in braces, or use Aspect from ngx-grappa/aspects.`,
  );
}

/** What showing a message, opening a dialog or subscribing gives. */
function isHandle(value: unknown): boolean {
  if (isFunction(value)) return true;
  if (!isRecord(value)) return false;
  const canEnd = ['dismiss', 'close', 'hide', 'unsubscribe', 'afterDismissed', 'onAction'].some((name) =>
    isFunction(value[name]),
  );
  return (
    canEnd || 'nodeType' in value || /Ref\d*$/.test(value.constructor?.name) || Object.values(value).some(isObservable)
  );
}
