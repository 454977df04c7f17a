import { GrappaError } from 'ngx-grappa/errors';
import { Collections } from './collection/collections';
import { ContractChecks } from './contract/contract-checks';
import { runHooks } from './hooks';
import { pathOf, urlFormsOf } from './match/url-forms';
import { PathParams } from './match/url-pattern';
import { AddedHooks, CommonOptions, withHooks } from './options';
import { checkDelay } from './refuse';
import { Caller } from './reply/caller';
import { Exchange } from './reply/exchange';
import { HeldRequest, hold } from './reply/hold';
import { Answer } from './reply/reply';
import { pushBounded, Recorder } from './request/history';
import { Incoming, Received } from './request/incoming';
import { brief, explainMiss, UsedUp } from './routes/explain-miss';
import { Router } from './routes/router';

// A tree of path segments narrows the routes to the few that can match, and the matching order is applied to those.
// RegExp routes cannot be indexed and are scanned. A generated route is built when a request first has its last
// literal segment. A reply is written to text and read back as Angular's XHR backend would, which gives each caller
// its own copy.
//
// A table holds no state. The items of a collection are in the engine, so each test bed has its own. A generated
// collection stores all that was written, and `fake/document/conform.ts` cuts each response to the schema of its
// operation.
//
// | Library | Why it is not used |
// | --- | --- |
// | `rou3` | It picks the most specific route, where the mock needs all candidates in their order of registration |
// | `dequal` | It has no asymmetric matchers and no partial match, and does not say where two values differ, which a miss has to explain |

interface Choice {
  readonly answer: Answer;
  readonly delay?: number;
}

/** A mock that comes with a request, as `@Mock` does. It goes before the routes, and a miss then passes. */
export interface OwnMock {
  readonly pathParams: PathParams;
  isDue(): boolean;
  take(): Answer;
}

const RANDOM_FAILURE: Choice = {
  answer: () => ({ status: 500, body: { message: 'A random failure, from errorRate.' } }),
};

/** Decides what each request gets, whichever door it came through, and keeps the record. */
export class Engine<Response, Options extends CommonOptions<Response>> {
  random: () => number = Math.random;
  readonly router = new Router();
  readonly collections = new Collections();
  /** The base paths of the documents that routes were generated from. */
  readonly bases = new Set<string>();
  readonly recorder = new Recorder();
  /** Those that were added beside the options' own. */
  readonly hooks = new Set<AddedHooks<Response>>();
  readonly pending: HeldRequest[] = [];
  /** Misses and crashed handlers, for `verify()`. */
  readonly problems: string[] = [];
  /** The latest one-shot routes that have no reply left. */
  readonly usedUp: UsedUp[] = [];
  private readonly warned = new Set<string>();

  constructor(public options: Options) {}

  /** Says each thing once. */
  readonly warn = (message: string): void => {
    if (!this.warned.has(message)) console.warn(message);
    this.warned.add(message);
  };

  admit(received: Received, { baseUrl, matching } = this.options): Incoming {
    const forms = urlFormsOf(received.request.url, [
      baseUrl,
      // A server is not told the origin that its clients know it by.
      received.isOverWire && baseUrl ? pathOf(baseUrl) : undefined,
      received.base,
      ...this.bases,
    ]);
    return Object.assign(received, { forms, matching });
  }

  serve(received: Received, caller: Caller<Response>, given: Options = this.options, own?: OwnMock): void {
    const options = this.hooks.size ? withHooks(given, this.hooks) : given;
    const { request } = received;
    if (typeof options.enabled === 'function' && !options.enabled(request)) return caller.pass();
    const incoming = this.admit(received, options);
    this.recorder.add(request, received.bodySize, options.historyLimit);
    const choice = this.choose(incoming, options, own);
    const fail = (error: unknown): void => caller.fail(error);
    const run = (action: () => void): void => {
      try {
        if (!caller.life.closed) caller.run(action);
      } catch (error) {
        fail(error);
      }
    };
    runHooks(options.onRequest, [request], () => this.reply(incoming, options, choice, caller), { run, fail });
  }

  private reply(incoming: Incoming, options: Options, choice: Choice | undefined, caller: Caller<Response>): void {
    const { request } = incoming;
    if (choice?.answer === 'pass' && !choice.delay) return caller.pass();

    const delay =
      choice?.delay ??
      (typeof options.delay === 'function' ? checkDelay('delay', options.delay(request)) : (options.delay ?? 0));
    if (choice?.answer === 'pass') {
      const timer = setTimeout(() => caller.pass(), delay);
      return caller.life.add(() => clearTimeout(timer));
    }
    const checks =
      choice && options.contract && new ContractChecks(options.contract, incoming, (problem) => this.note(problem));
    checks?.request();
    const exchange = new Exchange(incoming, options, caller, {
      onCrash: (error) => this.note(`The mock of ${request.method} ${brief(request.url)} threw: ${error}`),
      onReply: (arrival) => choice !== RANDOM_FAILURE && checks?.reply(arrival),
    });
    if (!choice) {
      const error = new GrappaError('no-mock', explainMiss(incoming, this.router.all(), this.usedUp));
      this.note(error.message);
      exchange.wait(0, () => caller.miss(error));
    } else if (choice.answer === 'hold') hold(request, exchange, this.pending);
    else if (typeof choice.answer === 'function') exchange.answer(choice.answer(), delay);
    else exchange.compute(choice.answer, delay);
  }

  /** Gives nothing for a miss that is an error. */
  private choose(incoming: Incoming, options: Options, own: OwnMock | undefined): Choice | undefined {
    const { request, call } = incoming;
    if (own) Object.assign(request, { pathParams: own.pathParams });
    if (own?.isDue()) return this.failsAtRandom(options) ? RANDOM_FAILURE : { answer: own.take() };

    const match = this.router.find(incoming, options.pick);
    if (!match) {
      if (own || options.onNoMatch === 'passthrough') return { answer: 'pass' };
      return options.onNoMatch === '404' ? { answer: () => ({ status: 404 }) } : undefined;
    }
    const { route, pathParams } = match;
    Object.assign(request, { pathParams });
    if (typeof route.answer !== 'string' && this.failsAtRandom(options)) return RANDOM_FAILURE;
    route.left--;
    if (!route.left) {
      this.router.delete(route);
      pushBounded(this.usedUp, { route, by: { method: request.method, url: request.url, label: call?.label } }, 50);
    }
    return route;
  }

  private failsAtRandom({ errorRate }: Options): boolean {
    return !!errorRate && this.random() < errorRate;
  }

  private note(problem: string): void {
    // A limit of 0 turns history off, and must not blind verify().
    pushBounded(this.problems, problem, this.options.historyLimit || undefined);
  }
}
