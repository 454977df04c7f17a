import { GrappaError } from 'ngx-grappa';
import { isObservable, lastValueFrom, Observable, throwIfEmpty } from 'rxjs';
import { endSubmitting, ServerError, unseenError } from './angular-internals';
import { FieldErrorOptions, fieldErrors } from './field-errors';
import { Field, snapshotOf, unwrapped } from './form-node';
import { placeErrors } from './place-errors';
import { showErrors } from './show-errors';

type Action<Value> = (form: () => { value(): Value }) => Promise<ServerError[] | undefined>;

/**
 * Makes the action of a signal form's `submit`. The server's validation errors go to their fields with the kind
 * `'server'`, and any other failure rejects.
 *
 * @example
 * await submit(this.form, restAction((user) => this.api.create(user)));
 */
export function restAction<Value>(
  send: (value: Value) => Observable<unknown> | PromiseLike<unknown>,
  options?: FieldErrorOptions,
): Action<Value> & { readonly action: Action<Value> } {
  if (typeof send !== 'function') {
    throw new GrappaError('declaration', 'restAction needs a function. Write (value) => this.endpoint(value).');
  }
  const dropped = (): Error => new GrappaError('aborted', 'restAction: the call was dropped.');
  const action: Action<Value> = async (form) => {
    const root = unwrapped(form as Field);
    const sent = snapshotOf(root);
    try {
      const result = send(form().value());
      await (isObservable(result) ? lastValueFrom(result.pipe(throwIfEmpty(dropped))) : result);
      showErrors(root, []);
      return undefined;
    } catch (error) {
      const errors = fieldErrors(error, options);
      if (!errors.length) throw error;
      endSubmitting(form as Field);
      showErrors(root, placeErrors(errors, root, sent));
      return [unseenError()];
    }
  };
  // `submit` takes an action or options with one, and the compiler learns `Value` from whichever it tries first.
  return Object.assign(action, { action });
}
