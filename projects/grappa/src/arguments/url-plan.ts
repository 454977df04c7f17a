import { Binder } from '../contract/signature';
import { joinUrl } from '../template/join-url';
import { compileUrlTemplate, UrlTemplate, UrlVariable } from '../template/url-template';

/** A whole URL template, and what the declaration says of the argument behind each variable. */
export interface UrlPlan extends UrlTemplate {
  readonly base: string;
  readonly template: string;
  /** The variables that an index or a decorator ties to one argument. */
  readonly fixed: readonly { readonly name: string; readonly index: number }[];
  /** The others. Each call shows whether a record fills them by name, or the arguments by position. */
  readonly free: readonly UrlVariable[];
  /** The arguments that have a role whatever the call: the fixed ones and the binder's. */
  readonly taken: readonly number[];
  /** Whether any variable has a name, as opposed to an index. */
  readonly named: boolean;
}

export function compileUrlPlan(base: string, path: string | undefined, template: string, binder?: Binder): UrlPlan {
  const compiled = compileUrlTemplate(joinUrl(joinUrl(base, path), template));
  const fixed: UrlPlan['fixed'][number][] = [];
  const free: UrlVariable[] = [];
  let named = false;
  for (const variable of compiled.variables) {
    const { name } = variable;
    const isName = /\D/.test(name);
    const index = isName ? binder?.indexOf?.(name) : Number(name);
    if (index === undefined) free.push(variable);
    else fixed.push({ name, index });
    named ||= isName;
  }
  const taken = [...fixed.map(({ index }) => index), ...(binder?.taken ?? [])];
  return Object.assign(compiled, { base, template, fixed, free, taken, named });
}
