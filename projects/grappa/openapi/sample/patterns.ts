import { createContext, Script } from 'node:vm';
import RandExp from 'randexp';

const TIMEOUT = 2000;
const MAX_REPEATS = 100_000;

/** Runs a document's regular expressions, of which one may never finish. After such a one, none is tried. */
export class Patterns {
  private readonly compiled = new Map<string, RegExp | undefined>();
  private readonly made = new Map<string, string | undefined>();
  private readonly context = createContext();
  private readonly script = new Script('regExp.test(text)');
  private hasStalled = false;

  /** A pattern that JavaScript cannot read allows anything. */
  allows(pattern: unknown, text: string): boolean {
    const regExp = this.compile(pattern);
    if (!regExp || this.hasStalled) return true;
    try {
      return this.script.runInContext(Object.assign(this.context, { regExp, text }), { timeout: TIMEOUT });
    } catch {
      this.hasStalled = true;
      return true;
    }
  }

  /** Text that matches and has such a length, if a few tries find one. The same arguments give the same text. */
  textFor(pattern: string, min: number, max: number, variant: number): string | undefined {
    const key = `${min} ${max} ${variant} ${pattern}`;
    if (!this.made.has(key)) this.made.set(key, this.make(pattern, min, max, variant));
    return this.made.get(key);
  }

  private make(pattern: string, min: number, max: number, variant: number): string | undefined {
    const counts = [...pattern.matchAll(/\{(\d+)/g)].map(([, count]) => Number(count) || 1);
    const repeats = counts.reduce((all, count) => (/\)[{*+]/.test(pattern) ? all * count : all + count), 1);
    if (repeats > MAX_REPEATS) return undefined;
    for (let attempt = 0; attempt < 30; attempt++) {
      const text = generate(pattern, attempt + 30 * variant + 1, min + 4);
      if (text === undefined) return undefined;
      if (text.length >= min && text.length <= max && this.allows(pattern, text)) return text;
    }
    return undefined;
  }

  private compile(pattern: unknown): RegExp | undefined {
    if (typeof pattern !== 'string') return undefined;
    if (!this.compiled.has(pattern)) this.compiled.set(pattern, regExpOf(pattern, 'u') ?? regExpOf(pattern, ''));
    return this.compiled.get(pattern);
  }
}

function regExpOf(pattern: string, flags: string): RegExp | undefined {
  try {
    return new RegExp(pattern, flags);
  } catch {
    return undefined;
  }
}

function generate(pattern: string, seed: number, repeats: number): string | undefined {
  let state = seed * 7919;
  let draws = 0;
  try {
    const generator = new RandExp(pattern);
    generator.max = repeats;
    generator.randInt = (from, to) => {
      if (++draws > MAX_REPEATS) throw new RangeError('The pattern asks for too much text.');
      state = (state * 48_271) % 2_147_483_647;
      return from + (state % (Math.min(to - from, Math.max(repeats, 64)) + 1));
    };
    return generator.gen();
  } catch {
    return undefined;
  }
}
