import { UrlForm } from '../match/url-forms';
import { compilePath, PathParams, UrlPattern } from '../match/url-pattern';
import { refuse } from '../refuse';
import { copyOf, Item } from './item';
import { Collection, OtherShelves, Shelf } from './shelf';

/** The state of all collections of one fake or test bed. A list gets its seed when it is first asked for. */
export class Collections implements OtherShelves {
  private readonly all = new Set<Collection>();
  private readonly byId = new Map<object, Collection>();
  private readonly shelves = new Map<Collection, Map<string, Shelf>>();

  add(collection: Collection): void {
    this.all.add(collection);
    if (collection.id) this.byId.set(collection.id, collection);
  }

  reset(): void {
    this.shelves.clear();
  }

  /** `values` are those of the variables in the list's path, in order. */
  shelfOf(collection: Collection, values: readonly string[]): Shelf {
    const shelves = this.shelves.get(collection) ?? new Map<string, Shelf>();
    const name = JSON.stringify(values);
    if (!shelves.has(name)) {
      const parents = Object.fromEntries(
        listPatternOf(collection).names.map((variable, index) => [variable, values[index]]),
      );
      const shelf = collection.open(parents);
      this.shelves.set(collection, shelves.set(name, shelf));
      collection.link?.(shelf, this);
    }
    return shelves.get(name)!;
  }

  shelfById(id: object, values: readonly string[]): Shelf | undefined {
    const collection = this.byId.get(id);
    return collection && this.shelfOf(collection, values.slice(0, listPatternOf(collection).names.length));
  }

  itemsAt(forms: readonly UrlForm[]): Item[] {
    const path = forms[0].text;
    if (/\/:|\{/.test(path)) {
      refuse(`items("${path}") has a variable. Give the path of one list, as in /orders/7/notes.`);
    }
    // Of two collections with one path, the later one answers.
    const patterns = [...this.all].reverse().map((collection) => ({ collection, pattern: listPatternOf(collection) }));
    for (const { collection, pattern } of patterns.sort((a, b) => b.pattern.literalLength - a.pattern.literalLength)) {
      const found = forms.map((form) => pattern.match(withoutLastSlash(form))).find(Boolean);
      if (found) return copyOf(this.shelfOf(collection, valuesOf(pattern, found)).all(), path);
    }
    const known = [...this.all].map((collection) => collection.path);
    const some = known.length
      ? `There are ${known.slice(0, 10).join(', ')}${known.length > 10 ? ' and more' : ''}.`
      : '';
    return refuse(`no collection has the path ${path}. ${some || 'Add collection() or apiFake() to the routes.'}`);
  }
}

/** The values of a route's variables, in order. */
export function valuesOf({ names }: UrlPattern, pathParams: PathParams): string[] {
  return names.map((name) => pathParams[name]);
}

function listPatternOf({ path }: Collection): UrlPattern {
  return compilePath(path.replace(/\/$/, ''));
}

function withoutLastSlash({ text, segments }: UrlForm): UrlForm {
  return { text, segments: segments.length > 1 && !segments.at(-1) ? segments.slice(0, -1) : segments };
}
