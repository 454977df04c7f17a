/** A rule, the file below projects/grappa that keeps it, a piece of that file, and what breaks the rule in its place. */
export type Mutant = readonly [rule: string, file: string, from: string, to: string];

const [STORE, REQUEST, SERVE] = ['store', 'shared-request', 'serve'].map((name) => `policies/cache/${name}.ts`);
const QUERY = 'signals/query/query.ts';

// prettier-ignore
export const MUTANTS: readonly Mutant[] = [
  ["An interceptor's header counts", 'policies/cache/watcher/changes.ts', 'return [...headers, ', 'return ['],
  ["An interceptor's URL counts", 'policies/cache/watcher/changes.ts', 'const isMoved = ', 'const isMoved = false && '],
  ['Earlier entries end once an interceptor has changed a request', STORE, 'this.onPersonal(origin)', 'origin'],
  ['A changed request is for its sender alone', REQUEST, '    this.isShared = false;\n', ''],
  ['The scope is part of the key', 'policies/cache/endpoint-steps.ts', 'reader, owner.scope)', "reader, '')"],
  ['An empty scope names nobody', 'policies/cache/scope.ts', "isEmpty(value) ? '' : ", ''],
  ['A new scope resets the resources', 'policies/cache/scope.ts', 'this.users.report({ former });', ''],
  ['A write ends the entries that name nobody', STORE, 'const mayBeSignIn = ', 'const mayBeSignIn = false && '],
  ['A write from outside reloads at most once in ttl', 'policies/cache/entry.ts', 'passed >= this.live.ttl', 'true'],
  ['A write outdates its own URL', STORE, 'const isOwnUrl = ', 'const isOwnUrl = false && '],
  ['Vary: Cookie is not kept', REQUEST, "names.includes('cookie')", 'false'],
  ['An answer from before a write is not kept', REQUEST, 'if (entry.request !== this) return;', ''],
  ['A 403 or a 404 ends the entry', REQUEST, 'this.end(isGone(failureOf(failure)?.status))', 'this.end(false)'],
  ['A 403 or a 404 takes the value away', QUERY, ' || takesValueAway(thrown, load.options)', ''],
  ['clear() resets the resources', 'policies/cache/rest-cache.ts', "this.users.report({ former: 'anybody', isClear: true });", ''],
  ["A new user takes the last one's value away", QUERY, 'if (!this.isProvisional) this.forget();', ''],
  ['A function that awaits belongs to each sign-in', QUERY, '!isOwnApi && this.source.isDeclared', '!isOwnApi'],
  ['A new reader has to meet the same entry', QUERY, 'this.data.shown?.answer?.entryId === entry.id', '!!this.data.shown'],
  ["The browser's cache has to ask", 'internal/http/browser-cache.ts', 'if (!this.inBrowser ||', 'if (true ||'],
  ['A query lets go of its entries', QUERY, 'this.loads.cancel();\n    this.dependencies.keepSince(Infinity);', 'this.loads.cancel();'],
  ['A query ends with its last reader', 'signals/query/queries.ts', 'this.shared.delete(this.keys.get(query)!)', 'void 0'],
  ["A call in switchMap is the resource's", 'signals/query/load.ts', 'callAs(this.caller, () => subscriber.next(value))', 'subscriber.next(value)'],
  ['A reload that keeps causing its write stops', QUERY, '!write || !this.host.isLoop(write)', 'true'],
  ['A request that hangs holds nobody up', SERVE, 'if (keep === undefined) return Infinity;', 'return Infinity;'],
  ['A piped call follows the other readers', REQUEST, 'if (isNews && this.isShared) entry.tellOfAnswer(answer);', ''],
  ['A new reader asks again after a failure', QUERY, 'asksServer = !!this.failure,', 'asksServer = false,'],
  ['A patch reaches a later query', 'signals/query/queries.ts', 'if (count || !id) return;', 'return;'],
  ['An answer from during a write is held back', 'signals/query/patched-data.ts', 'if (!isInDoubt || !isShowing) ', ''],
  ['A background reload waits for optimistic writes', QUERY, 'due?.isBackground && data.hasPending', 'false && data.hasPending'],
  ['The order of keys counts', 'signals/query/share-parts.ts', 'isSame &&= isInPlace && ', 'isSame &&= '],
  ['A later write ends the retries', 'internal/http/write-order.ts', 'write.overtaken.next(method);', ''],
  ['A later write ends a replay', 'auth/exchange/auth-exchange.ts', ' && !this.write?.laterWrites', ''],
  ['A later PUT drops a write that waits', 'policies/pace/write-pacing.ts', '.pipe(takeUntil(replaced))', ''],
  ["A write's lane is its URL", 'policies/pace/write-pacing.ts', 'write.lane ?? request.urlWithParams', 'write.lane'],
  ['An inherited Fallback leaves a write alone', 'policies/fallback.ts', 'if (isAboveMember(site) &&', 'if (false &&'],
  ['Cookies go to the listed origins alone', 'auth/cookies/page-request.ts', ' && isAtOriginOf(request.url, [url, ...origins], url)', ''],
];
