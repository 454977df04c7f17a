import { defineFeature, Feature, FeatureStep, recordOf, Stage } from 'ngx-grappa';
import { isSafe, privateOf } from 'ngx-grappa/internal';
import { defer, from, Observable } from 'rxjs';
import { shorthand } from '../options';
import { isAboveMember, isRead } from '../reach';
import {
  debounceGate,
  DebounceOptions,
  Gate,
  Keyed,
  laneOf,
  Lanes,
  latestGate,
  throttleGate,
  ThrottleOptions,
} from './gates';
import { WritePacing } from './write-pacing';

/** By client, and then by stage and member, so that views of a client share them. */
const lanesOfClients = /* @__PURE__ */ new WeakMap<object, Map<string, Lanes>>();

/**
 * Waits for a pause, and sends only the last call. A dropped call completes without a value. Set above the member, it
 * applies to GET and HEAD only. A write displaces only one to the same URL, and goes at once when the page closes.
 *
 * @remarks
 * - A write that is waiting goes at once when the page closes or is hidden, or when the component that provides its
 *   client ends. It then goes by `fetch` with `keepalive`, which a browser allows for about 60 kB of bodies together.
 * - It never goes after a later write to its URL, such as that of a "Save now" button. A later PUT or DELETE drops
 *   it, and any other method lets it go first.
 * - Unsubscribing cancels it. After a new sign-in or scope, it fails as `'aborted'`. In an app that has neither,
 *   `RestCache.clear()` counts as a change of user.
 * - A write that `Latest` drops after it has emitted progress fails as `'aborted'`.
 *
 * @example
 * @GET('/users{?q}') @Debounce(250) @Latest() search!: (q: string) => Observable<User[]>;
 */
export function Debounce(msOrOptions: number | DebounceOptions = {}): Feature {
  const options = shorthand(msOrOptions, 'delay');
  return paced(Debounce, Stage.Pace, options, () => debounceGate(options));
}

/**
 * Sends a call, and drops those that follow within the delay. Set above the member, it applies to GET and HEAD only.
 *
 * @example
 * @POST('/typing') @Throttle(2000) typing!: () => Observable<void>;
 */
export function Throttle(msOrOptions: number | ThrottleOptions = {}): Feature {
  const options = shorthand(msOrOptions, 'delay');
  return paced(Throttle, Stage.Throttle, options, () => throttleGate(options));
}

/**
 * Aborts a call when a newer one starts, so that a late answer never arrives. Set above the member, it applies to GET
 * and HEAD only.
 *
 * @example
 * @GET('/users/{0}') @Latest() find!: (id: number) => Observable<User>;
 */
export function Latest(options: Keyed = {}): Feature {
  return paced(Latest, Stage.Latest, options, () => latestGate);
}

function paced(kind: object, stage: number, options: Keyed, makeGate: () => Gate): Feature {
  return defineFeature({
    kind,
    setup: (site) => {
      const { client, member, track } = site;
      const gate = makeGate();
      // Nobody means to lose a write by pacing a whole class.
      if (isAboveMember(site) && !isRead(site)) return undefined;
      const all = lanesOfClients.get(client) ?? new Map<string, Lanes>();
      const lanes = all.get(`${stage} ${member}`) ?? new Lanes();
      lanesOfClients.set(client, all.set(`${stage} ${member}`, lanes));
      const writes = isSafe(site.method) ? undefined : new WritePacing(site, gate, lanes);
      const step: FeatureStep = {
        stage,
        call: (call, next) => {
          const [lane, source] = [laneOf(options, call.args), from(next(call))];
          return defer(() => {
            const record = recordOf(call);
            const own = privateOf(record);
            if (own.goesOnce) return source;
            if (writes && own.writesBy(site.method)) return writes.wrap(source, record, options.key && lane);
            // A look into the cache must not displace a call, and a reload after a write must not be dropped.
            if (own.control ? !own.control.isPaced : record.isBackground) return source;
            const afterWait = new Observable((subscriber) => own.resume(() => source.subscribe(subscriber)));
            // A shared query outlasts the inputs of its first reader.
            const owner = own.caller?.load && (own.control ?? own.caller.load.owner);
            return gate(lanes, lane, afterWait, { track, owner, onAbort: () => (record.isDropped = true) });
          });
        },
      };
      return writes ? [step, { stage: Stage.PaceWrite + stage - Stage.Pace, http: writes.intercept }] : step;
    },
  });
}
