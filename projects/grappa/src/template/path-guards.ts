import { fail } from 'ngx-grappa/internal';

declare const ngDevMode: boolean;

const ORIGIN = /^([a-z][a-z\d+.-]*:(\/\/)?|\/\/)[^/]*/i;
// Browsers also read %2e as a dot here, and some servers ignore what follows a semicolon.
const DOT_SEGMENTS = /(^|\/)(\.|%2e){1,2}(?=[/;]|$)/gi;

export function originOf(path: string): string | undefined {
  return ORIGIN.exec(path)?.[0];
}

export function countDots(path: string): number {
  return path.match(DOT_SEGMENTS)?.length ?? 0;
}

/** Refuses a path that its values have led away from where the template points. */
export function guardPath(path: string, spelled: { origin: string | undefined; dots: number }): void {
  if (countDots(path) > spelled.dots) {
    fail(
      'argument',
      'a path variable is "." or "..".',
      ngDevMode && 'It would point at another resource. Pass a name.',
    );
  }
  if (originOf(path) !== spelled.origin) leavesOrigin();
}

export function leavesOrigin(): never {
  fail(
    'argument',
    'a path variable would change the origin.',
    ngDevMode && 'Use @Url() for a whole URL, or a baseUrl function to choose the host.',
  );
}
