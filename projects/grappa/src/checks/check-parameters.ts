import { fail } from 'ngx-grappa/internal';
import { Parameter } from '../arguments/parameters/parameter-binder';
import { Endpoint } from '../registry/declarations';

/** `names` are the variables of the template. */
export function checkParameters(
  parameters: readonly Parameter[],
  { method, template, options }: Endpoint,
  names: readonly string[],
): void {
  const mistake = (problem: string, remedy: string): never => fail('declaration', problem, remedy);
  for (const parameter of parameters) {
    const { role, name } = parameter;
    const written = `@${role}(${name === undefined ? '' : `'${name}'`})`;
    const repeated = parameters.some((other) => other !== parameter && other.role === role && other.name === name);
    const mayRepeat = role === 'Query' || ((role === 'Header' || role === 'Body') && name === undefined);

    if (repeated && !mayRepeat) mistake(`${written} is given twice.`, 'Keep one.');
    if (role === 'Path' && !names.includes(name!)) {
      mistake(`${written} is not in the template.`, `Add {${name}} to it, or correct the name.`);
    }
    if (role === 'Url' && template) mistake('@Url() replaces the template.', 'Leave the template empty.');
    if (role === 'Body' && (method === 'GET' || method === 'HEAD')) {
      mistake(`a ${method} cannot have a body.`, 'Use @Query, or POST.');
    }
    if (role === 'Body' && (options.emptyBody || options.body !== undefined)) {
      mistake(`${written} contradicts the ${options.emptyBody ? 'emptyBody' : 'body'} option.`, 'Remove one.');
    }
  }
}
