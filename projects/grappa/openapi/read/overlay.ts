import { JSONPathEnvironment, JSONValue } from 'json-p3';
import { Failure, messageOf } from '../failure';
import { MAX_DEPTH } from './limits';
import { isFields, Node } from './node';
import { Warnings } from './warnings';

type Container = Record<string | number, unknown>;

/** A value that an action applies to. The document itself has no owner. */
interface Match {
  readonly value: unknown;
  readonly owner?: Container;
  readonly key: string | number;
}

const JSON_PATH = new JSONPathEnvironment({ maxRecursionDepth: MAX_DEPTH + 1 });

/** Changes a document in place, by the actions of an OpenAPI Overlay. */
export function applyOverlay(document: unknown, overlay: Node, warnings: Warnings): void {
  const { name } = overlay.file;
  if (!/^1(\.|$)/.test(overlay.text('overlay') ?? '')) {
    throw new Failure(`${name} is no OpenAPI Overlay, as it lacks "overlay: 1.0.0".`);
  }
  if (!Array.isArray(overlay.get('actions'))) throw new Failure(`${name} has no list of "actions".`);

  for (const action of overlay.items('actions')) {
    const target = action.text('target');
    if (!target) throw new Failure(`${action.place}: the action has no "target".`);
    const update = action.has('copy') && !action.is('remove') ? copiedBy(action, document) : action.get('update');
    if (update === undefined && action.get('remove') === undefined) {
      throw new Failure(`${action.place}: the action has none of "update", "copy" and "remove".`);
    }
    const matches = matchesOf(document, target, action);
    if (!matches.length) {
      warnings.add(`${action.place}: the target ${target} matches nothing. A target does not pass through a $ref.`);
    }
    if (action.is('remove')) remove(matches, action);
    else if (update !== undefined) for (const match of matches) change(match, structuredClone(update), action);
  }
}

/** The value that Overlay 1.1's `copy` selects. */
function copiedBy(action: Node, document: unknown): unknown {
  if (action.has('update')) throw new Failure(`${action.place}: the action has both "update" and "copy". Keep one.`);
  const source = action.text('copy') ?? '';
  const matches = matchesOf(document, source, action);
  if (matches.length === 1) return structuredClone(matches[0].value);
  throw new Failure(`${action.place}: "copy" has to select one value, and ${source} selects ${matches.length}.`);
}

function matchesOf(document: unknown, path: string, action: Node): Match[] {
  const byLocation = new Map<string, Match>();
  try {
    for (const { value, location } of JSON_PATH.lazyQuery(path, document as JSONValue)) {
      const owner = location.slice(0, -1).reduce((inner, key) => inner[key] as Container, document as Container);
      const match = { value, owner: location.length ? owner : undefined, key: location.at(-1) ?? '' };
      byLocation.set(JSON.stringify(location), match);
    }
  } catch (error) {
    throw new Failure(`${action.place}: the target ${path} is no JSONPath of RFC 9535. ${messageOf(error)}`);
  }
  return [...byLocation.values()];
}

function remove(matches: readonly Match[], action: Node): void {
  // The last item of a list goes first, so that the other indexes stay right.
  for (const { owner, key } of [...matches].sort((a, b) => indexOf(b) - indexOf(a))) {
    if (!owner) throw new Failure(`${action.place}: the action removes the whole document.`);
    if (Array.isArray(owner)) owner.splice(key as number, 1);
    else Reflect.deleteProperty(owner, key);
  }
}

function indexOf({ key }: Match): number {
  return typeof key === 'number' ? key : -1;
}

function change({ value, owner, key }: Match, update: unknown, action: Node): void {
  if (update === null && typeof value === 'object') return;
  if (Array.isArray(value)) value.push(...[update].flat());
  else if (!isFields(value)) put(owner!, key, update);
  else if (isFields(update)) merge(value, update);
  else throw new Failure(`${action.place}: the target is an object, so "update" has to be one too.`);
}

/** Merges objects, joins lists, and replaces all else. In YAML a key with nothing below it is null, which adds nothing. */
function merge(target: Container, update: Container): void {
  for (const [key, value] of Object.entries(update)) {
    const present = Object.hasOwn(target, key) ? target[key] : undefined;
    if (value === null && typeof present === 'object') continue;
    if (isFields(present) && isFields(value)) merge(present, value);
    else put(target, key, Array.isArray(present) && Array.isArray(value) ? [...present, ...value] : value);
  }
}

/** Unlike an assignment, this takes `__proto__` for a name. */
function put(owner: Container, key: string | number, value: unknown): void {
  Object.defineProperty(owner, key, { value, enumerable: true, writable: true, configurable: true });
}
