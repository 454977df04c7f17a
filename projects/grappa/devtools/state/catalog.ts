import { Prepared } from '../options';
import { Page } from '../page';
import { isRecord, refuse, Rule, toRule } from './rule';

export interface Entry {
  /** `''` for the app's own. */
  readonly group: string;
  readonly rule: Rule & { readonly name: string };
}

/** The prepared mocks of the app and of each group that is on the page now. */
export class Catalog {
  private readonly loaded = new WeakMap<object, Entry['rule'][]>();

  constructor(
    private readonly own: Prepared | undefined,
    private readonly page: Page,
    private readonly successStatus: number,
  ) {}

  /** A group that fails to load is reported and left out, and is tried again the next time. */
  async all(): Promise<Entry[]> {
    const groups = [['', this.own ?? {}] as const, ...new Map(this.page.groups)];
    const lists = groups.map(([group, prepared]) =>
      this.load(prepared).then(
        (rules) => rules.map((rule) => ({ group, rule })),
        (error: unknown) => {
          console.error(`grappaMock: the prepared mocks of ${group || 'the app'} did not load.`, error);
          return [];
        },
      ),
    );
    return (await Promise.all(lists)).flat();
  }

  async find(name: string, group?: string): Promise<Rule> {
    const found = (await this.all()).filter(
      (entry) => entry.rule.name === name && (group ?? entry.group) === entry.group,
    );
    if (!found.length) {
      refuse(
        `no mock "${name}" is prepared${group ? ` in the group "${group}"` : ''}. grappaMock.prepared() lists them.`,
      );
    }
    if (found.length > 1 && found[0].group) {
      refuse(`"${name}" is in the groups ${found.map((entry) => entry.group).join(' and ')}. Add { group }.`);
    }
    return found[0].rule;
  }

  private async load(prepared: Prepared): Promise<Entry['rule'][]> {
    if (!this.loaded.has(prepared)) {
      const module: Record<string, unknown> = typeof prepared === 'function' ? await prepared() : prepared;
      // A mock may itself be called "default".
      const named = isRecord(module['default']) && !('url' in module['default']) ? module['default'] : module;
      const rules = Object.entries(named).map(([name, mock]) => {
        const {
          method = 'GET',
          status = this.successStatus,
          data = null,
          ...rest
        } = Object(mock) as Record<string, unknown>;
        return {
          ...toRule({ ...rest, method: `${method}`.toUpperCase(), status, body: data }, `the prepared mock "${name}"`),
          name,
        };
      });
      this.loaded.set(prepared, rules);
    }
    return this.loaded.get(prepared)!;
  }
}

/** The first with this status, or else the first that is a success or a failure as this status is. */
export function fittingFirst(rules: readonly Rule[], status: number): Rule | undefined {
  return (
    rules.find((rule) => rule.status === status) ?? rules.find((rule) => isSuccess(rule.status) === isSuccess(status))
  );
}

function isSuccess(status: number): boolean {
  return status < 400;
}
