import { Observable } from 'rxjs';
import { RestOptions } from '../contract/options';
import { activeView, installExtras, View } from './start-with-extras';

/** The members of a client that return an Observable or a Promise. */
export type ClientView<Client> = {
  readonly [
    Name in keyof Client as Client[Name] extends (...args: never[]) => Observable<unknown> | PromiseLike<unknown>
      ? Name
      : never
  ]: Client[Name];
};

/** Under this key a view shows what it is made of, so that views can stack. */
const VIEW = /* @__PURE__ */ Symbol();

/**
 * Gives a view of a client whose calls have these options on top of the declared ones. The client is not changed.
 * Through a method that you wrote yourself, they reach the endpoints that it calls before it returns.
 *
 * @example
 * withOptions(api, { signal: controller.signal, headers: { 'X-Trace': id } }).find(7);
 */
export function withOptions<Client extends object>(client: Client, options: RestOptions): ClientView<Client> {
  installExtras();
  const outer = (client as { [VIEW]?: View })[VIEW];
  const view: View = {
    client: outer?.client ?? client,
    options: [...(outer?.options ?? []), { ...options }],
    plans: new WeakMap(),
  };
  const proxy = new Proxy(
    {},
    {
      get(_, name): unknown {
        if (name === VIEW) return view;
        const member: unknown = Reflect.get(view.client, name);
        // The member runs on the client itself, so that its #private fields work.
        return typeof member === 'function'
          ? (...args: unknown[]) => activeView.with(view, () => member.apply(view.client, args))
          : member;
      },
    },
  );
  return proxy as ClientView<Client>;
}
