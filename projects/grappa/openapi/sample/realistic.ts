import { faker } from '@faker-js/faker/locale/en';
import { kebabCase } from '../name/words';
import { Invent, Wanted } from './invent';
import { textFor } from './realistic-text';
import { looksLikeTime } from './times';

// Only `--fake` and `serve` load this file.

/** Each is tested against the words of a property's name, as in `unit-price`. */
const NUMBERS: [name: RegExp, make: () => number][] = [
  [/(price|amount|cost|fee|balance|salary|subtotal)$/, () => Number(faker.commerce.price({ min: 5, max: 500 }))],
  [/^lat(itude)?$/, () => faker.location.latitude()],
  [/^(lon|lng|longitude)$/, () => faker.location.longitude()],
  [/year$/, () => faker.number.int({ min: 1990, max: 2025 })],
  [/(^|-)age$/, () => faker.number.int({ min: 18, max: 80 })],
  [/(rating|stars|priority|level)$/, () => faker.number.int({ min: 1, max: 5 })],
  [/(percent|percentage|progress)$/, () => faker.number.int(100)],
  [/bytes$/, () => faker.number.int({ min: 1000, max: 5_000_000 })],
];

/** Few items are like this. */
const RARE = /(^|-)(deleted|removed|archived|trashed|disabled|banned|blocked|locked|hidden|error|failed)(-|$)/;
const USUAL = /(^|-)(active|enabled|visible|available|verified|success|ok)$/;

/** The same property of the same record always gets the same value, whatever else the document has. */
export const invent: Invent = (wanted) => {
  const { owner, variant, kind, facts } = wanted;
  const name = kebabCase(wanted.name);
  const seed = (topic: string): unknown => faker.seed([hashOf(owner), hashOf(topic), variant]);
  seed(name);
  if (kind === 'boolean') return [!RARE.test(name) && faker.datatype.boolean(USUAL.test(name) ? 0.85 : 0.5)];
  const absent = RARE.test(name) ? [null] : [];
  if (kind === 'number' || kind === 'integer') return [...absent, ...numbersFor(name, wanted)];
  if (kind !== 'string') return [];
  const format = facts['format'] ?? (looksLikeTime(wanted.name) ? 'date-time' : undefined);
  if (format !== 'date' && format !== 'date-time') return [...absent, ...textFor(name, wanted, seed)];
  const time = timeFor(name).toJSON();
  return [...absent, format === 'date' ? time.slice(0, 10) : `${time.slice(0, 19)}Z`];
};

function numbersFor(name: string, { name: given, kind, example, facts }: Wanted): unknown[] {
  // These count up from 1, as keys do.
  if (/(^|-)(ids?|pk|number|index|position|order|version|page|code|status)$/.test(name)) return [];
  if (looksLikeTime(given)) {
    const time = timeFor(name).getTime();
    return [Number(example) > 1e11 ? time : Math.floor(time / 1000)];
  }
  const value = NUMBERS.find(([pattern]) => pattern.test(name))?.[1]();
  const least = typeof facts['minimum'] === 'number' ? Math.max(Math.ceil(facts['minimum']), 1) : 1;
  const values = [value ?? example, least + faker.number.int(60), least + faker.number.int(4)];
  return kind === 'integer' && value !== undefined ? [Math.round(value), ...values] : values;
}

/** The years are fixed, so that the output is. An item is made before it is changed, and starts before it ends. */
function timeFor(name: string): Date {
  const between = (from: string, to: string): Date => faker.date.between({ from, to });
  if (/birth|^dob$/.test(name)) return between('1955-01-01', '2004-01-01');
  if (/expir|due|deadline|until|next|target|(^|-)ends?(-|$)/.test(name)) return between('2030-01-01', '2031-01-01');
  if (/creat|insert|added|joined|start/.test(name)) return between('2025-01-01', '2026-01-01');
  return between('2026-01-01', '2026-10-01');
}

function hashOf(text: string): number {
  return [...text].reduce((hash, letter) => (Math.imul(hash, 31) + letter.codePointAt(0)!) >>> 0, 7);
}
