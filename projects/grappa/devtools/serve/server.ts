import { HttpErrorResponse, HttpEvent, HttpHandlerFn, HttpRequest } from '@angular/common/http';
import { IS_PROBE } from 'ngx-grappa/internal';
import { concatMap, from, Observable } from 'rxjs';
import { Catalog, fittingFirst } from '../state/catalog';
import { routeOf, Rule } from '../state/rule';
import { EMPTY, SLOW_MS, State } from '../state/store';
import type * as WithMock from './with-mock';

type Request = HttpRequest<unknown>;

/** The rules that have one method and URL. */
interface RuleGroup {
  readonly matches: (request: Request) => boolean;
  /** How many requests it has had since its rules last changed. */
  count: number;
  readonly rules: readonly Rule[];
}

/** Picks the rule for each request, and lets the mock answer with it. */
export class Server {
  private groups = new Map<string, RuleGroup>();
  private setup = EMPTY;
  private slowed: { matches: RuleGroup['matches']; delay: number }[] = [];
  private readonly uses = new WeakMap<Rule, number>();

  constructor(
    private readonly mock: typeof WithMock,
    private readonly catalog: Catalog,
    private readonly baseUrl: string | undefined,
  ) {}

  update(setup: State): void {
    const grouped = new Map<string, Rule[]>();
    for (const rule of setup.mocks) {
      const key = routeOf(rule);
      const rules = grouped.get(key) ?? [];
      rules.push(rule);
      grouped.set(key, rules);
    }
    const groupFor = (key: string, rules: Rule[]): RuleGroup => {
      const old = this.groups.get(key);
      const unchanged = old?.rules.length === rules.length && old.rules.every((rule, index) => rule === rules[index]);
      return unchanged ? old : { matches: this.mock.matcherOf(rules[0], this.baseUrl), count: 0, rules };
    };
    this.groups = new Map([...grouped].map(([key, rules]) => [key, groupFor(key, rules)]));
    this.slowed = setup.slowed.map((rule) => ({
      matches: this.mock.matcherOf(rule, this.baseUrl),
      delay: Number(rule.delay) || 0,
    }));
    this.setup = setup;
  }

  handle(request: Request, next: HttpHandlerFn): Observable<HttpEvent<unknown>> {
    const { network } = this.setup;
    if (network === 'offline') {
      return after(0).pipe(concatMap(() => Promise.reject(new HttpErrorResponse({ status: 0, url: request.url }))));
    }
    if (request.context.has(IS_PROBE)) return next(request);
    const delay = this.slowed.find(({ matches }) => matches(request))?.delay ?? (network === 'slow' ? SLOW_MS : 0);
    return delay ? after(delay).pipe(concatMap(() => this.answer(request, next))) : this.answer(request, next);
  }

  private answer(request: Request, next: HttpHandlerFn): Observable<HttpEvent<unknown>> {
    const chosen = this.choose(request);
    if (!chosen) return next(request);
    const rule = { ...chosen, delay: chosen.delay ?? this.setup.delay };
    if (rule.body !== undefined || rule.delay === 'never') return this.mock.answer(request, rule);
    return from(this.preparedFor(request, rule.status)).pipe(
      concatMap((prepared) =>
        this.mock.answer(request, {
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
    for (const group of this.groups.values()) {
      if (!group.matches(request)) continue;
      group.count++;
      for (const rule of group.rules) {
        if ((rule.nth ?? group.count) === group.count && (this.uses.get(rule) ?? 0) < (rule.times ?? Infinity)) {
          due.add(rule);
        }
      }
    }
    const rank = (rule: Rule): number => {
      if (rule.nth) return 3;
      if (rule.times) return 2;
      return this.mock.needsQuery(rule) ? 1 : 0;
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
      .filter((rule) => this.mock.matcherOf(rule, this.baseUrl)(request));
    return fittingFirst(matching, status);
  }
}

/** A bundler would put the `timer` of RxJS, with its scheduler, into the app's first chunk. */
function after(ms: number): Observable<void> {
  return new Observable((subscriber) => {
    const timer = setTimeout(() => {
      subscriber.next();
      subscriber.complete();
    }, ms);
    return () => clearTimeout(timer);
  });
}
