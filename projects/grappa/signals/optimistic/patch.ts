import { ResourceRef } from '@angular/core';
import { GrappaError } from 'ngx-grappa';
import type { RestPages } from '../pages/rest-pages';
import { LaidChange, OVERLAY, Overlay } from './overlay';

/** Lays a change over a `restResource` or `restPages`. `fn` runs again whenever the data changes, so keep it pure. */
export interface Patch {
  <Item>(target: RestPages<Item>, fn: (items: NoInfer<Item>[]) => readonly NoInfer<Item>[]): void;
  <T>(target: ResourceRef<T>, fn: (value: Exclude<T, undefined>) => NoInfer<T>): void;
}

/** Gives a `patch` that notes its changes in `laid`. */
export function patchInto(laid: LaidChange[]): Patch {
  return (target: object, fn: (value: never) => unknown): void => {
    const overlay = (target as { [OVERLAY]?: Overlay<unknown, unknown> } | undefined)?.[OVERLAY];
    if (!overlay) throw new GrappaError('argument', 'restMutation: patch got no restResource or restPages.');
    const change = overlay.lay(fn as (value: unknown) => unknown);
    laid.push(change);
    const fault = change.fault();
    if (fault) throw fault;
  };
}
