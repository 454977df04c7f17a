import { fail } from 'ngx-grappa/internal';
import { CHOICES } from '../../checks/check-endpoint';
import { FeatureSite } from '../../contract/feature-definition';
import { mayHaveBody } from '../../contract/methods';
import { RestOptions } from '../../contract/options';
import { findEndpoint } from '../../registry/registry';
import { compileUrlTemplate } from '../../template/url-template';
import { isObject, Values } from '../../values/kind';
import { FieldPlace } from './fields-types';

const DELIMITED: readonly unknown[] = ['comma', 'space', 'pipe', 'tab'];
const STYLES: Record<string, readonly unknown[]> = {
  path: ['comma', 'space', 'pipe', 'tab', 'json'],
  header: ['comma', 'space', 'pipe', 'tab', 'json', 'explode'],
  query: ['comma', 'space', 'pipe', 'tab', 'json', 'explode', 'deep', 'json-objects'],
  body: ['comma', 'space', 'pipe', 'tab', 'json', 'explode', 'deep', 'json-objects', 'json-text'],
};

/** Runs in development builds only. */
export function checkFields(
  places: Readonly<Record<string, FieldPlace>>,
  site: Pick<FeatureSite, 'client' | 'member' | 'method' | 'template'> & { readonly options: RestOptions },
): void {
  const mistake = (problem: string, remedy: string): never => fail('declaration', problem, remedy);
  for (const [property, place] of Object.entries(places)) {
    if (isPlace(place)) continue;
    mistake(
      `Fields has no place for "${property}".`,
      "Give 'query', 'header', 'body', { query: name, arrayFormat? }, { query | header | path: name, style? } or { body: styles }.",
    );
  }

  const bodies = Object.keys(places).filter((property) => places[property] === 'body' || has(places[property], 'body'));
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

  const { bodyType } = site.options;
  if (bodies.length && places[bodies[0]] !== 'body' && bodyType !== 'form' && bodyType !== 'multipart') {
    mistake('Fields has styles for a body that is no form.', "Add { bodyType: 'form' } or { bodyType: 'multipart' }.");
  }
  const { variables } = compileUrlTemplate(site.template);
  for (const place of Object.values(places)) {
    const { path } = place as Values;
    // A base or a prefix may have the variable, and those can be functions.
    const isKnown =
      variables.some(({ name }) => name === path) || `${site.options.baseUrl}${site.options.path}`.includes('{');
    if (path !== undefined && !isKnown) mistake(`the template has no {${path}}.`, 'Name one of its variables.');
  }

  const [, index] = /\{[^{}]*?\b(\d+)\b(?<![:%]\d+)[^{}]*\}/.exec(site.template) ?? [];
  if (index) mistake(`with Fields, the template cannot have {${index}}.`, 'Name a property of the record instead.');
  const endpoint = findEndpoint(site.client, site.member);
  if (endpoint?.member?.parameters) mistake('Fields and parameter decorators contradict each other.', 'Remove one.');
  const option = (['query', 'body', 'pathParams'] as const).find((name) => endpoint?.options[name] !== undefined);
  if (option) mistake(`Fields and the ${option} option contradict each other.`, 'Remove one.');
}

function isPlace(place: unknown): boolean {
  if (!isObject(place)) return ['query', 'header', 'body'].includes(place as string);
  const { style, arrayFormat, ...where } = place as Values;
  const given = Object.entries(where).filter(([, value]) => value !== undefined);
  if (given.length !== 1 || !Object.hasOwn(STYLES, given[0][0])) return false;
  const [[kind, name]] = given;
  const isPlain = style === undefined && arrayFormat === undefined;
  if (kind === 'body') {
    return isPlain && isObject(name) && Object.values(name).every((one) => isStyle(one, kind));
  }
  if (typeof name !== 'string' || !name) return false;
  if (arrayFormat === undefined) return isPlain || isStyle(style, kind);
  return kind === 'query' && style === undefined && CHOICES.arrayFormat.includes(arrayFormat as string);
}

function isStyle(given: unknown, place: string): boolean {
  const [style, ...itemStyles] = [given].flat();
  return STYLES[place].includes(style) && itemStyles.every((one) => DELIMITED.includes(one));
}

function has(place: FieldPlace, key: string): boolean {
  return isObject(place) && (place as Values)[key] !== undefined;
}
