import { ConditionIndex } from '../match/condition-index';
import { findDifference } from '../match/difference';
import { SegmentIndex } from '../match/segment-index';
import { Incoming } from '../request/incoming';
import { Match, pickRoute } from './pick-route';
import { matchUrl, memberKey, Route, Target } from './route';

export type NewRoute = Omit<Route, 'position'>;

/** Holds the routes, and picks the one that answers a request. */
export class Router {
  private index = new SegmentIndex<ConditionIndex<Route>>();
  private readonly byKey = new Map<string, ConditionIndex<Route>>();
  /** The routes that no request has come near yet, by a segment that their URLs have. */
  private readonly unbuilt = new Map<string, { readonly build: () => NewRoute; readonly position: number }[]>();
  private registered = 0;

  add(route: NewRoute): void {
    this.insert(route, this.registered++);
  }

  /** A large API has a thousand routes, of which a test needs a few. */
  addLater(segment: string, build: () => NewRoute): void {
    if (!this.unbuilt.has(segment)) this.unbuilt.set(segment, []);
    this.unbuilt.get(segment)!.push({ build, position: this.registered++ });
  }

  delete(route: Route): void {
    const routes = this.byKey.get(route.key);
    routes?.delete(route);
    if (!routes?.isEmpty) return;
    this.byKey.delete(route.key);
    if (route.pattern) this.index.delete(route.pattern, routes);
  }

  clear(): void {
    this.index = new SegmentIndex();
    this.byKey.clear();
    this.unbuilt.clear();
  }

  /** The routes with this method and URL, whatever their conditions. */
  like({ key, method, client }: Target): Route[] {
    return this.all().filter((route) => route.key === key && route.method === method && route.client === client);
  }

  all(): Route[] {
    this.build([...this.unbuilt.keys()]);
    return this.built();
  }

  /** The routes with a limited number of replies. */
  oneShots(): Route[] {
    return this.built().filter(({ left }) => left !== Infinity);
  }

  /** Whether any route has the request's URL, whatever its method and its conditions. */
  knowsUrl(incoming: Incoming): boolean {
    return this.near(incoming).some((routes) => routes.some((route) => !!matchUrl(route, incoming)));
  }

  find(incoming: Incoming, pick?: 'first' | 'closest'): Match | undefined {
    const candidates: Route[] = [];
    for (const routes of this.near(incoming)) routes.collect(incoming, candidates);
    return pickRoute(candidates, incoming, pick);
  }

  /** The routes of each URL or member that may be the request's. */
  private near({ call, forms }: Incoming): ConditionIndex<Route>[] {
    if (this.unbuilt.size) this.build(['', ...forms[0].segments]);
    const ofMember = call && this.byKey.get(memberKey(call.member));
    const near = ofMember ? [ofMember] : [];
    for (const { segments } of forms) this.index.collect(segments, near);
    return near;
  }

  private build(segments: readonly string[]): void {
    for (const segment of segments) {
      for (const { build, position } of this.unbuilt.get(segment) ?? []) this.insert(build(), position);
      this.unbuilt.delete(segment);
    }
  }

  private built(): Route[] {
    return [...this.byKey.values()].flatMap((routes) => routes.all()).sort((a, b) => a.position - b.position);
  }

  /** A standing route takes the place of an equal one. */
  private insert(given: NewRoute, position: number): void {
    const routes = this.byKey.get(given.key) ?? new ConditionIndex<Route>();
    const isEqual = (other: Route): boolean => other.left === Infinity && isSame(other, given);
    const same = given.left === Infinity ? routes.like(given.conditions).find(isEqual) : undefined;
    if (same) this.delete(same);
    const route = { ...given, position: same?.position ?? position };
    routes.add(given.conditions, route);
    this.byKey.set(route.key, routes);
    if (route.pattern) this.index.add(route.pattern, routes);
  }
}

function isSame(a: Target, b: Target): boolean {
  if (a.method !== b.method || a.client !== b.client) return false;
  if (a.preset !== b.preset || a.member !== b.member) return false;
  return !findDifference(a.conditions, b.conditions, { literal: true }, '');
}
