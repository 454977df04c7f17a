const MAX_LENGTH = 100;

/** Letters and digits of any script. They are normalised, as some disks do that to the names of files. */
function wordsOf(text: string): string[] {
  const words = text.normalize('NFKC').match(/[\p{ID_Start}\p{Nd}][\p{ID_Start}\p{Nd}\p{Mn}\p{Mc}]*/gu);
  return words ?? [];
}

function capitalised(word: string): string {
  const [first] = word;
  return first.toUpperCase() + word.slice(first.length);
}

/** `FooID` stays as it is, and `FOO_BAR` and `foo-bar` become `FooBar`. */
export function pascalCase(text: string): string {
  const words = wordsOf(text);
  const isShouted = words.length > 1 && text === text.toUpperCase();
  const joined = words.map((word) => capitalised(isShouted ? word.toLowerCase() : word)).join('');
  return joined.length <= MAX_LENGTH ? joined : [...joined].slice(0, MAX_LENGTH).join('');
}

export function camelCase(text: string): string {
  // In HTTPStatus, the last capital starts the next word. In IDs, it does not.
  return pascalCase(text).replace(/^\p{Lu}+(?=\p{Lu}\p{Ll}{2})|^\p{Lu}+/u, (capitals) => capitals.toLowerCase());
}

export function kebabCase(name: string): string {
  const spaced = name.replace(/(?<=[\p{Ll}\p{Nd}])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu, ' ');
  return wordsOf(spaced).join('-').toLowerCase();
}

/** An identifier cannot be empty or start with a digit. */
export function asIdentifier(name: string, fallback: string): string {
  return /^\p{Nd}/u.test(name) ? `_${name}` : name || fallback;
}

/** Gives the singular and the plural of a name the same text, in any case and with any separators. */
export function stemOf(name: string): string {
  return name
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '')
    .replace(/people$/, 'person')
    .replace(/children$/, 'child')
    .replace(/(?<=.)[es]+$/, '')
    .replace(/i$/, 'y');
}
