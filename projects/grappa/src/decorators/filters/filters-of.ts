import { fail } from 'ngx-grappa/internal';
import { Feature } from '../../contract/feature';
import { Loose } from '../../contract/options';
import { Filter } from '../../registry/declarations';
import { lineageOf } from '../../registry/registry';

declare const ngDevMode: boolean;

/** Runs a filter on its client. */
export type BoundFilter = (input: unknown) => Loose;

/** The filters of one kind that apply to a member: a list for each class, parent first, each in written order. */
export function filtersOf(feature: Feature, client: object, member: string): BoundFilter[][] {
  const classes = lineageOf(client).map(({ filters = [] }) => filters.filter((filter) => filter.feature === feature));
  return classes.map((own, depth) => {
    const ofSubclasses = classes.slice(depth + 1).flat();
    return own
      .filter((filter) => (filter.applyTo?.includes(member) ?? true) && !isOverridden(filter, ofSubclasses))
      .sort((a, b) => a.position - b.position)
      .map((filter) => bindFilter(filter, client));
  });
}

function isOverridden({ key }: Filter, ofSubclasses: readonly Filter[]): boolean {
  const isPrivate = String(key).startsWith('#');
  return !isPrivate && ofSubclasses.some((other) => other.key === key);
}

function bindFilter({ key, read }: Filter, client: object): BoundFilter {
  if (ngDevMode && typeof read(client) !== 'function') {
    fail(
      'declaration',
      `its filter "${String(key)}" is not a function.`,
      'Make it a method, or a property that holds an operator and is set before the first call.',
    );
  }
  return (input) => (read(client) as BoundFilter).call(client, input);
}
