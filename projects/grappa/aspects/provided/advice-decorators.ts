import { Advice, Class, Key, refuse } from '../advice';
import { Annotation } from '../create-annotation';
import { Declarations, siteOf, StandardContext } from '../select/declarations';
import { annotations, MemberName, Selector } from '../select/selector';

type Hook = keyof Omit<Advice, 'ignore' | 'disabled'>;
type Decorator = (target: unknown, keyOrContext: unknown, descriptor?: PropertyDescriptor) => void;

/** One decorated method of an aspect class. */
export interface AdviceMethod {
  readonly hook: Hook;
  readonly key: Key;
  readonly selector: Selector;
}

/** Selects by annotation, or by class and members. Without members, it takes all. */
export interface AdviceDecorator {
  <Args extends unknown[]>(annotation: Annotation<Args>): Decorator;
  <Type extends Class>(type: Type, members?: MemberName<Type> | readonly MemberName<Type>[]): Decorator;
}

export const adviceMethods = /* @__PURE__ */ new Declarations<AdviceMethod>();

function decoratorFor(name: string, hook: Hook): AdviceDecorator {
  return (subject: object, members?: Key | readonly Key[]): Decorator =>
    (target, keyOrContext, descriptor) => {
      const site = siteOf(target, keyOrContext, descriptor);
      const where = `@${name} on "${String(site.key)}"`;
      if (site.kind !== 'method' || site.isStatic || (keyOrContext as StandardContext).private) {
        refuse(`${where}: advice has to be an instance method without a # name.`);
      }
      if (typeof subject !== 'function' || !(annotations.has(subject) || subject.prototype)) {
        refuse(
          `${where} selects nothing. Give a class, or an annotation without calling it, and look for a circular import.`,
        );
      }
      const selector: Selector = annotations.has(subject)
        ? { annotation: subject }
        : { type: subject as Class, keys: members === undefined ? undefined : [members].flat() };
      adviceMethods.add(site, { hook, key: site.key!, selector });
    };
}

/**
 * Runs before the selected members, with the join point and then the annotation's arguments. A throw stops the call.
 *
 * @example
 * @Before(Roles) check(point: JoinPoint, ...roles: string[]) { this.account.require(roles); }
 */
export const Before: AdviceDecorator = /* @__PURE__ */ decoratorFor('Before', 'onEntry');

/**
 * Runs after a selected member has succeeded.
 *
 * @example
 * @AfterReturn(Cart, 'checkOut') count({ returnValue }: JoinPoint) { this.sales.add(returnValue); }
 */
export const AfterReturn: AdviceDecorator = /* @__PURE__ */ decoratorFor('AfterReturn', 'onSuccess');

/**
 * Runs after a selected member has failed. The error still reaches the caller.
 *
 * @example
 * @AfterThrow(Cart) report({ error }: JoinPoint) { this.errors.handleError(error); }
 */
export const AfterThrow: AdviceDecorator = /* @__PURE__ */ decoratorFor('AfterThrow', 'onException');

/**
 * Runs after a selected member has ended, in whichever way.
 *
 * @example
 * @After(Busy) hideSpinner() { this.spinner.hide(); }
 */
export const After: AdviceDecorator = /* @__PURE__ */ decoratorFor('After', 'onExit');

/**
 * Runs in place of the selected members, with the join point, `proceed` and then the annotation's arguments.
 *
 * @example
 * @Around(Flag) gate(point: JoinPoint, proceed: Proceed, flag: string) { return this.flags.has(flag) ? proceed() : null; }
 */
export const Around: AdviceDecorator = /* @__PURE__ */ decoratorFor('Around', 'around');
