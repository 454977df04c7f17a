import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';

const IMPORT = /^import [^;]*;\n/gm;
/** A decorator, a string or a comment. */
const TOKEN = /(@\w+|'[^'\n]*'|\/\/.*|\/\*[^]*?\*\/)/;
const KINDS: Record<string, string> = { '@': 'decorator', "'": 'string', '/': 'comment' };

/** A source file, without its imports. */
@Component({
  selector: 'app-declaration',
  template: `
    <p class="muted">{{ name() }}</p>
    <pre>@for (part of parts(); track $index) {<span [class]="part.kind">{{ part.text }}</span>}</pre>
  `,
  host: { class: 'card code' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Declaration {
  readonly name = input.required<string>();
  readonly source = input.required<string>();

  protected readonly parts = computed(() =>
    this.source()
      .replace(IMPORT, '')
      .trim()
      .split(TOKEN)
      .map((text, index) => ({ text, kind: index % 2 ? KINDS[text[0]] : '' })),
  );
}
