import { ChangeDetectionStrategy, Component, ElementRef, inject, viewChild } from '@angular/core';
import { Outbox } from 'ngx-grappa/offline';
import { restMutation, restResource } from 'ngx-grappa/signals';
import { NoDoubleClick } from '../editing/no-double-click';
import { LoadState } from '../feedback/load-state';
import { Problem } from '../feedback/problem';
import { NetworkSwitch } from './network-switch';
import { NotesApi } from './notes-api';

@Component({
  selector: 'app-note-list',
  imports: [LoadState, NoDoubleClick, Problem],
  templateUrl: './note-list.html',
  host: { class: 'card' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class NoteList {
  private readonly api = inject(NotesApi);
  private readonly outbox = inject(Outbox);
  private readonly heading = viewChild.required<ElementRef<HTMLElement>>('heading');

  protected readonly network = inject(NetworkSwitch);
  protected readonly notes = restResource(this.api.list);
  protected readonly adding = restMutation((title: string) =>
    this.api.add({ id: this.outbox.tempId('number'), title }),
  );
  protected readonly removing = restMutation(this.api.remove);

  /** The text comes back if the server refuses it at once. */
  protected add(box: HTMLInputElement): void {
    const title = box.value.trim();
    box.value = '';
    this.removing.reset();
    if (title) this.adding.run(title).catch(() => (box.value ||= title));
  }

  protected remove(id: number): void {
    this.adding.reset();
    void this.removing.run(id);
    this.heading().nativeElement.focus();
  }
}
