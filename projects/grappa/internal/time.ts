import { NgZone } from '@angular/core';
import { ɵMAX_DELAY as MAX_DELAY } from 'ngx-grappa/errors';
import { Subscription } from 'rxjs';

let ticks = 0;

/** Puts requests, writes and readers in order, which the clock is too coarse for. It holds nothing of any app. */
export function tick(): number {
  return ++ticks;
}

/** A timer that does not keep the app from being stable. `fn` runs outside Angular's zone. */
export function quietTimer(zone: NgZone, ms: number, fn: () => void): Subscription {
  const timer = zone.runOutsideAngular(() => setTimeout(fn, Math.min(Math.max(ms, 0), MAX_DELAY)));
  return new Subscription(() => clearTimeout(timer));
}
