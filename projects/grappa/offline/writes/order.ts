import { HttpRequest } from '@angular/common/http';
import { StoredWrite } from '../store/format';
import { RealIds, tempIdsIn, withRealIds } from './temp-ids';

// Which writes have to keep their order.

export type Addressed = Pick<StoredWrite, 'method' | 'path'>;

/** It is decoded, so that an id in it is the same text as in an argument. */
export function pathOf({ url }: HttpRequest<unknown>): string {
  const [path] = url.split(/[?#]/);
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

export function haveSameUrl(a: Addressed, b: Addressed, ids: RealIds): boolean {
  return a.path === b.path || withRealIds(a.path, ids) === withRealIds(b.path, ids);
}

/** Whether one of the two could undo the other. Two POSTs each add to what is there. */
export function conflict(a: Addressed, b: Addressed, ids: RealIds): boolean {
  return (a.method !== 'POST' || b.method !== 'POST') && haveSameUrl(a, b, ids);
}

export function dependsOn(later: StoredWrite, earlier: StoredWrite, ids: RealIds): boolean {
  return conflict(later, earlier, ids) || (!!earlier.creates && neededIds(later, ids).includes(earlier.creates));
}

/** The temporary ids that a write holds, and that have no real one yet. */
export function neededIds({ args, creates }: StoredWrite, ids: RealIds): string[] {
  return tempIdsIn(args).filter((id) => id !== creates && !ids.has(id));
}
