import { check } from './check';
import { Rule } from './rule';

export interface ContractOperation {
  /** The name of its member. Where two classes have that name, the class's comes first, and `member` has the plain one. */
  readonly name: string;
  readonly member?: string;
  readonly method: string;
  readonly template: string;
  /** The record that the member takes. */
  readonly input?: Rule;
  /** The properties of `input` that are in the query under their own names, as text or as a repeated name. */
  readonly query?: readonly string[];
  /** The same for the headers that hold one value. */
  readonly headers?: readonly string[];
  /** The JSON body of the request, for a call that is not made by that member. */
  readonly body?: Rule;
  /** The JSON bodies, by status: `200`, `4XX` or `default`. */
  readonly responses?: Readonly<Record<string, Rule>>;
}

/**
 * What an OpenAPI document promises of each operation. `ngx-grappa generate --schemas` writes it.
 *
 * @example
 * const names = (contract: ApiContract) => contract.operations.map(({ name }) => name);
 */
export interface ApiContract {
  readonly operations: readonly ContractOperation[];
  /** Private. */
  readonly ɵcheck?: typeof check;
}

/**
 * Makes a contract of plain data, with the code that checks by it, so that a mock without one does not bundle that.
 * `ngx-grappa generate --schemas` writes this call.
 *
 * @remarks
 * If no generated member has made the request, the mock reads it as a server would. It checks a JSON body whole. In
 * the path, the query, the headers and a form, it checks the values that are no objects. Give the mock the API's
 * `baseUrl` for such requests, unless the routes come from `apiFake()`.
 *
 * @example
 * const contract = defineContract({ operations: [{ name: 'ping', method: 'GET', template: '/ping' }] });
 */
export function defineContract({ operations }: ApiContract): ApiContract {
  return { operations, ɵcheck: check };
}

/** What the document says of a response with this status, if it describes one. */
export function ruleFor({ responses = {} }: ContractOperation, status: number): Rule | undefined {
  const rule = responses[status] ?? responses[`${Math.floor(status / 100)}XX`];
  // Beside a success, `default` describes the failures.
  return rule ?? (status >= 300 ? responses['default'] : undefined);
}

/** Whether a call comes from the generated member, which alone is known to take the record that `input` describes. */
export function isMemberOf(
  operation: ContractOperation,
  call: { readonly member: string; readonly template: string },
): boolean {
  return call.member === (operation.member ?? operation.name) && call.template === operation.template;
}
