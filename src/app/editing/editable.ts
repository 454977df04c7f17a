import {
  afterNextRender,
  ChangeDetectionStrategy,
  Component,
  ElementRef,
  inject,
  Injector,
  input,
  signal,
} from '@angular/core';
import { restMutation } from 'ngx-grappa/signals';
import { Observable } from 'rxjs';
import { Problem } from '../feedback/problem';

export interface Field<Item> {
  name: keyof Item & string;
  label: string;
  type?: string;
}

/** One row, with its form and its question before deleting. Without an item, it adds one. */
@Component({
  selector: 'app-editable',
  imports: [Problem],
  templateUrl: './editable.html',
  host: { '(keydown.escape)': "show('row')" },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Editable<Item> {
  private readonly host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
  private readonly injector = inject(Injector);

  readonly name = input.required<string>();
  readonly item = input<Item>();
  readonly fields = input.required<Field<Item>[]>();
  readonly save = input.required<(values: Partial<Item>, item?: Item) => Observable<unknown>>();
  readonly remove = input<(item: Item) => Observable<unknown>>();

  protected readonly view = signal<'row' | 'form' | 'question'>('row');
  /** Whether this view has sent anything, as a write's error outlasts its view. */
  protected readonly sent = signal(false);
  protected readonly write = restMutation((call: Observable<unknown>) => call, { onSuccess: () => this.finish() });

  protected show(view: 'row' | 'form' | 'question'): void {
    this.view.set(view);
    this.sent.set(false);
    afterNextRender(() => this.host.querySelector<HTMLElement>('[data-focus]')?.focus(), { injector: this.injector });
  }

  protected submit(form: HTMLFormElement): void {
    if (this.write.pending()) return;
    const data = new FormData(form);
    const values = Object.fromEntries(
      this.fields().map(({ name }) => [name, `${data.get(name)}`.trim()]),
    ) as Partial<Item>;
    this.sent.set(true);
    void this.write.run(this.view() === 'form' ? this.save()(values, this.item()) : this.remove()!(this.item()!));
  }

  private finish(): void {
    if (!this.host.isConnected) return;
    // A deleted row is about to go, and the keyboard must not lose its place.
    if (this.view() === 'question') this.host.closest('.card')?.querySelector('h2')?.focus();
    else this.show('row');
  }
}
