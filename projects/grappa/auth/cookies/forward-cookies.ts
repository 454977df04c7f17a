import { HttpContextToken, HttpInterceptorFn } from '@angular/common/http';
import { inject } from '@angular/core';
import { defineFeature, Feature, GrappaError, Stage } from 'ngx-grappa';
import { addInterceptor, copyContext, isOriginList, Layer, Place } from 'ngx-grappa/internal';
import { PageRequest } from './page-request';
import { Forwarded, RenderedAnswers } from './rendered-answers';

/**
 * What `ForwardCookies` takes.
 *
 * @example
 * const options: ForwardCookiesOptions = { origins: ['https://api.example.com'] };
 */
export interface ForwardCookiesOptions {
  /** Who gets the cookies besides the page's own origin, such as the API's address inside your network. */
  origins?: readonly string[];
}

const FORWARDED = /* @__PURE__ */ new HttpContextToken<Forwarded | undefined>(() => undefined);

/**
 * In a server render, sends the cookies of the page's request to the page's own origin and to `origins`, and nowhere
 * else. The page becomes private, and the browser hydrates from those answers. It needs Angular 19 or later.
 *
 * @example
 * provideGrappa({ baseUrl: '/api', use: [ForwardCookies()] });
 */
export function ForwardCookies({ origins = [] }: ForwardCookiesOptions = {}): Feature {
  const isNeeded = (): boolean => inject(PageRequest).isPresent || inject(RenderedAnswers).areOnOffer;
  return defineFeature({
    kind: ForwardCookies,
    // Only after the app's interceptors is the URL final, and none of them has to see the cookies.
    ɵtransport: {
      reroute: {
        layer: Layer.Guard,
        to: (http) => {
          if (isNeeded()) addInterceptor(http, forward, Place.AfterWatcher);
          inject(PageRequest).prepare(http);
          return http;
        },
      },
    },
    setup: ({ member }) => {
      if (!isOriginList(origins)) {
        const example = '"https://api.example.com"';
        throw new GrappaError('declaration', `ForwardCookies needs whole origins without a path, such as ${example}.`);
      }
      if (!isNeeded()) return undefined;
      return {
        stage: Stage.Attempt,
        http: (declared, next) => {
          const context = copyContext(declared.context).set(FORWARDED, { member, declared, origins });
          return next(declared.clone({ context }));
        },
      };
    },
  });
}

const forward: HttpInterceptorFn = (request, next) => {
  const forwarded = request.context.has(FORWARDED) && request.context.get(FORWARDED);
  if (!forwarded) return next(request);
  const [page, answers] = [inject(PageRequest), inject(RenderedAnswers)];
  if (!page.isPresent) return answers.replay(forwarded, request) ?? next(request);
  if (!page.mayForward(request, forwarded.origins)) return next(request);
  return answers.record(forwarded, request, (own) => page.send(own, next));
};
