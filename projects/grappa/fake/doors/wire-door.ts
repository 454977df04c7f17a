import { Engine } from '../engine';
import { pathOf } from '../match/url-forms';
import { CommonOptions } from '../options';
import { splitQuery } from '../request/fields';
import { Route } from '../routes/route';
import { answerPreflight, isPreflight } from './cors';
import { FakeResponse, Line, WireCaller } from './wire-caller';
import { BadRequest, Body, Head, receivedOf } from './wire-request';

/**
 * Who has made a request, as far as a door can tell.
 *
 * - `page`: the browser, for a page or its code. That is never an API request.
 * - `media`: the browser, for an image or the like, which a route may answer.
 * - `script`: a script or a server. It may be after one of the app's own files.
 * - `api`: the same, where the app has no files.
 */
export type Source = 'page' | 'media' | 'script' | 'api';

/** Hands the requests of `attach` and `handler` to the engine. */
export class WireDoor {
  constructor(private readonly engine: Engine<FakeResponse, CommonOptions<FakeResponse>>) {}

  /** It never rejects. `readBody` is called only for an API request. */
  async handle(head: Head, source: Source, readBody: () => Promise<Body>, line: Line): Promise<void> {
    const caller = new WireCaller(head, line);
    try {
      if (!this.isForApi(head, source)) return line.pass();
      if (isPreflight(head)) return this.isForBackend(head) ? line.pass() : line.send(answerPreflight(head));
      const body = await readBody();
      if (!line.life.closed) this.engine.serve(receivedOf(head, body), caller);
    } catch (error) {
      if (!(error instanceof BadRequest)) caller.fail(error);
      else if (this.isForBackend(head)) line.pass();
      else caller.refuse(error.status, error.message);
    }
  }

  private isForApi(head: Head, source: Source): boolean {
    const { options, bases, router } = this.engine;
    if (source === 'page' || options.enabled === false) return false;
    if (source === 'api' || this.hasRoute(head)) return true;
    const stated = [pathOf(options.baseUrl ?? ''), head.mount ?? '', ...bases].filter((base) => base.length > 1);
    if (stated.length) return isBelow(head, stated);
    // Files are only ever read.
    if (!['GET', 'HEAD'].includes(head.method)) return true;
    const common = commonPrefixOf(router.all());
    return common.length ? isBelow(head, common) : source === 'script';
  }

  /** The real backend judges the preflights and the bodies of what is bound to pass. */
  private isForBackend(head: Head): boolean {
    return this.engine.options.onNoMatch === 'passthrough' && !this.hasRoute(head);
  }

  private hasRoute(head: Head): boolean {
    return this.engine.router.knowsUrl(this.engine.admit(receivedOf(head)));
  }
}

function isBelow({ url }: Head, bases: readonly string[]): boolean {
  const path = `${pathOf(splitQuery(url)[0])}/`;
  return bases.some((base) => path.startsWith(base.replace(/\/?$/, '/')));
}

/** Gives `/api` if each route goes on below it, as `/api/users` does. `/users/:id` says nothing of where the API is. */
function commonPrefixOf(routes: readonly Route[]): string[] {
  const prefixes = new Set(
    routes.map(({ pattern }) => {
      const [first, second] = pattern?.segments ?? [];
      return first && second ? `/${first}` : '';
    }),
  );
  return prefixes.size === 1 && !prefixes.has('') ? [...prefixes] : [];
}
