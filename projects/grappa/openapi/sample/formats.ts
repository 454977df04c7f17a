interface Format {
  readonly test: RegExp;
  /** Each number gives another value. */
  readonly sample: (variant: number) => string;
}

const DAY = String.raw`\d{4}-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])`;
const TIME = String.raw`([01]\d|2[0-3]):[0-5]\d:[0-6]\d(\.\d+)?(Z|[+-]\d\d:\d\d)`;
const URI_TEXT = String.raw`([\w\-.~:/?#@!$&'()*+,;=]|%[\da-f]{2})*`;

const exact = (source: string): RegExp => new RegExp(`^${source}$`, 'i');
const uri: Format = {
  test: exact(`[a-z][a-z\\d+.-]*:(?=.)${URI_TEXT}`),
  sample: (n) => `https://example.com/${n || ''}`,
};

export const FORMATS: ReadonlyMap<unknown, Format> = new Map<string, Format>([
  ['date-time', { test: exact(`${DAY}T${TIME}`), sample: (n) => `${2030 + (n % 1000)}-01-31T09:30:00Z` }],
  ['date', { test: exact(DAY), sample: (n) => `${2030 + (n % 1000)}-01-31` }],
  ['time', { test: exact(TIME), sample: (n) => `09:30:00.${n}Z` }],
  ['duration', { test: /^P[\dTYMWDHS]+$/, sample: (n) => `P${n + 1}D` }],
  ['email', { test: /^[\w.+'-]+@[a-z\d-]+(\.[a-z\d-]+)+$/i, sample: (n) => `user${n || ''}@example.com` }],
  ['hostname', { test: /^[a-z\d.-]+$/i, sample: (n) => `host${n || ''}.example.com` }],
  ['ipv4', { test: /^\d{1,3}(\.\d{1,3}){3}$/, sample: (n) => `192.0.2.${(n % 254) + 1}` }],
  ['ipv6', { test: /^[\da-f:.]+$/i, sample: (n) => `2001:db8::${n + 1}` }],
  ['uri', uri],
  ['url', uri],
  ['uri-reference', { test: exact(URI_TEXT), sample: uri.sample }],
  ['json-pointer', { test: /^(\/|$)/, sample: (n) => `/${n}` }],
  [
    'uuid',
    {
      test: /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i,
      sample: (n) => `00000000-0000-4000-8000-${`${n + 1}`.padStart(12, '0')}`,
    },
  ],
  ['byte', { test: /^(?=(.{4})*$)[\da-z+/]*={0,2}$/i, sample: (n) => btoa(`Sample${n || ''}`) }],
]);
