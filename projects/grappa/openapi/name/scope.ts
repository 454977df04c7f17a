/** Hands out names, each once. */
export class Scope {
  private readonly taken: Set<string>;
  private readonly counts = new Map<string, number>();

  constructor(reserved: Iterable<string> = []) {
    this.taken = new Set(reserved);
  }

  isFree(name: string): boolean {
    return !this.taken.has(name);
  }

  /** Gives `stem` and `ending`, with a number between them if that name is taken. */
  claim(stem: string, ending = ''): string {
    let name = stem + ending;
    let count = this.counts.get(name) ?? 1;
    while (this.taken.has(name)) name = `${stem}${++count}${ending}`;
    this.counts.set(stem + ending, count);
    this.taken.add(name);
    return name;
  }
}
