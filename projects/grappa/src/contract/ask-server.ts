import { Ambient } from '../values/ambient';

/** An operator or a resource cannot pass anything to the call that it subscribes to. */
const asking = /* @__PURE__ */ new Ambient<boolean>();

/** The requests that `fn` starts before it returns get the server's answer, and none that a cache has kept. */
export function askingServer<T>(fn: () => T): T {
  return asking.with(true, fn);
}

export function isAskingServer(): boolean {
  return !!asking.current;
}
