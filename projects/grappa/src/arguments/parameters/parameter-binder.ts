import { fail } from 'ngx-grappa/internal';
import { RestRequest } from '../../contract/call';
import { RestOptions } from '../../contract/options';
import { Binder, Bound, CallInput, Target } from '../../contract/signature';
import { UrlVariable } from '../../template/url-template';
import { explain } from '../../values/explain';
import { isRecord } from '../../values/kind';
import { group, toRecord } from '../../values/record';
import { toText } from '../../values/text';
import { followLink, overruledBy } from './follow-link';

declare const ngDevMode: boolean;

/** One parameter decorator. */
export interface Parameter {
  readonly role: 'Path' | 'Query' | 'Header' | 'Body' | 'Url' | 'Options';
  readonly index: number;
  readonly name?: string;
  readonly required?: boolean;
}

/** The decorated parameters of one method. */
export class ParameterBinder implements Binder {
  readonly taken: number[] = [];
  body?: number;
  readonly parameters: Parameter[] = [];

  add(parameter: Parameter): void {
    // Decorators are applied from the last parameter to the first.
    this.parameters.unshift(parameter);
    this.taken.push(parameter.index);
    if (parameter.role === 'Body') this.body = parameter.index;
  }

  indexOf(name: string): number | undefined {
    return [...this.withRole('Path'), ...this.withRole('Query')].find((parameter) => parameter.name === name)?.index;
  }

  bind({ args }: CallInput, variables: readonly UrlVariable[], bound: Bound): void {
    const inTemplate = ({ name, index }: Parameter): boolean =>
      variables.some((variable) => variable.name === name && this.indexOf(name) === index);
    const query = this.withRole('Query').filter((parameter) => !inTemplate(parameter));
    if (query.length) bound.params = { ...bound.params, ...group(pairsOf(query, args)) };

    const headers = this.withRole('Header');
    if (headers.length) bound.headers = Object.fromEntries(pairsOf(headers, args));

    const body = this.withRole('Body');
    if (body.length === 1 && body[0].name === undefined) bound.body = args[body[0].index];
    else if (body.length) bound.body = Object.fromEntries(pairsOf(body, args));
  }

  aim({ args, params }: RestRequest, { base }: Pick<Target, 'base'>, isWrite: boolean): Target | undefined {
    let target: Target | undefined;
    for (const { role, name, index, required } of this.parameters) {
      const value = args[index];
      if ((required && value == null) || (role === 'Url' && !value)) {
        fail(
          'argument',
          `@${role}(${name ?? ''}) is ${value === '' ? 'empty' : value}.`,
          ngDevMode && 'It is required. Pass a value.',
        );
      }
      if (role !== 'Url') continue;
      const link = toText(value, 'url');
      const overruled = isWrite && overruledBy(link, Object.fromEntries(pairsOf(this.withRole('Query'), args)));
      if (overruled) {
        fail(
          'argument',
          `the link has its own "${overruled}".`,
          ngDevMode && 'Leave the argument out, or change the link.',
        );
      }
      target = followLink(link, base, toRecord(params));
    }
    return target;
  }

  options(args: readonly unknown[]): RestOptions | undefined {
    const [parameter] = this.withRole('Options');
    return parameter && (args[parameter.index] as RestOptions | undefined);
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
    if (!isRecord(value)) {
      fail(
        'argument',
        `argument ${index} is not a record.`,
        ngDevMode && explain(value, `Pass one, or give @${role} a name.`),
      );
    }
    return Object.entries(toRecord(value));
  });
}
