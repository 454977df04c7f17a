import assert from 'node:assert/strict';
import type { ɵActionDescription as ActionDescription } from 'ngx-grappa/fake';
import { Remembered } from '../../../projects/grappa/openapi/describe/backend';
import { Member } from '../../../projects/grappa/openapi/name/member';
import { VARIABLE } from '../../../projects/grappa/openapi/resources/paths';
import { Action, Role } from '../../../projects/grappa/openapi/resources/resource';
import { Sampler } from '../../../projects/grappa/openapi/sample/sampler';

const PAGE_SIZE = 10;

export type Values = Record<string, unknown>;

/** Calls a member of the generated client, and throws if the document does not allow the answer. */
export type Send = (member: Member, input: Values) => Promise<{ status: number; body: unknown }>;

export type Step = Action & ActionDescription;

export interface Call {
  /** The item that the call is about. */
  readonly item?: unknown;
  readonly fields?: Values;
  readonly query?: Values;
  /** The values of the first variables of the path. */
  readonly parents?: readonly unknown[];
}

export const at = (value: unknown, path: readonly string[] = []): unknown =>
  path.reduce((inner, name) => (inner as Values | undefined)?.[name], value);

/** Calls the operations of the resources as an app would: each key in a path comes from a list. */
export class Driver {
  constructor(
    readonly resources: readonly Remembered[],
    private readonly send: Send,
  ) {}

  steps({ actions, description }: Remembered, role: Role): Step[] {
    return actions
      .map((action, index) => ({ ...action, ...description.actions[index] }) as Step)
      .filter((step) => step.role === role);
  }

  async call(resource: Remembered, step: Step, call: Call = {}): Promise<{ status: number; content: unknown }> {
    const { operation, keys } = step.member;
    const input = { ...inputOf(step, call.fields ?? {}), ...call.query };
    const variables = operation.path.filter((part) => typeof part !== 'string').map(({ parameter }) => parameter);
    const isOnItem = !!resource.variable && !step.under && variables.length > resource.parents.length;
    const values = [...(call.parents ?? [])].slice(0, variables.length);
    const parts = operation.route.split(/\{[^}]*\}/);
    while (values.length < variables.length) {
      const shape = parts.slice(0, values.length + 1).join(VARIABLE);
      const isOwn = isOnItem && values.length === resource.parents.length;
      const key = isOwn ? urlKeyOf(resource, call.item) : await this.keyIn(shape.slice(0, -1), values);
      values.push(key ?? new Sampler('request', 0).sample(variables[values.length].schema).value);
    }
    if (!isOnItem && call.item && resource.key) {
      Object.assign(input['body']!, { [resource.key.path[0]]: at(call.item, resource.key.path) });
    }
    variables.forEach((variable, index) => (input[keys.get(variable)!] = values[index]));
    const { status, body } = await this.send(step.member, input);
    // Where a write gives no item back, the client knows only what it has sent.
    return { status, content: step.gives ? at(body, step.gives) : input['body'] };
  }

  async succeed(resource: Remembered, step: Step, call?: Call): Promise<unknown> {
    const { status, content } = await this.call(resource, step, call);
    assert.ok(status < 300, `${step.name} gave ${status}`);
    return content;
  }

  /** The first page of a list, with no filter that the call does not name. */
  async list(resource: Remembered, step: Step, call: Call = {}): Promise<unknown[]> {
    const { filters = {}, search = [] } = step.query ?? {};
    const size = step.paging?.query?.size;
    const needed = step.member.operation.parameters.flatMap(({ name, isRequired, schema }): [string, unknown][] => {
      const chooses = name in filters || search.includes(name);
      const value = name === size ? PAGE_SIZE : chooses ? '' : undefined;
      return isRequired && value !== undefined && new Sampler('request', 0).allows(schema, value)
        ? [[name, value]]
        : [];
    });
    const query = { ...Object.fromEntries(needed), ...call.query };
    return (await this.succeed(resource, step, { ...call, query })) as unknown[];
  }

  /** The key of the first item of the list with that shape. */
  private async keyIn(shape: string, parents: readonly unknown[]): Promise<unknown> {
    const resource = this.resources.find((one) => one.shape === shape && one.key && one.variable);
    if (!resource) return undefined;
    const [list] = this.steps(resource, 'list').filter(({ under }) => !under);
    const [item] = list ? await this.list(resource, list, { parents }).catch(() => []) : [];
    return item && urlKeyOf(resource, item);
  }
}

function urlKeyOf({ key }: Remembered, item: unknown): unknown {
  const own = at(item, key!.path);
  return key!.isResourceName ? `${own}`.split('/').at(-1) : own;
}

/** The required parameters, and a whole body. */
function inputOf({ member: { input, operation, keys }, takes }: Step, fields: Values): Values {
  const sampler = new Sampler(input?.view ?? 'request', 0, { file: () => new File(['Sample'], 'a.txt') });
  const required = operation.parameters.filter(({ isRequired }) => isRequired);
  const values = Object.fromEntries(required.map((one) => [keys.get(one), sampler.sample(one.schema).value]));
  if (!operation.body) return values;
  const body = sampler.sample(operation.body.schema).value as Values;
  if (Array.isArray(body) || typeof body !== 'object' || body instanceof File) return { ...values, body };
  return {
    ...values,
    body: takes ? { ...body, [takes]: { ...(body[takes] as Values), ...fields } } : { ...body, ...fields },
  };
}
