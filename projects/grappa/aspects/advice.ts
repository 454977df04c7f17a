import { CallRecord, GrappaError } from 'ngx-grappa';

/** A value whose type only the advised code knows. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Loose = any;

export type Key = string | symbol;

export type Class<Instance = object> = abstract new (...args: never[]) => Instance;

/** One annotation on a parameter, with what this call has passed there. */
export interface AnnotatedParameter {
  readonly index: number;
  readonly value: Loose;
  readonly annotation: object;
  /** The annotation's own. */
  readonly args: readonly Loose[];
}

/**
 * One advised call. The hooks of a call get the same object, so it can be a key in a `WeakMap`.
 *
 * @example
 * const describe = ({ className, methodName }: JoinPoint) => `${className}.${methodName}`;
 */
export interface JoinPoint {
  /** For people to read. Production builds shorten class names. */
  readonly className: string;
  readonly methodName: string;
  /** A getter or the read of a field has none, and a setter or a write has its value. */
  readonly args: readonly Loose[];
  /** Absent when no parameter has an annotation. */
  readonly parameters?: readonly AnnotatedParameter[];
  /** The `this` of the call: the instance, or the class for a static member. */
  readonly target: Loose;
  /** For an endpoint: what is known about this subscription, such as whether it `isBackground`. */
  readonly record?: CallRecord;
  /** After a success: the result, what its Promise gave, or the last value of its Observable. */
  readonly returnValue?: Loose;
  /** After a failure. */
  readonly error?: Loose;
}

/**
 * Runs the advised code, with other arguments if they are given. For an endpoint it gives an Observable.
 *
 * @example
 * const trimmed = ({ args }: JoinPoint, proceed: Proceed) => proceed([args[0].trim()]);
 */
export type Proceed = (args?: readonly unknown[]) => Loose;

/** Code that runs around a call. What a hook throws fails the call, and only `around` can change its result. */
export interface Advice {
  onEntry?: (point: JoinPoint) => unknown;
  onSuccess?: (point: JoinPoint) => unknown;
  onException?: (point: JoinPoint) => unknown;
  /** Runs last, also when the subscriber leaves before the end. */
  onExit?: (point: JoinPoint) => unknown;
  /** Runs in place of the call, after `onEntry`. What it returns is the result. */
  around?: (point: JoinPoint, proceed: Proceed) => unknown;
  /** The members to leave alone, when it is on a class. */
  ignore?: readonly Key[];
  /** A function is asked for each call. @default false */
  disabled?: boolean | ((point: JoinPoint) => boolean);
}

const HOOKS = ['onEntry', 'onSuccess', 'onException', 'onExit', 'around'];

export function checkAdvice(source: string, advice: Advice): void {
  for (const [name, value] of Object.entries(advice)) {
    if (value !== undefined && !isValid(name, value)) {
      refuse(`${source}: "${name}" is not valid advice. Give functions as ${HOOKS.join(', ')}, and a list as ignore.`);
    }
  }
}

function isValid(name: string, value: unknown): boolean {
  if (HOOKS.includes(name)) return typeof value === 'function';
  return name === 'ignore' ? Array.isArray(value) : name === 'disabled';
}

export function refuse(message: string): never {
  throw new GrappaError('declaration', message);
}

/** esbuild renames a class that refers to itself, such as `Cart`, to `_Cart`. */
export function classNameOf(target: unknown): string {
  const type = typeof target === 'function' ? target : (target as object | undefined)?.constructor;
  return type?.name.replace(/^_/, '') ?? '';
}
