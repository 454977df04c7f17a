import { GrappaError } from 'ngx-grappa';

/** Safari reads the file only some time after the click. */
const KEEP_MS = 60_000;

/**
 * Hands a file to the browser, which saves it under its name.
 *
 * @example
 * api.report(7).subscribe(saveFile);
 */
export function saveFile(file: File): void {
  if (!(file instanceof Blob)) {
    throw new GrappaError('argument', `saveFile got ${file === null ? 'null' : typeof file}. Give it a File.`);
  }
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement('a'), { href, download: file.name ?? '' }).click();
  // Unlike a timer, this does not keep an app with zone.js unstable.
  AbortSignal.timeout(KEEP_MS).addEventListener('abort', () => URL.revokeObjectURL(href));
}
