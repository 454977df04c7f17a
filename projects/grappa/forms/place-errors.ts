import { keyOf } from 'ngx-grappa/internal';
import { FieldError } from './field-errors';
import { childrenOf, FormNode, valueOf } from './form-node';

/** A message, and the field that it is about. */
export interface Placed {
  /** It is the form itself if the message names no field of it. */
  readonly field: FormNode;
  readonly message: string;
  /** The message for where its field cannot show it, with the name that the server gave. */
  readonly withName: string;
}

/** A field, and the value that it had when the form was sent. */
interface Visit {
  readonly field: FormNode;
  readonly sent: unknown;
}

type Children = ReturnType<typeof childrenOf>;

/**
 * Finds the field of each message. It leaves out those about a field that the user has changed since.
 *
 * @param sent the form's value when it was sent, if that is known.
 */
export function placeErrors(errors: readonly FieldError[], form: FormNode, sent: unknown): Placed[] {
  // A long list may have an error in each row.
  const [children, edits] = [new Map<FormNode, Children>(), new Map<FormNode, boolean>()];
  const childrenOnce = (node: FormNode): Children => once(children, node, () => childrenOf(node));
  return errors.flatMap(({ path, message }) => {
    const found = find({ field: form, sent }, path.map(String), childrenOnce);
    const { field, sent: value } = found ?? { field: form, sent };
    if (once(edits, field, () => isEdited(field, value))) return [];
    const namesItself = !path.length || message.toLowerCase().includes(`${path.at(-1)}`.toLowerCase());
    const withName = namesItself ? message : `${path.join('.')}: ${message}`;
    return { field, message: found ? message : withName, withName };
  });
}

function once<T>(known: Map<FormNode, T>, node: FormNode, compute: () => T): T {
  if (!known.has(node)) known.set(node, compute());
  return known.get(node)!;
}

/** A step that is no field, such as the name of a parameter or the tag of a union, is skipped unless it is the last. */
function find(form: Visit, path: readonly string[], childrenIn: typeof childrenOf): Visit | undefined {
  let visit = form;
  for (const [index, step] of path.entries()) {
    const children = childrenIn(visit.field);
    if (!children) break;
    const alike = children.has(step) ? [step] : [...children.keys()].filter((name) => plain(name) === plain(step));
    if (alike.length === 1) visit = { field: children.get(alike[0])!, sent: partOf(visit.sent, alike[0]) };
    // A number names a row, and no other row will do.
    else if (alike.length || index === path.length - 1 || /^\d+$/.test(step)) return undefined;
  }
  return visit;
}

/** What was not sent, as the value of a disabled control, cannot have changed. */
function isEdited(field: FormNode, sent: unknown): boolean {
  if (sent === undefined) return false;
  const children = childrenOf(field);
  if (!children) return keyOf(valueOf(field)) !== keyOf(sent);
  if (Array.isArray(sent) && sent.length !== children.size) return true;
  return [...children].some(([name, child]) => isEdited(child, partOf(sent, name)));
}

function partOf(value: unknown, name: string): unknown {
  return Object.hasOwn(Object(value), name) ? (value as Record<string, unknown>)[name] : undefined;
}

/** `ZipCode`, `zip_code` and `zip-code` all give `zipcode`. */
function plain(name: string): string {
  return name
    .normalize()
    .toLowerCase()
    .replace(/([^_-])[_-](?=[^_-])/g, '$1');
}
