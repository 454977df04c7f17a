// This entry point imports no Angular, so it also loads in plain Node.
export { collection, type CollectionOptions } from './collection/collection';
export { documentFake } from './document/document-fake';
export { sampleOf } from './document/sample-of';
export { createFake, type Fake, type FakeOptions } from './doors/create-fake';
export { harRoutes } from './har/har-routes';
export type { HeldRequest } from './reply/hold';
export { type MockHandler, reply } from './reply/reply';
export type { MockRequest } from './request/mock-request';
export { defaultRoutes } from './routes/default-routes';
export type { MockRoute } from './routes/mock-route';
export type { Operation } from './routes/operation';
export type { MockRoutes } from './routes/tables';

// These are private, and any release may change them. `ngx-grappa/mock` builds its door from them, and the
// generator its descriptions.
export type {
  ActionDescription as ɵActionDescription,
  CollectionDescription as ɵCollectionDescription,
} from './document/description';
export { Engine as ɵEngine, type OwnMock as ɵOwnMock } from './engine';
export { type MockConditions as ɵMockConditions } from './match/conditions';
export { MockBase as ɵMockBase } from './mock-base';
export { checkOptions as ɵcheckOptions, type CommonOptions as ɵCommonOptions } from './options';
export { checkCount as ɵcheckCount, refuse as ɵrefuse } from './refuse';
export { type Arrival as ɵArrival, type Caller as ɵCaller } from './reply/caller';
export { Items as ɵItems, openItems as ɵopenItems } from './reply/items';
export {
  type Failure as ɵFailure,
  handlerAnswer as ɵhandlerAnswer,
  type MockHeaders as ɵMockHeaders,
  type Outcome as ɵOutcome,
  type Reply as ɵReply,
} from './reply/reply';
export { statusText as ɵstatusText } from './reply/status-text';
export { toWire as ɵtoWire, type Wire as ɵWire } from './reply/wire';
export {
  ignoringCase as ɵignoringCase,
  parseFields as ɵparseFields,
  sizeOfBody as ɵsizeOfBody,
  splitQuery as ɵsplitQuery,
} from './request/fields';
export { type Received as ɵReceived } from './request/incoming';
export { brief as ɵbrief } from './routes/explain-miss';
export { type ClientClass as ɵClientClass, variablesOf as ɵvariablesOf } from './routes/route';
