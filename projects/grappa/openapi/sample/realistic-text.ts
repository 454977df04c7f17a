import { faker } from '@faker-js/faker/locale/en';
import { kebabCase } from '../name/words';
import { Wanted } from './invent';

// Names are tested by their words, as in `first-name`. No URL or address leads to a real host.

interface Topics {
  /** Each gives the same for all properties of one record, so that its address goes with its name. */
  person(): { firstName: string; lastName: string };
  title(): string;
}

type Rule = [name: RegExp, make: (topics: Topics) => string];

const PEOPLE =
  /(^|-)(user|person|people|customer|author|owner|assignee|creator|member|employee|contact|profile|account|student|teacher|patient|writer|artist|by)s?(-|$)/;

const words = (): string => capitalised(`${faker.company.buzzAdjective()} ${faker.company.buzzNoun()}`);
const noun = (): string => faker.hacker.noun();
const slug = (text: string): string => faker.helpers.slugify(text).toLowerCase().split('-').slice(0, 5).join('-');
const fullName = ({ person }: Topics): string => Object.values(person()).join(' ');
const email = ({ person }: Topics): string => faker.internet.exampleEmail(person()).toLowerCase();
const url = ({ title }: Topics): string => `https://example.com/${slug(title())}`;

/** The name or the title of a record, by what the record is called. */
const TITLES: [owner: RegExp, make: () => string][] = [
  [/(type|categor(y|ie)|tag|label|genre|group|department)s?(-|$)/, () => faker.commerce.department()],
  [/compan|org|tenant|brand|supplier|vendor|manufacturer|publisher|shop|store/, () => faker.company.name()],
  [
    /issue|ticket|task|todo|bug|pull|commit/,
    () => capitalised(`${faker.hacker.verb()} the ${faker.hacker.adjective()} ${faker.hacker.noun()}`),
  ],
  [/book|novel/, () => faker.book.title()],
  [/series/, () => faker.book.series()],
  [/album|song|track/, () => faker.music.songName()],
  [/product|item|part(-|$)|order|variant/, () => faker.commerce.productName()],
  [/(^|-)(pet|dog|cat|animal)s?(-|$)/, () => faker.animal.petName()],
  [/city|location|place|warehouse/, () => faker.location.city()],
  [/country/, () => faker.location.country()],
  [/post|article|note|memo|page|event/, () => faker.company.catchPhrase()],
];

const BY_NAME: Rule[] = [
  [/e-?mail(-address)?$/, email],
  [/(first|given)-?name$/, ({ person }) => person().firstName],
  [/(last|family|sur)-?name$/, ({ person }) => person().lastName],
  [/(user-?name|login|nick-?name|handle)$/, ({ person }) => faker.internet.username(person()).toLowerCase()],
  [/(image|photo|picture)-file-?name$/, ({ title }) => `${slug(title())}.png`],
  [/file-?name$/, ({ title }) => `${slug(title())}.pdf`],
  [/(avatar|image|photo|picture|thumbnail|logo|icon|cover)(-ur[il])?$/, picture],
  [/(ur[il]|link|href|website|homepage)$/, url],
  [/slug$/, ({ title }) => slug(title())],
  [/(phone|mobile|fax)(-number)?$/, () => `+1 202 555 01${faker.string.numeric(2)}`],
  [/(^|-)ip(-address)?$/, () => `192.0.2.${faker.number.int({ min: 1, max: 254 })}`],
  [/(street|address|line-?1)$/, () => faker.location.streetAddress()],
  [/(city|town|location)$/, () => faker.location.city()],
  [/country-code$/, () => faker.location.countryCode()],
  [/country$/, () => faker.location.country()],
  [/(zip|post|postal)-?(code)$|^zip$/, () => faker.location.zipCode('#####')],
  [/time-?zone$/, () => faker.location.timeZone()],
  [/currency(-code)?$/, () => faker.helpers.arrayElement(['EUR', 'USD', 'GBP'])],
  [/(language|locale|lang)$/, () => faker.helpers.arrayElement(['en', 'de', 'fr', 'es'])],
  [/colou?r$/, () => faker.color.rgb()],
  [/(price|amount|cost|total|balance)$/, () => faker.commerce.price()],
  [/^units?$/, () => faker.science.unit().name],
  [/version$/, () => faker.system.semver()],
  [/isbn$/, () => faker.commerce.isbn()],
  [/(mime|media|content)-?type$/, () => faker.helpers.arrayElement(['image/png', 'application/pdf', 'text/plain'])],
  [/(sha|hash|checksum|token|secret)$/, () => faker.git.commitSha()],
  [
    /^([imv]pn|ean|upc)$|(sku|code|reference|serial|number)$/,
    () => `${faker.string.alpha({ length: 3, casing: 'upper' })}-${faker.string.numeric(4)}`,
  ],
  [/(company|organi[sz]ation|publisher|brand)(-name)?$/, () => faker.company.name()],
  [/(job-title|occupation)$/, () => faker.person.jobTitle()],
  [
    /bio$/,
    () =>
      capitalised(
        faker.person
          .bio()
          .replace(/\P{ASCII}/gu, '')
          .trim(),
      ),
  ],
  [/^(state|status)$/, () => faker.helpers.arrayElement(['open', 'closed'])],
  [/(tags?|labels|category|genres?|type|kind)$/, () => faker.commerce.department().toLowerCase()],
  [/(title|subject|headline|label|^name|(display|full)-?name)$/, ({ title }) => title()],
];

const SENTENCE = /(description|summary|body|content|text|message|comment|notes?|details?|reason|snippet)$/;

/** `seed` starts the random numbers of a topic anew. */
export function textFor(name: string, wanted: Wanted, seed: (topic: string) => void): unknown[] {
  const { facts, example } = wanted;
  const owner = kebabCase(wanted.owner);
  const topics: Topics = {
    person() {
      seed('person');
      return { firstName: faker.person.firstName(), lastName: faker.person.lastName() };
    },
    title() {
      seed('title');
      const make = TITLES.find(([pattern]) => pattern.test(owner))?.[1];
      return make?.() ?? (PEOPLE.test(owner) ? fullName(topics) : words());
    },
  };
  const format = facts['format'];
  if (format === 'email') return [email(topics)];
  if (format === 'uuid' || /(^|-)[gu]uid$/.test(name)) return [faker.string.uuid()];
  if (/(^|-)ids?$/.test(name)) return [faker.string.alphanumeric({ length: 12, casing: 'lower' })];
  const isUrl = format === 'uri' || format === 'url';
  const named = BY_NAME.find(([pattern]) => pattern.test(name))?.[1](topics);
  if (isUrl) return [named, url(topics)];
  if (format === 'decimal') return [faker.commerce.price(), faker.commerce.price({ max: 9 })];
  if (format !== undefined && format !== 'string') return [example];
  if (SENTENCE.test(name)) return [sentence(owner), words()];
  // The document's own example says more than a guess.
  const guess = PEOPLE.test(name) ? faker.person.fullName() : words();
  return [named, named && slug(named), example, guess, noun()];
}

function sentence(owner: string): string {
  return /product|item|part(-|$)/.test(owner)
    ? faker.commerce.productDescription()
    : capitalised(faker.hacker.phrase());
}

/** The picture is in its URL, so it shows with no network. */
function picture(): string {
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"><path d="M0 0h1v1H0" fill="${faker.color.rgb()}"/></svg>`;
  return `data:image/svg+xml;base64,${btoa(svg)}`;
}

function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
