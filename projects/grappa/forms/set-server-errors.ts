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
 * @remarks
 * - A `SignalFormControl` gets its messages as errors of the kind `'server'` on its fields.
 * - Each call first removes the errors of the call before it. `setServerErrors(form, null)` only removes them.
 *
 * A part of a path that is no field is skipped, such as the name of a parameter in `user.name`, or pydantic's tag in
 * `pet.cat.name`. A message about a part of one control's value, such as `tags.0`, goes to that control.
 *
 * A message is never lost. If its field is missing, it goes to the form itself, as `nickname: Too short`. A disabled
 * field shows its message once it is enabled, so you may disable a form while it saves. If only that field is
 * disabled, the form shows the message too.
 *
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
