import { Endpoint } from '../declare/registry';
import { joinUrl } from '../template/join-url';
import { compileUrlTemplate, UrlTemplate } from '../template/url-template';

/** A whole URL template, and the argument behind each of its names. */
export interface Route extends UrlTemplate {
  readonly source: readonly [base: string, path: string | undefined, template: string];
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

const routes = /* @__PURE__ */ new WeakMap<Endpoint, Route>();

/** A base function or a filter can change the URL for any request, so the last route of each endpoint is kept. */
export function routeOf(endpoint: Endpoint, base: string, path: string | undefined, template: string): Route {
  let route = routes.get(endpoint);
  if (route?.source[0] !== base || route.source[1] !== path || route.source[2] !== template) {
    const compiled = compileUrlTemplate(joinUrl(joinUrl(base, path), template));
    const parameters = endpoint.member?.parameters;
    const fixed = compiled.names.map((name) => (/^\d+$/.test(name) ? +name : parameters?.indexOf(name)));
    const taken = new Set([...fixed, ...(parameters?.taken ?? [])]);
    let next = 0;
    const slots = compiled.names.map((name, position): Slot => {
      while (taken.has(next)) next++;
      return { name, index: fixed[position] ?? next++, free: fixed[position] === undefined };
    });
    route = {
      ...compiled,
      source: [base, path, template],
      slots,
      named: compiled.names.some((name) => /\D/.test(name)),
    };
    routes.set(endpoint, route);
  }
  return route;
}
