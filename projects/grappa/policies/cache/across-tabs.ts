import { DestroyRef, inject, NgZone, PLATFORM_ID } from '@angular/core';
import { ConnectedCache } from 'ngx-grappa/internal';
import { Store } from './store';

const CHANNEL = 'ngx-grappa.outdated';

/** Tells the other tabs of this origin which tags are outdated, and hears the same of them. Needs an injection context. */
export function linkTabs(store: Store): void {
  if (inject(PLATFORM_ID) !== 'browser' || typeof BroadcastChannel === 'undefined' || store.forOtherTabs.observed) {
    return;
  }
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

/** The cache of this injection context, for a store that the tabs share. */
export function connectCache(): ConnectedCache {
  const store = inject(Store);
  linkTabs(store);
  return store;
}
