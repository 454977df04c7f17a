import { HttpHeaders, HttpParams } from '@angular/common/http';
import { secretPattern } from 'ngx-grappa/internal';

const HIDDEN = '[redacted]';
const SECRET_NAME =
  /auth(?!or(?!i))|token|secret|pass(w|phrase|$)|pwd|cookie|credential|session|signature|jwt|otp|api.?key|(^|[^a-z])(key|sig|code|pin)$/i;
const MAX_DEPTH = 16;

/** Hides values by their names, and the request's own credentials wherever else they turn up. */
export class Redactor {
  private readonly secrets: RegExp[];

  constructor(
    private readonly names: readonly (string | RegExp)[],
    sent: HttpHeaders,
    known: readonly string[],
  ) {
    const values = sent.keys().flatMap((name) => (this.isSecret(name) ? sent.getAll(name)! : []));
    const tokens = [...values.map((value) => value.split(' ').pop()!), ...known];
    this.secrets = tokens.flatMap((token) => secretPattern(token) ?? []);
  }

  url(url: string): string {
    return this.text(url.replace(/\/\/[^/?#]*@/, '//').replace(/\?.*/s, (query) => `?${this.pairs(query.slice(1))}`));
  }

  headers(headers: HttpHeaders): Record<string, string> {
    return Object.fromEntries(
      headers.keys().map((name) => [name, this.isSecret(name) ? HIDDEN : this.url(headers.getAll(name)!.join())]),
    );
  }

  body(body: unknown, type: string | null): unknown {
    if (body instanceof HttpParams || body instanceof URLSearchParams) return this.text(this.pairs(`${body}`));
    if (typeof body !== 'string' || !body) return this.value(body, 0);
    if (type?.includes('urlencoded')) return this.text(this.pairs(body));
    try {
      const json: unknown = JSON.parse(body);
      if (typeof json === 'object') return this.value(json, 0);
    } catch {
      // It is plain text.
    }
    // Text has no names to go by, and may be a token as a whole.
    return `[${body.length} characters]`;
  }

  private value(value: unknown, depth: number): unknown {
    if (typeof value === 'string') return this.text(value);
    if (typeof value === 'bigint') return `${value}`;
    if (typeof value !== 'object' || !value) return value;
    if (value instanceof Blob || 'byteLength' in value) {
      return `[${value instanceof Blob ? value.size : value.byteLength} bytes]`;
    }
    if (depth > MAX_DEPTH) return '[…]';
    if ('toJSON' in value && typeof value.toJSON === 'function') return this.value(value.toJSON(), depth + 1);
    if (Array.isArray(value)) return value.map((item) => this.value(item, depth + 1));
    const entries = Object.entries(value instanceof FormData ? {} : value);
    if (value instanceof FormData) value.forEach((part, name) => entries.push([name, part]));
    return Object.fromEntries(
      entries.map(([name, item]) => [this.text(name), this.isSecret(name) ? HIDDEN : this.value(item, depth + 1)]),
    );
  }

  private pairs(text: string): string {
    return text
      .split('&')
      .map((pair) => {
        let name = '';
        new URLSearchParams(pair).forEach((_, decoded) => (name = decoded));
        return name.split(/[[\]]/).some((part) => this.isSecret(part)) ? `${pair.split('=')[0]}=${HIDDEN}` : pair;
      })
      .join('&');
  }

  private text(text: string): string {
    return this.secrets.reduce((result, secret) => result.replace(secret, HIDDEN), text);
  }

  private isSecret(name: string): boolean {
    return (
      SECRET_NAME.test(name) ||
      this.names.some((own) =>
        typeof own === 'string' ? own.toLowerCase() === name.toLowerCase() : name.search(own) >= 0,
      )
    );
  }
}
