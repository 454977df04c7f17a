export { type RestMutation, restMutation, type RestMutationOptions } from './mutation/rest-mutation';
export { pageInfo } from './pages/page-info';
export { type RestPages, restPages, type RestPagesOptions } from './pages/rest-pages';
export type { RefreshOptions } from './query/refresh';
export type { RestResource } from './resource/resource-ref';
export { restResource, type RestResourceOptions } from './resource/rest-resource';

// These are private, and any release may change them. `ngx-grappa/offline` shows its writes with them.
export { type PatchFunction as ɵPatchFunction, patchInto as ɵpatchInto } from './mutation/patch-function';
export type { Patch as ɵPatch } from './query/patch';
export { Queries as ɵQueries } from './query/queries';
