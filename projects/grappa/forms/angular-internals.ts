import type { WritableSignal } from '@angular/core';
import { Field } from './form-node';

// Only `submit` can give a signal form's field an error of the server's, and only while the form counts as submitting.
// So this file relies on how a field works inside. The consumer apps guard it on each major that has signal forms.

export interface ServerError {
  readonly kind: 'server';
  readonly message: string;
  readonly fieldTree: never;
}

interface SubmitState {
  readonly selfSubmitting: WritableSignal<boolean>;
  readonly submissionErrors: WritableSignal<readonly ServerError[]>;
}

function submitStateOf(field: Field): SubmitState {
  return (field() as unknown as { submitState: SubmitState }).submitState;
}

/** Ends `submitting()` a moment before `submit` would, so that a field which is disabled by it shows as it is going to be. */
export function endSubmitting(form: Field): void {
  submitStateOf(form).selfSubmitting.set(false);
}

/** The errors stay until the field's value changes. */
export function setSubmissionErrors(field: Field, errors: readonly ServerError[]): void {
  submitStateOf(field).submissionErrors.set(errors);
}

/** `submit` gives false only for an action that returns an error. This one belongs to no field, and shows nowhere. */
export function unseenError(): ServerError {
  const nowhere = { submitState: { submissionErrors: { set: (): void => undefined } } };
  return { kind: 'server', message: '', fieldTree: (() => nowhere) as never };
}
