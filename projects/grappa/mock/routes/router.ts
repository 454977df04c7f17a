import { findDifference } from '../match/difference';
import { SegmentIndex } from '../match/segment-index';
import { PathParams } from '../match/url-pattern';
import { Incoming, matchUrl, memberKey, Route, Target, unmet } from './route';

export interface Match {
  readonly route: Route;
  readonly pathParams: PathParams;
}

/** Holds the routes, and picks the one that answers a request. */
export class Router {
  private index = new SegmentIndex<Route>();
  private readonly byKey = new Map<string, Set<Route>>();
  private registered = 0;

  add(route: Route): void {
    const same =
      route.left === Infinity
        ? this.like(route).find((other) => other.left === Infinity && isSame(other, route))
        : undefined;
    if (same) this.delete(same);
    route.position = same?.position ?? this.registered++;
    this.byKey.set(route.key, (this.byKey.get(route.key) ?? new Set<Route>()).add(route));
    if (route.pattern) this.index.add(route.pattern, route);
  }

  delete(route: Route): void {
    const routes = this.byKey.get(route.key);
    routes?.delete(route);
    if (routes?.size === 0) this.byKey.delete(route.key);
    if (route.pattern) this.index.delete(route.pattern, route);
  }

  clear(): void {
    this.index = new SegmentIndex();
    this.byKey.clear();
  }

  /** The routes with this method and URL, whatever their conditions. */
  like({ key, method, client }: Target): Route[] {
    return [...(this.byKey.get(key) ?? [])].filter((route) => route.method === method && route.client === client);
  }

  all(): Route[] {
    return [...this.byKey.values()].flatMap((routes) => [...routes]).sort((a, b) => a.position - b.position);
  }

  find(incoming: Incoming): Match | undefined {
    const { call, forms, request } = incoming;
    const candidates = [...((call && this.byKey.get(memberKey(call.member))) ?? [])];
    for (const { segments } of forms) this.index.collect(segments, candidates);
    candidates.sort((a, b) => turnOf(a) - turnOf(b) || a.position - b.position);

    let general: Match | undefined;
    for (const route of candidates) {
      if (route.method && route.method !== request.method) continue;
      // Only a route with conditions on the same URL can still beat a standing route without any.
      if (general && !(route.conditions && route.key === general.route.key)) continue;
      const pathParams = matchUrl(route, incoming);
      if (!pathParams || unmet(route, incoming)) continue;
      if (route.conditions || route.left !== Infinity) return { route, pathParams };
      general = { route, pathParams };
    }
    return general;
  }
}

/** One-shot replies come before standing routes, and those before the defaults. */
function turnOf({ left, isDefault }: Route): number {
  if (isDefault) return 2;
  return left === Infinity ? 1 : 0;
}

function isSame(a: Target, b: Target): boolean {
  if (a.isDefault !== b.isDefault || a.member !== b.member) return false;
  return !findDifference(a.conditions, b.conditions, { literal: true }, '');
}
