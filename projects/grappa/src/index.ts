export { RestHttp } from './client/rest-http';
export { withOptions } from './client/with-options';
export { Returns, ReturnsError } from './convert/returns';
export { SerializedName } from './convert/serialized-name';
export { endpoint } from './declare/endpoint-body';
export { RestClient } from './declare/rest-client';
export { restEndpoint } from './declare/rest-endpoint';
export { DELETE, GET, HEAD, HTTP, OPTIONS, PATCH, POST, PUT } from './declare/verbs';
export { GrappaError } from './errors/grappa-error';
export { REST_CALL, type RestCall, type RestRequest, type SentRestCall } from './feature/call';
export { defineFeature } from './feature/define-feature';
export type { FeatureSite, FeatureStep } from './feature/definition';
export type { Feature } from './feature/feature';
export { Stage } from './feature/stage';
export { applyDecorators } from './features/apply-decorators';
export { OnError, OnSuccess } from './features/on-result';
export { ParseJson } from './features/parse-json';
export { type RestResult, toResult } from './features/to-result';
export { TransformRequest } from './features/transform-request';
export { Unwrap } from './features/unwrap';
export { Use } from './features/use';
export { Without } from './features/without';
export { AfterRequest } from './filters/after-request';
export { BeforeRequest } from './filters/before-request';
export type { OptionalList } from './filters/register-filter';
export {
  ObserveOptions,
  type RequestOptions,
  type RestOptions,
  type UrlFactory,
  type UrlInput,
} from './options/options';
export { Body, Header, Options, Path, Query, Url } from './parameters/decorators';
export { GrappaModule } from './setup/grappa-module';
export { provideGrappa } from './setup/provide-grappa';
export { expandTemplate } from './template/expand-template';

// For the other entry points only. As in Angular, a name that starts with ɵ is private and may change in any release.
export { injectorOf as ɵinjectorOf, wrapCalls as ɵwrapCalls } from './client/invoke';
export { findEndpoint as ɵfindEndpoint } from './declare/registry';
export { watchClass as ɵwatchClass } from './private/instances';
export { collectReads as ɵcollectReads, reportRead as ɵreportRead } from './private/reads';
export { SECRET_HEADERS as ɵSECRET_HEADERS } from './private/secret-headers';
