import { Docs, Named, Schema } from './schema';

/** An API, with all that differs between versions of the document settled. It has no TypeScript names yet. */
export interface Api {
  readonly title?: string;
  readonly baseUrl?: string;
  readonly operations: readonly Operation[];
  readonly tagDocs: ReadonlyMap<string, Docs>;
  /** Each that was read, whether or not anything uses it. */
  readonly named: readonly Named[];
  /** Those that get a type even if no operation uses them. */
  readonly wanted: readonly Named[];
  readonly security: readonly SecurityScheme[];
}

export interface Operation {
  readonly id?: string;
  readonly method: string;
  /** The path as the document spells it. */
  readonly route: string;
  readonly tag?: string;
  readonly docs: Docs;
  /** A server of its own. */
  readonly baseUrl?: string;
  readonly path: readonly (string | Variable)[];
  readonly parameters: readonly Parameter[];
  readonly body?: Body;
  readonly result: Result;
  /** The body of any failure. */
  readonly error?: Schema;
  /** The JSON body of each response, by its status. It is unknown for a success whose body is not described. */
  readonly responses: ReadonlyMap<string, Schema>;
  /** True also where the document tells no more of that body. */
  readonly failsWithJson: boolean;
  readonly isPublic: boolean;
}

export interface Variable {
  readonly parameter: Parameter;
  /** Of RFC 6570. */
  readonly operator: '' | '+' | '.' | ';';
  readonly explodes: boolean;
}

/** As `Fields` names them. */
export type Style = 'explode' | 'deep' | 'comma' | 'space' | 'pipe' | 'tab' | 'json' | 'json-text' | 'json-objects';

/** A list of lists has a style for each level. */
export type Styles = Style | readonly Style[];

export interface Parameter {
  readonly name: string;
  readonly place: 'path' | 'query' | 'header';
  readonly isRequired: boolean;
  readonly schema: Schema;
  /** Absent where the library's default is right. */
  readonly style?: Styles;
  readonly docs?: Docs;
}

export interface Body {
  readonly format: 'json' | 'form' | 'multipart' | 'raw';
  /** Absent where the library's default is right. */
  readonly contentType?: string;
  readonly isRequired: boolean;
  readonly schema: Schema;
  /** Those of a form's fields. */
  readonly styles: ReadonlyMap<string, Styles>;
  /** The media types of a multipart body's parts, as `Multipart` takes them. */
  readonly partTypes?: ReadonlyMap<string, string | [string]>;
  /** A multipart body that holds no file goes as JSON. */
  readonly orJson?: boolean;
  readonly docs?: Docs;
}

export interface Result {
  readonly format: 'json' | 'text' | 'file' | 'events' | 'text-events' | 'lines';
  /** Of the body, or of each item of a stream. */
  readonly schema: Schema;
  /** Absent where HttpClient's default is right. */
  readonly accept?: string;
  /** What a JSON result is when the server sends bare text: a string, or any value that is then a string. */
  readonly asText?: 'string' | 'any';
  /** The successes whose body means nothing. With an empty list, that is all of them. */
  readonly ignoredStatuses?: readonly number[];
  readonly events?: Events;
  /** The first success, for the mock. */
  readonly reply: {
    readonly status: number;
    /** The names of the headers that it is said to have. */
    readonly headers?: readonly string[];
    readonly content?: { readonly mediaType: string; readonly schema: Schema; readonly example?: unknown };
  };
}

export interface Events {
  /** Each item is a whole event, of one of these types. */
  readonly types?: readonly string[];
  /** The types whose data is no JSON. */
  readonly textTypes?: readonly string[];
  /** The data that ends the stream. */
  readonly until?: string;
}

export interface SecurityScheme {
  readonly name: string;
  readonly place: 'header' | 'query' | 'cookie' | 'connection';
  /** The name of the header or the parameter, unless that is Authorization. */
  readonly key?: string;
  /** What goes before the token. */
  readonly prefix?: string;
}
