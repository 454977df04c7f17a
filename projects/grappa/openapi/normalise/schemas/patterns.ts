/** What Java, Python, PCRE or .NET reads in its own way, and JavaScript as plain letters or as something else. */
const FOREIGN_ESCAPE = /\\[AZzGhHRQXeaUN]|\\x\{|\\[pP]/;
const FOREIGN_CLASS = /\[[^\]]*(&&|\[:\^?\w+:\])|\{,\d+\}/;

/** Whether JavaScript reads a pattern as its author meant it. */
export function isPortable(pattern: string): boolean {
  const plain = pattern.replaceAll('\\\\', '');
  if (FOREIGN_CLASS.test(plain.replace(/\\./g, ''))) return false;
  // Without the flag, a needless escape such as `\-` is allowed, and an unknown one is its letter.
  return compiles(pattern, 'u') || (!FOREIGN_ESCAPE.test(plain) && compiles(pattern, ''));
}

function compiles(pattern: string, flags: string): boolean {
  try {
    return !!new RegExp(pattern, flags);
  } catch {
    return false;
  }
}
