import { ParameterBindings } from '../registry/declarations';
import { joinUrl } from '../template/join-url';
import { compileUrlTemplate, UrlTemplate } from '../template/url-template';

/** A whole URL template, and the argument behind each of its names. */
export interface Route extends UrlTemplate {
  readonly base: string;
  readonly template: string;
  readonly slots: readonly Slot[];
  /** Whether any variable has a name, as opposed to an index. */
  readonly named: boolean;
}

export interface Slot {
  readonly name: string;
  readonly index: number;
  /** Neither an index nor a decorator ties it to `index`, so a record argument may fill it. */
  readonly free: boolean;
}

export function compileRoute(
  base: string,
  path: string | undefined,
  template: string,
  parameters?: ParameterBindings,
): Route {
  const compiled = compileUrlTemplate(joinUrl(joinUrl(base, path), template));
  const names = compiled.variables.map(({ name }) => name);
  const fixed = names.map((name) => (/^\d+$/.test(name) ? +name : parameters?.indexOf(name)));
  const taken = new Set([...fixed, ...(parameters?.taken ?? [])]);
  let next = 0;
  const slots = names.map((name, position): Slot => {
    while (taken.has(next)) next++;
    return { name, index: fixed[position] ?? next++, free: fixed[position] === undefined };
  });
  return { ...compiled, base, template, slots, named: names.some((name) => /\D/.test(name)) };
}
