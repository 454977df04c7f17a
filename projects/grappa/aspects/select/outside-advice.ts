import { InjectionToken, Injector } from '@angular/core';
import { RestCall, ɵinjectorOf } from 'ngx-grappa';
import { AroundCalls } from 'ngx-grappa/internal';
import { Advice, classNameOf, Key } from '../advice';
import { adviseEndpoint } from '../run/advise-endpoint';
import { Select, selectCode, Selector } from './selector';

declare const ngDevMode: boolean;

/** Advice that picks its own members. */
export interface Rule {
  readonly selector: Selector;
  readonly adviceFor: (annotationArgs: readonly unknown[]) => Advice;
}

/** What `weave` has added. It belongs to no injector. */
export const woven = /* @__PURE__ */ new Set<Rule>();

/** The rules of an injector's aspects, after those of its parents. */
export const RULES = /* @__PURE__ */ new InjectionToken<readonly Rule[]>('Grappa aspects');

/** The selectors that any injector has been given. */
export const everProvided = /* @__PURE__ */ new Set<Selector>();
const warned = /* @__PURE__ */ new WeakSet<Selector>();

/** The advice that a member gets from `weave` and `provideAspects`, outermost first. */
export function outsideAdvice(target: object, key: Key, known?: Injector, select = selectCode): Advice[] {
  // Looking for the injector of an object that has none costs a thrown error.
  const injector = known ?? (everProvided.size ? ɵinjectorOf(target) : undefined);
  if (ngDevMode && !injector) warnOfNoInjector(target, key, select);
  return [...woven, ...rulesOf(injector)].flatMap(({ selector, adviceFor }) => {
    const args = select(selector, target, key);
    return args ? [adviceFor(args)] : [];
  });
}

export const aroundCalls: AroundCalls = (call, injector, proceed) => {
  const all = outsideAdvice(call.client, call.member, injector);
  return all.length ? adviseEndpoint(all, call as RestCall, injector, proceed) : proceed(call.args);
};

function rulesOf(injector: Injector | undefined): readonly Rule[] {
  try {
    return injector?.get(RULES, null) ?? [];
  } catch {
    // The injector is destroyed, and its aspects went with it.
    return [];
  }
}

function warnOfNoInjector(target: object, key: Key, select: Select): void {
  for (const selector of everProvided) {
    if (warned.has(selector) || !select(selector, target, key)) continue;
    warned.add(selector);
    console.warn(
      `${classNameOf(target)}.${String(key)} runs without the advice of provideAspects(), as it belongs to no injector. Get the object with inject(), or call it inside runInInjectionContext().`,
    );
  }
}
