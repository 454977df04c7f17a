export { type RestMutation, restMutation, type RestMutationOptions } from './rest-mutation';
export { restResource, type RestResourceOptions } from './rest-resource';
