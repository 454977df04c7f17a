export { pageInfo } from './pages/page-info';
export { type RestPages, restPages } from './pages/rest-pages';
export { type RestMutation, restMutation } from './rest-mutation';
export { restResource } from './rest-resource';
