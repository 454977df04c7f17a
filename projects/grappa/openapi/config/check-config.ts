import { Failure } from '../failure';
import { nearest } from '../nearest';
import { ApiOptions, OPTIONS } from '../options';
import { isFields, Node } from '../read/node';

export type ConfiguredApi = Partial<ApiOptions> & Pick<ApiOptions, 'input'>;

const KEYS = Object.keys(OPTIONS) as (keyof ApiOptions)[];

/** Gives the APIs of a config file. No message shows a value, which may be a secret. */
export function checkConfig(root: Node): ConfiguredApi[] {
  const example = '{ "apis": [{ "input": "openapi.yaml" }] }';
  if (!isFields(root.value)) throw wrong(root, `has to hold an object, such as ${example}.`);
  for (const member of root.ownMembers()) {
    if (Object.hasOwn(OPTIONS, member.key)) throw wrong(member, `belongs in an entry of "apis": ${example}.`);
    checkKey(member, ['apis', '$schema']);
  }
  const apis = root.items('apis');
  if (!apis.length) throw wrong(root.at('apis'), `has to be a list of at least one API: ${example}.`);
  return apis.map(checkApi);
}

function checkApi(api: Node): ConfiguredApi {
  if (!isFields(api.value)) throw wrong(api, 'has to be an object, such as { "input": "openapi.yaml" }.');
  for (const member of api.ownMembers()) checkKey(member, KEYS);
  if (api.get('input') === undefined) throw wrong(api, 'has no "input", which is the path or URL of the document.');
  return Object.fromEntries(api.ownMembers().map((member) => [member.key, valueOf(member)])) as ConfiguredApi;
}

function checkKey(member: Node, keys: readonly string[]): void {
  if (keys.includes(member.key)) return;
  throw wrong(member, `is no option. Did you mean "${nearest(member.key, keys)}"?`);
}

function valueOf(member: Node): unknown {
  const { key, value } = member;
  const { type } = OPTIONS[key as keyof ApiOptions];
  if (type === 'string') return textOf(member);
  if (type === 'number') {
    if (typeof value === 'number') return value;
    throw wrong(member, `has to be a number${typeof value === 'string' ? ', without quotes' : ''}.`);
  }
  if (type === 'boolean') {
    if (typeof value === 'boolean') return value;
    throw wrong(member, `has to be true or false${typeof value === 'string' ? ', without quotes' : ''}.`);
  }
  if (typeof value === 'string') return [textOf(member)];
  if (Array.isArray(value)) return member.ownItems().map(textOf);
  if (key === 'header' && isFields(value)) return member.ownMembers().map((one) => `${one.key}: ${textOf(one)}`);
  if (key === 'keys' && isFields(value)) return member.ownMembers().map((one) => `${one.key}=${textOf(one)}`);
  throw wrong(member, 'has to be a list of strings.');
}

function textOf(node: Node): string {
  if (typeof node.value !== 'string') throw wrong(node, 'has to be a string.');
  if (!node.value.trim()) throw wrong(node, 'is empty.');
  return node.value.replace(/\$\{(\w+)\}/g, (_, name: string) => {
    const value = Object.hasOwn(process.env, name) && process.env[name];
    if (!value) throw wrong(node, `needs the environment variable ${name}, which is not set or is empty.`);
    return value;
  });
}

function wrong(node: Node, message: string): Failure {
  return new Failure(node.parent ? `${node.file.name}: ${pathOf(node)} ${message}` : `${node.file.name} ${message}`);
}

/** `apis[0].out` */
function pathOf({ parent, key }: Node): string {
  if (!parent?.parent) return key;
  return pathOf(parent) + (Array.isArray(parent.value) ? `[${key}]` : `.${key}`);
}
