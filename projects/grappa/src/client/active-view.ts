import { RestOptions } from '../contract/options';
import { Ambient } from '../values/ambient';
import { Plans } from './client-state';

/** Options for the calls that are made on `client` while a `withOptions` view is running one of its members. */
export interface View {
  readonly client: object;
  readonly options: readonly RestOptions[];
  readonly plans: Plans;
}

/** A member runs on the client itself, with the caller's own arguments, so nothing else could carry the view. */
export const activeView = /* @__PURE__ */ new Ambient<View>();
