import ts from 'typescript';
import { Edit, Finding, lineBreakOf, lineOf } from '../../source/syntax';

// Grappa's add-ons still compile beside this library, and then do nothing. A message in a terminal scrolls away, so each
// such place gets a directive that expects an error where there is none. The build then fails, and prints the comment.

export const STOP = '// @ts-expect-error Move from Grappa: ';

/** It also keeps the directive from the very start of a file, where Angular's builder would not print it. */
const HEADING = '// The next comment fails the build on purpose. Fix what it names, and then delete both.';

export interface Stop {
  /** Of the code below the comment. */
  readonly line: number;
  readonly message: string;
}

/** One comment above each line that has findings, unless it has one. */
export function stopsAt(file: ts.SourceFile, findings: readonly Finding[]): Edit[] {
  const stopped = new Set(stopsIn(file).map(({ line }) => line));
  const byLine = new Map<number, Set<string>>();
  for (const { node, message } of findings) {
    const line = lineOf(file, node.getStart());
    if (!stopped.has(line)) byLine.set(line, (byLine.get(line) ?? new Set<string>()).add(message));
  }
  return [...byLine].map(([line, messages]) => {
    const lineStart = file.getPositionOfLineAndCharacter(line - 1, 0);
    const [space, indent] = /^\uFEFF?([ \t]*)/.exec(file.text.slice(lineStart))!;
    const start = lineStart + space.length;
    const lines = [HEADING, STOP + [...messages].join(' ')];
    return { start, end: start, text: lines.map((one) => one + lineBreakOf(file) + indent).join('') };
  });
}

export function stopsIn(file: ts.SourceFile): Stop[] {
  return [...file.text.matchAll(new RegExp(`${STOP}(.*)`, 'g'))].map((match) => ({
    line: lineOf(file, match.index) + 1,
    message: match[1],
  }));
}
