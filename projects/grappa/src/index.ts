export { restEndpoint } from './client/rest-endpoint';
export { RestHttp } from './client/rest-http';
export { withOptions } from './client/with-options';
export { REST_CALL, type RestCall, type RestRequest, type SentRestCall } from './contract/call';
export { type CallRecord, recordOf } from './contract/call-record';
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
export { failureOf } from './errors/failure-of';
export { GrappaError } from 'ngx-grappa/errors';
export { applyDecorators } from './features/apply-decorators';
export { Backend } from './features/backend';
export { Returns, ReturnsError } from './features/convert/returns';
export { SerializedName } from './features/convert/serialized-name';
export type { DateShape } from './features/dates/date-shape';
export { Dates, type DatesOptions } from './features/dates/dates';
export { defineFeature } from './features/define/define-feature';
export { Direct } from './features/direct';
export { Fields } from './features/fields/fields';
export { ForEndpoint } from './features/for-endpoint';
export { JsonOrNull, JsonOrText } from './features/json-or';
export { Multipart, type MultipartOptions } from './features/multipart/multipart';
export { OnError, OnSuccess } from './features/on-result';
export { ParseJson } from './features/parse-json';
export { type RestResult, toResult } from './features/to-result';
export { TransformRequest } from './features/transform-request';
export { Unwrap, type UnwrapOptions } from './features/unwrap';
export { Use } from './features/use';
export { Without } from './features/without';
export { Xsrf, type XsrfOptions } from './features/xsrf/xsrf';
export { GrappaModule } from './setup/grappa-module';
export { provideGrappa } from './setup/provide-grappa';
export { expandTemplate } from './template/expand-template';

// These are private, as in Angular, and any release may change them. Each needs the core's own registry or injectors,
// so it cannot move to `ngx-grappa/internal`.
export { watchClass as ɵwatchClass } from './client/adopt';
export { injectListedMocks as ɵinjectListedMocks } from './client/angular-internals';
export { injectBusy as ɵinjectBusy } from './client/busy';
export { injectorOf as ɵinjectorOf } from './client/client-state';
export { SPARE_HTTP_CLIENT as ɵSPARE_HTTP_CLIENT } from './client/http-client';
export { describeMember as ɵdescribeMember } from './client/invoke';
export { watchConstructor as ɵwatchConstructor } from './client/watch-constructor';
export { toHttpError as ɵtoHttpError } from './errors/failure-of';
export { findEndpoint as ɵfindEndpoint } from './registry/registry';
export { simplify as ɵsimplify } from './values/simplify';
