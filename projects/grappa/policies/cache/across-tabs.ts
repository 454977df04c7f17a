import { DestroyRef, inject, NgZone, PLATFORM_ID } from '@angular/core';
import { Store } from './store';

const CHANNEL = 'ngx-grappa.outdated';

/** Tells the other tabs of this origin which tags are outdated, and hears the same of them. Needs an injection context. */
export function linkTabs(store: Store): void {
  if (inject(PLATFORM_ID) !== 'browser' || typeof BroadcastChannel === 'undefined') return;
  const zone = inject(NgZone);
  const channel = new BroadcastChannel(CHANNEL);
  channel.onmessage = ({ data }: MessageEvent<unknown>) => {
    const isTags = Array.isArray(data) && data.every((tag) => typeof tag === 'string');
    if (isTags) zone.run(() => store.invalidateFromOtherTab(data));
  };
  const telling = store.forOtherTabs.subscribe((tags) => channel.postMessage(tags));
  inject(DestroyRef).onDestroy(() => {
    telling.unsubscribe();
    channel.close();
  });
}
