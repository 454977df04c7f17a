import type { AbstractControl, ValidationErrors } from '@angular/forms';
import { ServerError, setSubmissionErrors } from './angular-internals';
import { childrenOf, Field, FormNode, isField, showsErrors, valueOf } from './form-node';
import { Placed } from './place-errors';

/** For each form, the functions that take the errors of its last failure away. */
const shown = /* @__PURE__ */ new WeakMap<FormNode, (() => void)[]>();

/**
 * Puts each message on its field, in place of those of the form's last failure. A field that is disabled shows its
 * messages once it is enabled. Until then the form does, unless all of it is disabled, as while it saves.
 */
export function showErrors(form: FormNode, placed: readonly Placed[]): void {
  for (const remove of shown.get(form) ?? []) remove();
  const byField = new Map<FormNode, string[]>();
  for (const { field, message } of placed) {
    if (!byField.has(field)) byField.set(field, []);
    byField.get(field)!.push(message);
  }
  const ofForm = (): string[] =>
    placed.flatMap(({ field, message, withName }) => {
      if (field === form) return message;
      return showsErrors(field) || !showsErrors(form) ? [] : withName;
    });
  byField.delete(form);
  const removers = [...byField].map(([field, messages]) => show(field, () => messages));
  shown.set(form, placed.length ? [...removers, show(form, ofForm)] : []);
  followSignalControls(form);
}

/** A `SignalFormControl` tells its group of a new value, but not of a new status. */
function followSignalControls(node: FormNode): void {
  if (isField(node)) return;
  const children = [...(childrenOf(node)?.values() ?? [])];
  children.forEach(followSignalControls);
  if (node.enabled && children.some(isField)) node.setErrors(node.errors);
}

function show(node: FormNode, messages: () => string[]): () => void {
  return isField(node) ? showOnField(node, messages()) : showOnControl(node, () => messages().join('\n'));
}

function showOnField(field: Field, messages: readonly string[]): () => void {
  const fieldTree = field as never;
  setSubmissionErrors(
    field,
    messages.map((message): ServerError => ({ kind: 'server', message, fieldTree })),
  );
  field().markAsTouched();
  return () => setSubmissionErrors(field, []);
}

/** Angular drops what `setErrors` has set each time that it validates, so a validator repeats the error. */
function showOnControl(control: AbstractControl, text: () => string): () => void {
  const refused = valuesOf(control);
  const validator = (): ValidationErrors | null => {
    const values = valuesOf(control);
    const isSame = values.length === refused.length && values.every((value, index) => Object.is(value, refused[index]));
    // `reset()` makes a control untouched.
    if (!isSame || !control.touched) control.removeValidators(validator);
    return isSame && control.touched && text() ? { server: text() } : null;
  };
  control.markAsTouched();
  control.addValidators(validator);
  // This stops an asynchronous validator that is under way, whose result would replace the error.
  if (control.pending && text()) control.updateValueAndValidity({ onlySelf: true, emitEvent: false });
  // Unlike `updateValueAndValidity`, this emits no change of value, which an autosave would answer.
  if (control.enabled) control.setErrors(withServerError(control, text()));
  return () => {
    if (!control.hasValidator(validator)) return;
    control.removeValidators(validator);
    if (control.enabled) control.setErrors(withServerError(control, ''));
  };
}

function withServerError({ errors }: AbstractControl, server: string): ValidationErrors | null {
  const all = Object.entries({ ...errors, server }).filter(([name]) => name !== 'server' || server);
  return all.length ? Object.fromEntries(all) : null;
}

function valuesOf(node: FormNode): unknown[] {
  const children = childrenOf(node);
  return children ? [...children.values()].flatMap(valuesOf) : [valueOf(node)];
}
