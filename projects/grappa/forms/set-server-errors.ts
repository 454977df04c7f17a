import type { AbstractControl } from '@angular/forms';
import { FieldErrorOptions, fieldErrors } from './field-errors';
import { unwrapped } from './form-node';
import { placeErrors } from './place-errors';
import { showErrors } from './show-errors';

/**
 * Gives each control the server's messages about it as the error `server`, one on each line, until the user edits that
 * control. Other messages go to the form itself. It first removes those of the last call.
 *
 * @param form a `FormGroup`, or the `NgForm` of a template-driven form.
 * @param options `sent` is the value that was sent. A control that the user has changed since then gets no error.
 * @returns whether the failure had any validation errors.
 * @example
 * const sent = form.getRawValue();
 * api.create(sent).subscribe({ error: (error) => setServerErrors(form, error, { sent }) || showToast(error) });
 */
export function setServerErrors(
  form: AbstractControl | { readonly control: AbstractControl },
  error: unknown,
  options: FieldErrorOptions & { sent?: unknown } = {},
): boolean {
  const root = unwrapped('control' in form ? form.control : form);
  const errors = fieldErrors(error, options);
  showErrors(root, placeErrors(errors, root, options.sent));
  return errors.length > 0;
}
