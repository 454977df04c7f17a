import { RestOptions } from '../contract/options';
import { fail } from '../errors/fail';
import { Bound, Endpoint, ParameterBindings } from '../registry/declarations';
import { group, isRecord, toRecord, toText, Values } from '../values/text';
import { checkParameters, Parameter } from './check-parameters';

declare const ngDevMode: boolean;

/** The decorated parameters of one method. */
export class Bindings implements ParameterBindings {
  readonly taken: number[] = [];
  private readonly parameters: Parameter[] = [];

  add(parameter: Parameter): void {
    // Decorators are applied from the last parameter to the first.
    this.parameters.unshift(parameter);
    this.taken.push(parameter.index);
  }

  indexOf(name: string): number | undefined {
    const named = this.parameters.filter((parameter) => parameter.name === name);
    return (named.find(({ role }) => role === 'Path') ?? named.find(({ role }) => role === 'Query'))?.index;
  }

  bind(args: readonly unknown[], names: readonly string[], bound: Bound): void {
    const inTemplate = ({ name, index }: Parameter): boolean => names.includes(name!) && this.indexOf(name!) === index;
    const query = this.withRole('Query').filter((parameter) => !inTemplate(parameter));
    if (query.length) bound.params = { ...bound.params, ...group(pairsOf(query, args)) };

    const headers = this.withRole('Header');
    if (headers.length) bound.headers = Object.fromEntries(pairsOf(headers, args));

    const body = this.withRole('Body');
    if (body.length === 1 && body[0].name === undefined) bound.body = args[body[0].index];
    else if (body.length) bound.body = Object.fromEntries(pairsOf(body, args));
  }

  finish(args: readonly unknown[]): string | undefined {
    let template: string | undefined;
    for (const { role, name, index, required } of this.parameters) {
      const value = args[index];
      if ((required && value == null) || (role === 'Url' && !value)) {
        fail(
          'argument',
          `@${role}(${name ?? ''}) is ${value === '' ? 'empty' : value}.`,
          ngDevMode && 'It is required. Pass a value.',
        );
      }
      if (role === 'Url') template = toTemplate(toText(value, 'url'));
    }
    return template;
  }

  options(args: readonly unknown[]): RestOptions | undefined {
    return args[this.parameters.find(({ role }) => role === 'Options')?.index ?? -1] as RestOptions | undefined;
  }

  check(endpoint: Endpoint, names: readonly string[]): void {
    if (ngDevMode) checkParameters(this.parameters, endpoint, names);
  }

  private withRole(role: Parameter['role']): Parameter[] {
    return this.parameters.filter((parameter) => parameter.role === role);
  }
}

/** A named argument that was left out gives no entry, so a default from the options stays. */
function pairsOf(parameters: readonly Parameter[], args: readonly unknown[]): [string, unknown][] {
  return parameters.flatMap(({ role, name, index }): [string, unknown][] => {
    const value = args[index];
    if (name !== undefined) return value === undefined ? [] : [[name, value]];
    if (value == null) return [];
    if (!isRecord(value) || value instanceof Blob) {
      fail('argument', `argument ${index} is not a record.`, ngDevMode && `Pass one, or give @${role} a name.`);
    }
    return Object.entries(toRecord(value) as Values);
  });
}

/** A URL is text, so nothing in it may read as a variable. */
function toTemplate(url: string): string {
  if (/^\s|^(?!https?:\/\/)[a-z][a-z\d+.-]*:/i.test(url)) {
    fail('argument', '@Url() is no http, https or relative URL.', ngDevMode && 'Pass one that is.');
  }
  return url.replace(/[{}]/g, encodeURIComponent).replace(/(^|\/):/g, '$1%3A');
}
