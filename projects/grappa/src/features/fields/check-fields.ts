import { CHOICES } from '../../checks/check-endpoint';
import { FeatureSite } from '../../contract/feature-definition';
import { mayHaveBody } from '../../contract/methods';
import { fail } from '../../errors/fail';
import { findEndpoint } from '../../registry/registry';
import { isObject, Values } from '../../values/kind';
import { FieldPlace } from './fields-types';

/** Runs in development builds only. */
export function checkFields(places: Readonly<Record<string, FieldPlace>>, site: FeatureSite): void {
  const mistake = (problem: string, remedy: string): never => fail('declaration', problem, remedy);
  for (const [property, place] of Object.entries(places)) {
    if (isPlace(place)) continue;
    mistake(
      `Fields has no place for "${property}".`,
      "Give 'query', 'header', 'body', { query: name, arrayFormat? } or { header: name }.",
    );
  }

  const bodies = Object.keys(places).filter((property) => places[property] === 'body');
  if (bodies.length > 1) {
    mistake(
      `Fields has both "${bodies[0]}" and "${bodies[1]}" as the body.`,
      'Name neither, and both go into it as its fields.',
    );
  }
  if (bodies.length && !mayHaveBody(site.method)) {
    mistake(`a ${site.method} cannot have a body.`, 'Use the query, or POST.');
  }
  if (bodies.length && site.options.emptyBody) mistake("a 'body' in Fields contradicts emptyBody.", 'Remove one.');

  const [, index] = /\{[^{}]*?\b(\d+)\b(?<![:%]\d+)[^{}]*\}/.exec(site.template) ?? [];
  if (index) mistake(`with Fields, the template cannot have {${index}}.`, 'Name a property of the record instead.');
  const endpoint = findEndpoint(site.client, site.member);
  if (endpoint?.member?.parameters) mistake('Fields and parameter decorators contradict each other.', 'Remove one.');
  const option = (['query', 'body', 'pathParams'] as const).find((name) => endpoint?.options[name] !== undefined);
  if (option) mistake(`Fields and the ${option} option contradict each other.`, 'Remove one.');
}

function isPlace(place: unknown): boolean {
  if (!isObject(place)) return ['query', 'header', 'body'].includes(place as string);
  const { query, header, arrayFormat, ...others } = place as Values;
  const isName = (name: unknown): boolean => typeof name === 'string' && !!name;
  if (Object.keys(others).length) return false;
  if (header !== undefined) return isName(header) && query === undefined && arrayFormat === undefined;
  return isName(query) && (arrayFormat === undefined || CHOICES.arrayFormat.includes(arrayFormat as string));
}
