export { restEndpoint } from './client/rest-endpoint';
export { RestHttp } from './client/rest-http';
export { withOptions } from './client/with-options';
export { REST_CALL, type RestCall, type RestRequest, type SentRestCall } from './contract/call';
export type { Feature } from './contract/feature';
export type { FeatureSite, FeatureStep } from './contract/feature-definition';
export {
  ObserveOptions,
  type RequestOptions,
  type RestOptions,
  type UrlFactory,
  type UrlInput,
} from './contract/options';
export { Stage } from './contract/stage';
export { endpoint } from './decorators/endpoint-body';
export { AfterRequest } from './decorators/filters/after-request';
export { BeforeRequest } from './decorators/filters/before-request';
export type { OptionalList } from './decorators/filters/filter-decorator';
export { Body, Header, Options, Path, Query, Url } from './decorators/parameters';
export { RestClient } from './decorators/rest-client';
export { DELETE, GET, HEAD, HTTP, OPTIONS, PATCH, POST, PUT } from './decorators/verbs';
export { GrappaError } from './errors/grappa-error';
export { applyDecorators } from './features/apply-decorators';
export { Returns, ReturnsError } from './features/convert/returns';
export { SerializedName } from './features/convert/serialized-name';
export type { DateShape } from './features/dates/date-shape';
export { Dates } from './features/dates/dates';
export { defineFeature } from './features/define/define-feature';
export { Direct } from './features/direct';
export { Fields } from './features/fields/fields';
export { ForEndpoint } from './features/for-endpoint';
export { OnError, OnSuccess } from './features/on-result';
export { ParseJson } from './features/parse-json';
export { type RestResult, toResult } from './features/to-result';
export { TransformRequest } from './features/transform-request';
export { Unwrap } from './features/unwrap';
export { Use } from './features/use';
export { Without } from './features/without';
export { Xsrf } from './features/xsrf/xsrf';
export { GrappaModule } from './setup/grappa-module';
export { provideGrappa } from './setup/provide-grappa';
export { expandTemplate } from './template/expand-template';

// For the other entry points only. As in Angular, a name that starts with ɵ is private and may change in any release.
export { finishers as ɵfinishers, watchClass as ɵwatchClass } from './client/adopt';
export { injectListedMocks as ɵinjectListedMocks, withBackend as ɵwithBackend } from './client/angular-internals';
export { wrapCalls as ɵwrapCalls } from './client/start-with-extras';
export { queryOfLink as ɵqueryOfLink } from './arguments/parameters/follow-link';
export { injectBusy as ɵinjectBusy } from './client/busy';
export { injectorOf as ɵinjectorOf, lastWriteOf as ɵlastWriteOf } from './client/client-state';
export { claimEndpoints as ɵclaimEndpoints } from './client/claim';
export { SPARE_HTTP_CLIENT as ɵSPARE_HTTP_CLIENT } from './client/http-client';
export { watchConstructor as ɵwatchConstructor } from './client/watch-constructor';
export { askingServer as ɵaskingServer, isAskingServer as ɵisAskingServer } from './contract/ask-server';
export { copyContext as ɵcopyContext } from './contract/copy-context';
export { IS_MOCK as ɵIS_MOCK } from './contract/mock-mark';
export { collectReads as ɵcollectReads, reportRead as ɵreportRead } from './contract/reads';
export {
  addSecretNames as ɵaddSecretNames,
  QUERY_TOKEN as ɵQUERY_TOKEN,
  SECRET_NAMES as ɵSECRET_NAMES,
} from './contract/secrets';
export { STREAM as ɵSTREAM, type Stream as ɵStream, type StreamFormat as ɵStreamFormat } from './contract/stream';
export { Layer as ɵLayer } from './contract/transport';
export { callOf as ɵcallOf, unencodedOf as ɵunencodedOf } from './contract/unencoded';
export { type CurrentUser as ɵCurrentUser, SENT_AS as ɵSENT_AS, USER_LEFT as ɵUSER_LEFT } from './contract/user';
export { statusOf as ɵstatusOf, toHttpError as ɵtoHttpError } from './errors/status-of';
export { findEndpoint as ɵfindEndpoint } from './registry/registry';
export { readText as ɵreadText } from './response/error-body';
export { settle as ɵsettle } from './values/eventual';
export {
  isAtOriginOf as ɵisAtOriginOf,
  isHeaderName as ɵisHeaderName,
  isHeaderText as ɵisHeaderText,
  isOriginList as ɵisOriginList,
} from './values/http-syntax';
export { isBinary as ɵisBinary } from './values/kind';
export { secretPattern as ɵsecretPattern } from './values/secret-pattern';
export { simplify as ɵsimplify } from './values/simplify';
