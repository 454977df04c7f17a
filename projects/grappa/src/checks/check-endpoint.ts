import { FetchBackend, HttpBackend, HttpHandlerFn } from '@angular/common/http';
import { inject } from '@angular/core';
import { fail } from '../errors/fail';
import { Plan } from '../request/request-plan';
import { joinUrl } from '../template/join-url';
import { compileUrlTemplate } from '../template/url-template';

// Everything here runs in development mode only.

const CHOICES = {
  arrayFormat: ['repeat', 'comma', 'space', 'pipe', 'brackets', 'indices'],
  bodyType: ['json', 'form', 'multipart', 'text'],
  observe: ['body', 'response', 'events'],
  responseType: ['json', 'text', 'blob', 'arraybuffer'],
};

/** Finds the mistakes in an endpoint that types cannot see. */
export function checkEndpoint({ endpoint, options }: Plan): void {
  const { method } = endpoint;
  if (!/^[\w!#$%&'*+.^`|~-]+$/.test(method))
    fail('declaration', `"${method}" is no HTTP method.`, 'Use one word, such as PURGE.');
  if (typeof endpoint.template !== 'string')
    fail('declaration', 'the template is not a string.', 'Pass it before the options.');

  for (const [name, choices] of Object.entries(CHOICES)) {
    const value = options[name as keyof typeof CHOICES];
    if (value !== undefined && !choices.includes(value)) {
      fail('declaration', `${name} is "${value}".`, `Use one of ${choices.join(', ')}.`);
    }
  }
  for (const name of ['body', 'pathParams', 'query'] as const) {
    const value = options[name] ?? 0;
    if (!(name === 'query' && typeof value === 'boolean') && !(Number.isInteger(value) && +value >= 0)) {
      fail('declaration', `${name} is ${value}.`, 'Give the index of an argument, from 0.');
    }
  }
  if (endpoint.options.body !== undefined) {
    if (method === 'GET' || method === 'HEAD')
      fail('declaration', `a ${method} cannot have a body.`, 'Use the query, or POST.');
    if (endpoint.options.emptyBody) fail('declaration', 'body and emptyBody contradict each other.', 'Remove one.');
  }

  const base = typeof options.baseUrl === 'function' ? '' : (options.baseUrl ?? '');
  if (typeof base !== 'string')
    fail('declaration', 'baseUrl is not a string.', 'Give a string, or a function that returns one.');
  const { variables } = compileUrlTemplate(joinUrl(joinUrl(base, options.path), endpoint.template));
  endpoint.member?.parameters?.check(
    endpoint,
    variables.map(({ name }) => name),
  );
}

/** Says once that the fetch backend has no upload events, which would otherwise look like a stuck progress bar. */
export function warnOfLostProgress({ call, options }: Plan, send: HttpHandlerFn): HttpHandlerFn {
  let due = options.reportProgress && inject(HttpBackend, { optional: true }) instanceof FetchBackend;
  return (request) => {
    if (due && request.body !== null) {
      due = false;
      console.warn(
        `${call.label}: the fetch backend reports no upload progress. For upload events, use provideHttpClient(withXhr()) on Angular 22 and later, or remove withFetch() before that.`,
      );
    }
    return send(request);
  };
}
