import { copy, isPlainRecord } from 'ngx-grappa/internal';
import { forEachLeaf } from '../store/storable';

/** The real id of each temporary one, which is text here whatever its type is. */
export type RealIds = ReadonlyMap<string, string | number>;

/** A number has become text in a route's parameter, and either kind may be part of a link. */
const TEMPORARY = /tmp-[\da-f]{32}|-8999\d{12}(?!\d)/g;

export function randomHex(): string {
  return [...crypto.getRandomValues(new Uint8Array(32))].map((byte) => (byte & 15).toString(16)).join('');
}

export function newTempId(kind: 'string' | 'number'): string | number {
  return kind === 'number' ? -8999e12 - (parseInt(randomHex().slice(0, 12), 16) % 1e12) : `tmp-${randomHex()}`;
}

export function tempIdsIn(value: unknown): string[] {
  const found = new Set<string>();
  forEachLeaf(value, (leaf) => {
    for (const id of idsInLeaf(leaf)) found.add(id);
  });
  return [...found];
}

export function withRealIds<T>(value: T, real: RealIds): T {
  if (!tempIdsIn(value).some((id) => real.has(id))) return value;
  const replaced = (leaf: unknown): unknown => {
    if (!idsInLeaf(leaf).length) return leaf;
    const whole = real.get(`${leaf}`);
    // A number stays text where the app has made text of it.
    if (whole !== undefined && !(typeof leaf === 'string' && leaf.startsWith('-'))) return whole;
    return typeof leaf === 'string' ? leaf.replace(TEMPORARY, (id) => `${real.get(id) ?? id}`) : leaf;
  };
  const holder = [copy(value)];
  const parts = new Set<object>([holder]);
  for (const part of parts as Set<Record<string, unknown>>) {
    for (const [name, inner] of Object.entries(part)) {
      if (Array.isArray(inner) || isPlainRecord(inner)) parts.add(inner);
      else if (idsInLeaf(inner).length) part[name] = replaced(inner);
    }
  }
  return holder[0];
}

/** Takes a new item's temporary id out of an argument, or out of the `body` of a generated client's input. */
export function withoutOwnId(
  args: readonly unknown[],
  name: string | undefined,
): { args: readonly unknown[]; id?: string } {
  const hasId = (part: unknown): part is Record<string, unknown> =>
    isPlainRecord(part) && name !== undefined && idsInLeaf(part[name]).includes(`${part[name]}`);
  const holderIn = (all: readonly unknown[]): Record<string, unknown> | undefined =>
    [...all, ...all.flatMap((arg) => (isPlainRecord(arg) ? Object.values(arg) : []))].find(hasId);
  if (!holderIn(args)) return { args };
  const own = copy(args);
  const holder = holderIn(own)!;
  const id = `${holder[name!]}`;
  delete holder[name!];
  return { args: own, id };
}

function idsInLeaf(leaf: unknown): string[] {
  const mayHaveOne = typeof leaf === 'string' || (typeof leaf === 'number' && leaf < -8e15);
  return (mayHaveOne && `${leaf}`.match(TEMPORARY)) || [];
}
