import { HttpEvent, HttpHandlerFn, HttpRequest } from '@angular/common/http';
import { concatMap, from, Observable } from 'rxjs';
import { Catalog, fittingFirst } from '../state/catalog';
import { routeOf, Rule } from '../state/rule';
import { Setup } from '../state/snapshot';
import type * as Engine from './engine';

type Request = HttpRequest<unknown>;

interface Route {
  readonly matches: (request: Request) => boolean;
  /** How many requests it has had since its rules last changed. */
  count: number;
  readonly rules: readonly Rule[];
}

/** Picks the rule for each request, and lets the mock engine answer with it. */
export class Server {
  private routes = new Map<string, Route>();
  private setup: Setup = { delay: 0, mocks: [] };
  private readonly uses = new WeakMap<Rule, number>();

  constructor(
    private readonly engine: typeof Engine,
    private readonly catalog: Catalog,
    private readonly baseUrl: string | undefined,
  ) {}

  update(setup: Setup): void {
    const grouped = new Map<string, Rule[]>();
    for (const rule of setup.mocks) {
      const key = routeOf(rule);
      const rules = grouped.get(key) ?? [];
      rules.push(rule);
      grouped.set(key, rules);
    }
    const routeFor = (key: string, rules: Rule[]): Route => {
      const old = this.routes.get(key);
      const unchanged = old?.rules.length === rules.length && old.rules.every((rule, index) => rule === rules[index]);
      return unchanged ? old : { matches: this.engine.matcherOf(rules[0], this.baseUrl), count: 0, rules };
    };
    this.routes = new Map([...grouped].map(([key, rules]) => [key, routeFor(key, rules)]));
    this.setup = setup;
  }

  handle(request: Request, next: HttpHandlerFn): Observable<HttpEvent<unknown>> {
    const chosen = this.choose(request);
    if (!chosen) return next(request);
    const rule = { ...chosen, delay: chosen.delay ?? this.setup.delay };
    if (rule.body !== undefined || rule.delay === 'never') return this.engine.answer(request, rule);
    return from(this.preparedFor(request, rule.status)).pipe(
      concatMap((prepared) =>
        this.engine.answer(request, {
          ...rule,
          body: prepared?.body,
          headers: { ...prepared?.headers, ...rule.headers },
        }),
      ),
    );
  }

  /** The most particular rule wins, and among equals the newest. */
  private choose(request: Request): Rule | undefined {
    const due = new Set<Rule>();
    for (const route of this.routes.values()) {
      if (!route.matches(request)) continue;
      route.count++;
      for (const rule of route.rules) {
        if ((rule.nth ?? route.count) === route.count && (this.uses.get(rule) ?? 0) < (rule.times ?? Infinity)) {
          due.add(rule);
        }
      }
    }
    const rank = (rule: Rule): number => {
      if (rule.nth) return 3;
      if (rule.times) return 2;
      return this.engine.needsQuery(rule) ? 1 : 0;
    };
    const chosen = this.setup.mocks
      .filter((rule) => due.has(rule))
      .sort((a, b) => rank(a) - rank(b))
      .pop();
    if (chosen) this.uses.set(chosen, (this.uses.get(chosen) ?? 0) + 1);
    return chosen;
  }

  private async preparedFor(request: Request, status: number): Promise<Rule | undefined> {
    const matching = (await this.catalog.all())
      .map(({ rule }) => rule)
      .filter((rule) => this.engine.matcherOf(rule, this.baseUrl)(request));
    return fittingFirst(matching, status);
  }
}
