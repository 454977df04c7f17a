// What `ngx-grappa/fake`, which loads without Angular, shares with the rest. The main entry point exports the class too.
export { GrappaError, type GrappaErrorCode as ɵGrappaErrorCode } from './grappa-error';
export { MAX_DELAY as ɵMAX_DELAY } from './max-delay';
