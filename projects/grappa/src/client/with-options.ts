import { Observable } from 'rxjs';
import { RestOptions } from '../contract/options';
import { start, startInView, View } from './invoke';

/** The members of a client that return an Observable or a Promise. */
export type ClientView<Client> = {
  readonly [
    Name in keyof Client as Client[Name] extends (...args: never[]) => Observable<unknown> | PromiseLike<unknown>
      ? Name
      : never
  ]: Client[Name];
};

interface ViewOfClient extends View {
  readonly client: object;
}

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
  const outer = (client as { [VIEW]?: ViewOfClient })[VIEW];
  const view: ViewOfClient = {
    client: outer?.client ?? client,
    options: [...(outer?.options ?? []), { ...options }],
    plans: new WeakMap(),
  };
  // Calls that filters and features make belong to themselves, not to the view.
  const startHere: typeof start = (called, endpoint, args, injector) =>
    startInView.with(undefined, () =>
      start(called, endpoint, args, injector, called === view.client ? view : undefined),
    );
  const proxy = new Proxy(
    {},
    {
      get(_, name): unknown {
        if (name === VIEW) return view;
        const member: unknown = Reflect.get(view.client, name);
        // The member runs on the client itself, so that its #private fields work.
        return typeof member === 'function'
          ? (...args: unknown[]) => startInView.with(startHere, () => member.apply(view.client, args))
          : member;
      },
    },
  );
  return proxy as ClientView<Client>;
}
