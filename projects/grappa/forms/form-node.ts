import type { AbstractControl } from '@angular/forms';

// `@angular/forms/signals` is not imported, so that this entry point also compiles on an Angular without it.

export interface FieldState {
  value(): unknown;
  disabled(): boolean;
  hidden(): boolean;
  readonly(): boolean;
  markAsTouched(): void;
  formFieldBindings(): readonly unknown[];
  /** In a `compatForm`, a field may stand for a control. */
  readonly control?: () => AbstractControl;
}

export type Field = (() => FieldState) & { readonly [name: string]: Field | undefined };

/** A control of a reactive form, or a field of a signal form. Each kind of form may hold the other. */
export type FormNode = AbstractControl | Field;

export function isField(node: FormNode): node is Field {
  return typeof node === 'function';
}

/** Gives what really holds the errors: the control behind a field, or the field behind a `SignalFormControl`. */
export function unwrapped(node: FormNode): FormNode {
  return (isField(node) ? node().control?.() : (node as { fieldTree?: Field }).fieldTree) ?? node;
}

/** Gives nothing for a field that is edited as one value, even if that is a list or an object. */
export function childrenOf(node: FormNode): Map<string, FormNode> | undefined {
  const children = isField(node) ? childFieldsOf(node) : (node as { controls?: object }).controls;
  return children && new Map(Object.entries(children).map(([name, child]) => [name, unwrapped(child)]));
}

function childFieldsOf(field: Field): Record<string, Field> | undefined {
  const value = field().value();
  if (typeof value !== 'object' || !value || value instanceof Date || value instanceof Blob) return undefined;
  const entries = Object.keys(value).flatMap((name) => (field[name] ? [[name, field[name]] as const] : []));
  if (!entries.some(([, child]) => isBound(child))) {
    // One control, such as a list of chips, edits it.
    if (isBound(field) || (Array.isArray(value) && value.every((item) => typeof item !== 'object'))) return undefined;
  }
  return Object.fromEntries(entries);
}

function isBound(field: Field): boolean {
  return field().formFieldBindings().length > 0;
}

export function valueOf(node: FormNode): unknown {
  return isField(node) ? node().value() : node.getRawValue();
}

/** The present value, with that of each control in place of the control. */
export function snapshotOf(node: FormNode): unknown {
  const children = childrenOf(node);
  if (!children) return valueOf(node);
  const entries = [...children].map(([name, child]) => [name, snapshotOf(child)] as const);
  return Array.isArray(valueOf(node)) ? entries.map(([, value]) => value) : Object.fromEntries(entries);
}

export function showsErrors(node: FormNode): boolean {
  return isField(node) ? !node().disabled() && !node().hidden() && !node().readonly() : node.enabled;
}
