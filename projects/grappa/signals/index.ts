export { type RestMutation, restMutation, type RestMutationOptions } from './mutation/rest-mutation';
export { pageInfo } from './pages/page-info';
export { type RestPages, restPages, type RestPagesOptions } from './pages/rest-pages';
export type { RefreshOptions } from './query/refresh';
export type { RestResource } from './resource/resource-ref';
export { restResource, type RestResourceOptions } from './resource/rest-resource';
