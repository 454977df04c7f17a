export { type RestMutation, restMutation } from './rest-mutation';
export { restResource } from './rest-resource';
