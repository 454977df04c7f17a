/** The options of one API. Each is a flag of the command, a key of the config file, and an option of the schematic. */
export interface ApiOptions {
  /** A path or a URL. */
  readonly input: string;
  readonly out: string;
  readonly name?: string;
  readonly tags?: readonly string[];
  readonly operations?: readonly string[];
  readonly shortNames?: boolean;
  readonly omit?: readonly string[];
  readonly requiredResults?: boolean;
  readonly dates?: boolean;
  readonly schemas?: boolean;
  readonly fake?: boolean;
  readonly samples?: number;
  /** Each is a path and a property, as in `/issues=number`. */
  readonly keys?: readonly string[];
  readonly overlay?: readonly string[];
  readonly header?: readonly string[];
  readonly remoteRefs?: boolean;
  readonly prettier?: boolean;
  readonly check?: boolean;
  readonly watch?: boolean;
}

export interface Option {
  readonly type: 'string' | 'number' | 'list' | 'boolean';
  /** What stands for its value in the help. */
  readonly value?: string;
  readonly description: string;
}

export const DEFAULT_OUT = 'src/app/api';
export const CONFIG_FILE = 'ngx-grappa.config.json';

export const OPTIONS: Readonly<Record<keyof ApiOptions, Option>> = {
  input: { type: 'string', description: 'The path or URL of the document' },
  out: { type: 'string', value: 'folder', description: `Where the files go. Default: ${DEFAULT_OUT}` },
  name: { type: 'string', value: 'name', description: 'Tells two APIs apart: "billing" gives provideBillingApi' },
  tags: { type: 'list', value: 'a,b', description: 'Keeps only the operations with these tags' },
  operations: { type: 'list', value: 'a,b', description: 'Keeps only these operations, by their id' },
  shortNames: { type: 'boolean', description: 'Drops what a framework adds to names: OrdersApi.findAll' },
  omit: { type: 'list', value: 'a,b', description: 'Leaves these parameters out of every input' },
  requiredResults: { type: 'boolean', description: 'Makes each property of a response required' },
  dates: { type: 'boolean', description: 'Gives Date objects for dates, in both directions' },
  schemas: { type: 'boolean', description: 'Writes schemas and the contract, for checks at run time' },
  fake: { type: 'boolean', description: 'Writes a backend that remembers, samples, and the schemas' },
  samples: {
    type: 'number',
    value: 'count',
    description: 'How many items a list of the fake starts with. Default: 3, or 25 for serve',
  },
  keys: { type: 'list', value: 'path=name', description: "Names the property that an item's URL has: /issues=number" },
  overlay: { type: 'list', value: 'file', description: 'Applies an OpenAPI Overlay to the document first' },
  header: { type: 'list', value: "'Name: value'", description: "Sends this header to the document's origin" },
  remoteRefs: { type: 'boolean', description: 'Follows a $ref to a URL' },
  prettier: { type: 'boolean', description: "Formats the files with your project's Prettier" },
  check: { type: 'boolean', description: 'Writes nothing, and fails if the files are out of date' },
  watch: { type: 'boolean', description: 'Starts again whenever the document changes' },
};

/** The options that only `serve` has. */
export interface ServerOptions {
  readonly port?: number;
  readonly host?: string;
  readonly delay?: number;
  readonly errorRate?: number;
}

export const SERVER_OPTIONS: Readonly<Record<keyof ServerOptions, Option>> = {
  port: { type: 'number', value: 'number', description: 'The port to listen on. 0 takes a free one. Default: 3000' },
  host: { type: 'string', value: 'address', description: 'The address to listen on. Default: 127.0.0.1' },
  delay: { type: 'number', value: 'ms', description: 'Waits this long before each answer' },
  errorRate: { type: 'number', value: 'share', description: 'Answers this share of requests, from 0 to 1, with a 500' },
};

/** The options that are about files, which `serve` does not write. */
export const ONLY_FOR_FILES: readonly string[] = [
  'out',
  'name',
  'shortNames',
  'dates',
  'schemas',
  'fake',
  'prettier',
  'check',
];

/** `shortNames` gives `short-names`. */
export function flagOf(key: string): string {
  return key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
}
