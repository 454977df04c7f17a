/** A decorator for a class or a member, in both of TypeScript's decorator modes. */
export type AnyDecorator = (target: unknown, keyOrContext?: unknown, descriptor?: unknown) => void;

declare const FEATURE: unique symbol;

/**
 * Optional behaviour. One value works on a class, on an endpoint and in a `use` list.
 *
 * @example
 * const patient: Feature = Retry(5);
 * provideGrappa({ use: [patient] });
 */
export type Feature = AnyDecorator & { readonly [FEATURE]: true };
