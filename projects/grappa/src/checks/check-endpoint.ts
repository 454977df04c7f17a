import { fail } from 'ngx-grappa/internal';
import { ParameterBinder } from '../arguments/parameters/parameter-binder';
import { RestOptions } from '../contract/options';
import { Endpoint } from '../registry/declarations';
import { joinUrl } from '../template/join-url';
import { compileUrlTemplate } from '../template/url-template';
import { checkParameters } from './check-parameters';

export const CHOICES = {
  arrayFormat: ['repeat', 'comma', 'space', 'pipe', 'brackets', 'indices'],
  bodyType: ['json', 'form', 'multipart', 'text'],
  observe: ['body', 'response', 'events'],
  responseType: ['json', 'text', 'blob', 'arraybuffer'],
};

/** Finds the mistakes in an endpoint that types cannot see. */
export function checkEndpoint(endpoint: Endpoint, options: RestOptions): void {
  const { method } = endpoint;
  if (!/^[\w!#$%&'*+.^`|~-]+$/.test(method)) {
    fail('declaration', `"${method}" is no HTTP method.`, 'Use one word, such as PURGE.');
  }
  if (typeof endpoint.template !== 'string') {
    fail('declaration', 'the template is not a string.', 'Pass it before the options.');
  }

  for (const [name, choices] of Object.entries(CHOICES)) {
    const value = options[name as keyof typeof CHOICES];
    if (value !== undefined && !choices.includes(value)) {
      fail('declaration', `${name} is "${value}".`, `Use one of ${choices.join(', ')}.`);
    }
  }
  if (typeof options.emptyBody === 'string' && options.emptyBody !== '{}') {
    fail('declaration', `emptyBody is "${options.emptyBody}".`, "Use true or '{}'.");
  }
  if (options.queryCodec && typeof options.queryCodec.encodeValue !== 'function') {
    fail(
      'declaration',
      'queryCodec is no HttpParameterCodec.',
      'Give an instance, such as new HttpUrlEncodingCodec().',
    );
  }
  for (const name of ['body', 'pathParams', 'query'] as const) {
    const value = options[name] ?? 0;
    const isFlag = name === 'query' && typeof value === 'boolean';
    if (!isFlag && !(Number.isInteger(value) && Number(value) >= 0)) {
      fail('declaration', `${name} is ${value}.`, 'Give the index of an argument, from 0.');
    }
  }
  if (endpoint.options.body !== undefined) {
    if (method === 'GET' || method === 'HEAD') {
      fail('declaration', `a ${method} cannot have a body.`, 'Use the query, or POST.');
    }
    if (endpoint.options.emptyBody) fail('declaration', 'body and emptyBody contradict each other.', 'Remove one.');
  }

  const base = typeof options.baseUrl === 'function' ? '' : (options.baseUrl ?? '');
  if (typeof base !== 'string') {
    fail('declaration', 'baseUrl is not a string.', 'Give a string, or a function that returns one.');
  }
  const { variables } = compileUrlTemplate(joinUrl(joinUrl(base.trim(), options.path), endpoint.template));
  const binder = endpoint.member?.parameters;
  if (binder instanceof ParameterBinder) {
    checkParameters(
      binder.parameters,
      endpoint,
      variables.map(({ name }) => name),
    );
  }
}
